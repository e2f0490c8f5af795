#include "generate/let_values.hpp"

#include "claim/claim.hpp"
#include "instance/scheme_model.hpp"
#include "support/schemes.hpp"
#include "text/document_writer.hpp"

namespace ratecheck::test {
namespace {

// The texts of the instances that meet `let`, of 100 draws. Each is opened anew, as a file would
// be.
std::vector<std::string> draws(const std::string& let, Norm norm = Norm::l2) {
  const std::shared_ptr<const Scheme> scheme = read_scheme(parse_document(
      std::string(norm == Norm::l2 ? "" : "space = 'normed'\n") + "let = [" + let + "]", "scheme"));
  const LetValues values(scheme, Values(norm, 1));
  std::vector<std::string> texts;
  for (std::uint64_t key = 0; key < 100; ++key) {
    Chooser choose({}, key, {0.2, 0.2});
    try {
      const std::string text = to_toml_text(values.draw(choose, norm, 1 + key % 3));
      SchemeModel model(parse_document(text, "drawn"), scheme);
      const std::vector<Hypothesis> found = model.standing_hypotheses();
      if (std::all_of(found.begin(), found.end(), [](const Hypothesis& own) {
            return own.status == Hypothesis::Status::proved;
          }))
        texts.push_back(text);
    } catch (const Unmet&) {
      continue;
    }
  }
  return texts;
}

void expect_met(const std::string& let, const std::vector<std::string>& shapes,
                Norm norm = Norm::l2) {
  const std::vector<std::string> texts = draws(let, norm);
  EXPECT_GE(texts.size(), 95U) << let;
  EXPECT_TRUE(mentions(join(texts, ""), shapes)) << let;
}

TEST(LetValues, MapsFixTheirPlantedPoint) {
  for (const Norm norm : {Norm::l2, Norm::l1, Norm::linf})
    expect_met("'T in nonexpansive', 'S in lipschitz(1/2)', 'p in fixed_points(T, S)'",
               {"affine", "piecewise", "composition", "box"}, norm);
  expect_met("'J in firmly_nonexpansive', 'P in families(projections)', 'p in fixed_points(J, P)'",
             {"halfspace", "hyperplane", "ball", "relax"});
}

TEST(LetValues, FunctionsHaveTheirPlantedMinimiser) {
  expect_met(
      "'L in reals', 'L > 0', 'f in smooth_convex(L/4, L)', 'h in convex', 'p in minimisers(f, h)'",
      {"quadratic", "separable", "indicator"});
  expect_met("'F in monotone', 'p in zeros(F)'", {"affine", "separable"});
}

TEST(LetValues, ConditionsSteerTheDraw) {
  expect_met("'L in reals', 'L > 1000', 'h in reals', '0 < h', 'h*L < 2', 'K >= 1/h'", {"K = "});
  expect_met("'c in interval(0, 1)', 'A in symmetric_matrices', 'c*I <= A', 'A <= 2*I'", {"[["});
  expect_met("'a in sequences(0, 1)', 'all(n >= 0, a(n) >= 99/100)'", {"head", "mod(n, 2)"});
  expect_met("'e in vector_sequences(1/(n+1)^2)'", {"(n + 1)^2"});
}

TEST(LetValues, RatesAreLeastOrWasteful) {
  expect_met("'a in sequences(0, 1)', 'r in convergence_rates(n, a(n))'", {"0)\"", " + 10\""});
}

TEST(LetValues, AConditionThatNothingMeetsGivesNoInstance) {
  EXPECT_TRUE(draws("'c in reals', 'c^2 < 0'").empty());
}

}  // namespace
}  // namespace ratecheck::test
