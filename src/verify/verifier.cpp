#include "verify/verifier.hpp"

#include <algorithm>

#include "claim/catalog.hpp"
#include "ratecheck/error.hpp"
#include "verify/finding.hpp"
#include "verify/point.hpp"
#include "verify/stated.hpp"

namespace ratecheck::verifier {
namespace {

using Kind = Judgement::Kind;

Judgement attempt(const Limits& limits, const std::function<Judgement()>& task) {
  const Allowance allowance(limits);
  try {
    return task();
  } catch (const Valueless& cause) {
    return {Kind::valueless, cause.what()};
  } catch (const Rejected& cause) {
    return {Kind::rejected, cause.what()};
  } catch (const InputError& cause) {
    return {Kind::unreadable, cause.what()};
  } catch (const Underivable& cause) {
    return {Kind::underivable, cause.what()};
  } catch (const Exhausted& cause) {
    return {Kind::exhausted, cause.what()};
  }
}

// Proves each hypothesis that the result does not list as assumed, and returns the list.
std::set<std::string> settle_hypotheses(const Node& result, const Claim& claim,
                                        const Program& program, bool refutes, Format format,
                                        World& world) {
  const std::vector<std::string> names = hypotheses_behind(claim, program);
  const auto is_label = [&](const std::string& name) -> bool {
    return std::any_of(
        claim.assumptions.begin(), claim.assumptions.end(),
        [&](const Assumption& assumption) -> bool { return assumption.name == name; });
  };
  std::set<std::string> assumed;
  if (format == Format::first) assumed = world.unlisted_in_format_1(claim, program);
  for (const Node& entry : list_at(result, "assumed")) {
    const std::string& name = entry.as_text();
    require(std::count(names.begin(), names.end(), name) > 0 || is_label(name),
            "the claim has no hypothesis " + in_quotes(name) + " to assume");
    if (refutes && (is_label(name) || !world.is_checked_in_use(name)))
      throw Underivable("it only assumes " + in_quotes(name));
    assumed.insert(name);
  }
  // A name that is also a label is printed as that assumption, so it excuses no hypothesis.
  for (const std::string& name : names) {
    if (!assumed.contains(name) || is_label(name)) world.prove(name);
  }
  return assumed;
}

Judgement judge_range(const Node& result, const Claim& claim, const std::vector<Program>& programs,
                      World& world, const std::set<std::string>& assumed, bool loosely) {
  const Coverage coverage = cover(world, programs, result, assumed, claim.is_limit);
  if (coverage.points == 0 && coverage.may_have_more)
    throw Underivable("no point of the range is known to hold but through an empty quantifier");
  if (coverage.points == 0) return {Kind::empty, "no point of the range meets the assumptions"};
  for (const Node& reached : coverage.covered.items) {
    const Node* stated = result.find(reached.key);
    require(loosely || (stated != nullptr ? same(*stated, reached) : reached.items.empty()),
            in_quotes(reached.key) + " states values that no point of the claim reaches");
  }
  if (!table_at(result, "witness").empty()) check_witness(world, programs, result, true, assumed);
  if (result.find("verdict")->text == "proved" && !coverage.whole) {
    const Program& program = programs.front();
    require(!program.proved_if || Point(world, program).holds(*program.proved_if),
            "it is called proved, but the condition of its proof fails");
    if (!program.proved_if)
      throw Underivable("it is called proved, but its range leaves points out");
  }
  return {Kind::confirmed, say_coverage(coverage, result, claim), coverage.covered};
}

// A limit is checked for each k up to some bound.
void require_every_k(const Node& result, const Program& program) {
  const Node* range = result.find("range");
  const Node* k = range != nullptr ? range->find("k") : nullptr;
  require(program.variables.end()[-2].pin ||
              (k != nullptr && !k->as_list().empty() && k->items[0].text == "0"),
          "the range of a limit must start at k = 0");
}

}  // namespace

const Claim& claim_with_id(const std::string& id, const ClaimFile& own) {
  if (!own.scheme) {
    for (const Claim& claim : builtin_claims()) {
      if (claim.id == id) return claim;
    }
    for (const Claim& claim : builtin_claims())
      require(!claim.id.starts_with(id + "."), "the id stands for several built-in statements");
  }
  for (const Claim& claim : own.claims) {
    if (claim.id == id) return claim;
  }
  throw Rejected("no statement has this id");
}

Limits default_limits(double effort) {
  const auto work = static_cast<std::int64_t>(std::min(3e11 * effort, 1e18));
  return {work, work};
}

Format require_certificate(const Node& document) {
  if (document.find("results") == nullptr || document.find("format") == nullptr) {
    fail(document.place,
         "this is no certificate, since it lacks 'format' or 'results'; write one with 'ratecheck "
         "check FILE --certificate OUT'");
  }
  const Node& format = *document.find("format");
  const std::string_view number = trim(format.as_text());
  if (number != "1" && number != "2")
    fail(format.place, "this release reads formats 1 and 2, not " + in_quotes(format.text) +
                           "; use a newer ratecheck");
  if (document.find("horizon") != nullptr)
    fail(document.place,
         "this is the output of --json, not a certificate; write one with --certificate OUT");
  document.allow_only({"format", "instance", "solution", "claims", "results", "uncertified"});
  for (const Node& entry : list_at(document, "uncertified")) entry.allow_only({"id", "reason"});
  for (const Node& result : list_at(document, "results")) static_cast<void>(result.as_table());
  return number == "1" ? Format::first : Format::second;
}

ClaimFile claims_of(const Node& certificate) {
  const Node* claims = certificate.find("claims");
  if (claims == nullptr) return {};
  for (const char* key : {"norm", "values", "at"}) {
    if (const Node* example = is_scheme(*claims) ? claims->find(key) : nullptr)
      fail(example->place, "the scheme has " + in_quotes(key) + ", which belongs to an instance");
  }
  return read_claim_file(*claims);
}

const Node& owner_of_instance(const Node& result, const Node& certificate) {
  return result.find("instance") != nullptr ? result : certificate;
}

Verifier::Verifier(const Node& owner, const ClaimFile& own, Format format, const Limits& limits)
    : own_(own), format_(format) {
  instance_ =
      attempt({limits.shared, limits.shared, limits.stop, limits.orbit}, [&]() -> Judgement {
        std::unique_ptr<World> world = open_world(owner, own.scheme);
        world->test_hypotheses();
        world_ = std::move(world);
        return {};
      });
  instance_.detail = "the instance: " + instance_.detail;
}

Verifier::~Verifier() = default;

const Given& Verifier::given() const { return world_->given(); }

Judgement Verifier::judge(const Node& result, const Limits& limits, bool loosely) {
  if (!world_) return instance_;
  return attempt(limits, [&]() -> Judgement {
    const Claim& claim = claim_with_id(result.require("id", "\"lemma7\"").as_text(), own_);
    const std::string& verdict = result.require("verdict", "\"refuted\"").as_text();
    const bool refutes = verdict == "refuted";
    require(refutes || verdict == "checked" || verdict == "proved",
            "only the verdicts refuted, checked and proved can be certified");
    require(!claim.is_limit || verdict == "checked",
            "a finite run neither proves nor refutes a limit");
    result.allow_only({"id", "verdict", "statement", "witness", "sides", "range", "samples",
                       "tails", "assumed", "instance", "solution"});
    require(result.find("solution") == nullptr || result.find("instance") != nullptr,
            "the result has a solution but no instance");
    const std::optional<Reading> reading =
        require_statement(result.require("statement", "{show = \"...\"}"), format_, claim, given());
    Judgement judgement = judge_as(claim, given(), result, loosely);
    if (!reading || judgement.kind != Kind::confirmed) return judgement;
    Node bare = result;
    std::erase_if(bare.items, [](const Node& item) -> bool { return item.key == "sides"; });
    Judgement as_read = attempt(limits, [&]() -> Judgement {
      return judge_as(reading->claim, reading->given, bare, true);
    });
    as_read.detail =
        "the statement does not list the definitions in force, and as it reads, " + as_read.detail;
    return as_read.kind == Kind::confirmed ? judgement : as_read;
  });
}

Judgement Verifier::judge_as(const Claim& claim, const Given& given, const Node& result,
                             bool loosely) {
  const bool refutes = result.find("verdict")->text == "refuted";
  const std::vector<Program> programs = compile(claim, given);
  const std::set<std::string> assumed =
      settle_hypotheses(result, claim, programs.front(), refutes, format_, *world_);
  Judgement judgement;
  if (refutes) {
    require(table_at(result, "range").empty() && table_at(result, "samples").empty() &&
                list_at(result, "tails").empty(),
            "a refutation has no range");
    check_witness(*world_, programs, result, false, {});
    judgement.detail = say_failure(result);
  } else {
    require(result.find("sides") == nullptr, "only a refutation has sides");
    if (claim.is_limit && format_ == Format::second) require_every_k(result, programs.front());
    judgement = judge_range(result, claim, programs, *world_, assumed, loosely);
  }
  if (judgement.kind == Kind::confirmed)
    judgement.detail += say_setting(result, claim, programs.front(), given, assumed);
  return judgement;
}

}  // namespace ratecheck::verifier
