// The checker and the verifier against brute force, on random claims.
#include "check/checker.hpp"
#include "report/json.hpp"
#include "support/certificates.hpp"
#include "support/seeded.hpp"
#include "theory/xu/model.hpp"
#include "verdict/finite_claims.hpp"

namespace ratecheck::test {
namespace {

using finite::pick;
using finite::Sketch;
using finite::Written;
using Fate = finite::Point::Outcome;
using Points = std::vector<finite::Point>;

Points those(Points points, const std::function<bool(const finite::Point&)>& is_wanted) {
  std::erase_if(points, std::not_fn(is_wanted));
  return points;
}

Points those(const Points& points, Fate fate) {
  return those(points, [&](const finite::Point& point) { return point.outcome == fate; });
}

Verdict right_verdict(const Sketch& sketch) {
  if (!those(sketch.points, Fate::fails).empty()) return Verdict::refuted;
  return those(sketch.points, Fate::holds).empty() ? Verdict::inapplicable : Verdict::proved;
}

Claims claims_of(const Written& written) {
  return Claims::from_text("[[claim]]\nid = 'own'\n" + written.claim);
}

Report run(const Written& written, const CheckSettings& settings) {
  RC_LOG() << written.claim << join(written.pins, " ") << "\n";
  const Claims claims = claims_of(written);
  XuModel model(parse_document(halving, "halving"));
  for (const std::string& pin : written.pins) model.given().pin(pin);
  return make_report(model, {Access::file(claims).claims.data()}, settings);
}

bool is_stated(const finite::Point& point, const Written& written, const Result& result) {
  for (std::size_t i = 0; i < point.values.size(); ++i) {
    const long value = point.values[i];
    for (const Range& range : result.range) {
      if (range.variable == written.variables[i] &&
          (value < std::stol(range.first) || value > std::stol(range.last)))
        return false;
    }
    for (const Samples& samples : result.samples) {
      const auto is_it = [&](const Quantity& q) { return std::stol(q.entries[0].value) == value; };
      if (samples.variable == written.variables[i] &&
          std::none_of(samples.values.begin(), samples.values.end(), is_it))
        return false;
    }
  }
  return true;
}

// Whatever was cut short, what the result does say must be so.
void assert_true(const Result& result, const Sketch& sketch, const Written& written) {
  RC_LOG() << to_json(result).dump();
  const Points stated =
      those(sketch.points, [&](const auto& point) { return is_stated(point, written, result); });
  if (result.verdict == Verdict::proved) RC_ASSERT(!sketch.is_open());
  const bool is_partial = mentions(result.reason, {"as far as the run went"});
  if (result.verdict == Verdict::proved || (result.verdict == Verdict::inapplicable && !is_partial))
    RC_ASSERT(result.verdict == right_verdict(sketch));
  if (result.verdict == Verdict::checked || result.points > 0) {
    RC_ASSERT(those(stated, Fate::fails).empty());
    RC_ASSERT(!those(stated, Fate::holds).empty());
    RC_ASSERT(result.points <= std::ssize(those(sketch.points, Fate::holds)));
  }
  if (result.verdict != Verdict::refuted) return;
  std::vector<long> witness;
  for (const std::string& name : written.variables)
    witness.push_back(std::stol(witness_of(result, name)));
  RC_ASSERT(!those(those(sketch.points, Fate::fails), [&](const auto& point) {
               return point.values == witness;
             }).empty());
}

Sketch finite_sketch() {
  Sketch sketch = finite::sketch_claim();
  RC_PRE(!sketch.is_open());
  return sketch;
}

TEST(BruteForce, AFiniteClaimGetsItsVerdictHoweverItIsWritten) {
  std::set<Verdict> seen;
  EXPECT_TRUE(seeded(600, [&] {
    const Sketch sketch = finite_sketch();
    for (const auto style :
         {Sketch::Style::plain, Sketch::Style::swapped, Sketch::Style::renamed}) {
      const Written written = sketch.write(style);
      const Result result = run(written, {{.steps = 12}}).results[0];
      assert_true(result, sketch, written);
      RC_ASSERT(result.verdict == right_verdict(sketch));
      seen.insert(result.verdict);
    }
  }));
  EXPECT_EQ(seen.size(), 3U);
}

TEST(BruteForce, ARunThatIsCutShortAnywhereSaysOnlyWhatIsSo) {
  std::set<Verdict> seen;
  EXPECT_TRUE(seeded(600, [&] {
    const Sketch sketch = finite::sketch_claim();
    const Written written = sketch.write(Sketch::Style::plain);
    for (int attempt = 0; attempt < 4; ++attempt) {
      CheckSettings settings{{.steps = pick(0, 12), .max_k = pick(0, 12)}};
      const Work work = Work{pick(8, 15)} << pick(0, 13);
      if (attempt < 3) settings.work = work;
      if (attempt == 3) settings.options.effort = static_cast<double>(work) / (60 * second_of_work);
      const Result result = run(written, settings).results[0];
      assert_true(result, sketch, written);
      seen.insert(result.verdict);
    }
  }));
  EXPECT_EQ(seen.size(), 6U);
}

TEST(BruteForce, TheVerifierConfirmsWhatTheCheckerFinds) {
  EXPECT_TRUE(seeded(300, [] {
    const Sketch sketch = finite::sketch_claim();
    const Written written = sketch.write(Sketch::Style::renamed);
    CheckSettings settings{{.steps = pick(4, 12)}};
    if (pick(0, 2) == 0) settings.work = Work{1} << pick(8, 16);
    const Report report = run(written, settings);
    RC_PRE(report.results[0].verdict <= Verdict::refuted);
    const auto outcome = certifies(json::parse(certificate(report, claims_of(written))),
                                   to_string(report.results[0].verdict));
    RC_LOG() << outcome.message();
    RC_ASSERT(static_cast<bool>(outcome));
  }));
}

// A result whose range is the least that holds all of `points`.
json spanning(const Points& points, const Sketch& sketch, const Written& written,
              const std::string& verdict) {
  json result{{"verdict", verdict}};
  for (std::size_t i = 0; i < written.variables.size() && !points.empty(); ++i) {
    std::set<long> values;
    for (const finite::Point& point : points) values.insert(point.values[i]);
    const finite::Variable::Form form = sketch.variables[i].form;
    if (form == finite::Variable::Form::set) {
      for (const long value : values)
        result["samples"][written.variables[i]].push_back(std::to_string(value));
    } else if (form != finite::Variable::Form::value) {
      result["range"][written.variables[i]] =
          json::array({std::to_string(*values.begin()), std::to_string(*values.rbegin())});
    }
  }
  return result;
}

TEST(BruteForce, TheVerifierAcceptsAForgeryOnlyIfItIsTrue) {
  std::set<Verdict> seen;
  EXPECT_TRUE(seeded(300, [&] {
    const Sketch sketch = finite_sketch();
    const Written written = sketch.write(Sketch::Style::renamed);
    json pins{{"at", json::object()}};
    for (const std::string& pin : written.pins)
      pins["at"][pin.substr(0, pin.find('='))] = pin.substr(pin.find('=') + 1);
    const auto accepts = [&](const json& result) {
      const json certificate = forged(written.claim, result, pins);
      RC_LOG() << written.claim << pins << result << findings(certificate) << "\n";
      return verify(certificate.dump()).valid;
    };
    const Verdict verdict = right_verdict(sketch);
    seen.insert(verdict);
    const Points counted =
        those(sketch.points, [](const auto& point) { return point.outcome != Fate::skipped; });
    RC_ASSERT(accepts(spanning(counted, sketch, written, "checked")) ==
              (verdict == Verdict::proved));
    if (verdict != Verdict::proved) {
      for (const Points& points : {sketch.points, counted, those(counted, Fate::holds)})
        RC_ASSERT(!accepts(spanning(points, sketch, written, "proved")));
    }
    if (sketch.points.empty()) return;
    const finite::Point& point = sketch.points[pick(0, static_cast<int>(sketch.points.size()) - 1)];
    json refutation = refuted;
    for (std::size_t i = 0; i < point.values.size(); ++i)
      refutation["witness"][written.variables[i]] = std::to_string(point.values[i]);
    if (point.outcome != Fate::fails) RC_ASSERT(!accepts(refutation));
  }));
  EXPECT_EQ(seen.size(), 3U);
}

}  // namespace
}  // namespace ratecheck::test
