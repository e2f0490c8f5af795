#include "verify/verifier.hpp"

#include <algorithm>

#include "claim/catalog.hpp"
#include "claim/elaborator.hpp"
#include "claim/glossary.hpp"
#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"
#include "verify/hypotheses.hpp"
#include "verify/point.hpp"
#include "verify/stated.hpp"

namespace ratecheck::verifier {
namespace {

using Kind = Judgement::Kind;

Judgement attempt(const Limits& limits, const std::function<Judgement()>& task) {
  const Allowance allowance(limits);
  try {
    return task();
  } catch (const Rejected& cause) {
    return {Kind::rejected, cause.what()};
  } catch (const InputError& cause) {
    return {Kind::rejected, cause.what()};
  } catch (const Underivable& cause) {
    return {Kind::underivable, cause.what()};
  } catch (const Exhausted& cause) {
    return {Kind::exhausted, cause.what()};
  }
}

// Proves each hypothesis that the result does not list as assumed, and returns the list. A
// refutation may only assume that a free formula stays in (0, 1] past the steps that it uses.
std::set<std::string> settle_hypotheses(const Node& result, const Claim& claim,
                                        const Program& program, bool refutes,
                                        Hypotheses& hypotheses) {
  std::set<std::string> names = Hypotheses::behind(claim, program);
  std::set<std::string> assumed;
  for (const Node& entry : list_at(result, "assumed")) {
    const std::string& name = entry.as_text();
    const auto is_it = [&](const Assumption& assumption) -> bool {
      return assumption.name == name;
    };
    require(names.contains(name) ||
                std::any_of(claim.assumptions.begin(), claim.assumptions.end(), is_it),
            "the claim has no hypothesis " + in_quotes(name) + " to assume");
    const bool is_about_steps =
        name == "steps" && std::none_of(claim.assumptions.begin(), claim.assumptions.end(), is_it);
    if (refutes && !is_about_steps) throw Underivable("it only assumes " + in_quotes(name));
    assumed.insert(name);
  }
  // Format 1 need not list it where only `metastable` reads the orbit. The finding names it.
  if (names.contains("steps") && hypotheses.has_free_steps() &&
      !Hypotheses::behind(claim, program, false).contains("steps"))
    assumed.insert("steps");
  for (const std::string& name : names) {
    if (!assumed.contains(name)) hypotheses.prove(name);
  }
  return assumed;
}

std::string listing(const std::vector<Node>& entries, const std::string& sign) {
  std::vector<std::string> parts;
  for (const Node& entry : entries) {
    std::string text = to_json_text(entry);
    std::erase(text, '"');
    parts.push_back(entry.key + sign + (text.size() > 80 ? in_quotes(text) : text));
  }
  return join(parts, ", ");
}

// A user's claim may look like one of the paper, by its id or by names that the instance redefines.
std::string origin_of(const Claim& claim, const Given& given) {
  std::vector<std::string> redefined;
  for (const std::string& name : supplied_names(claim, given)) {
    if (is_builtin(name, false) || is_builtin(name, true) || paper_scope().value(name) != nullptr ||
        paper_scope().function(name) != nullptr)
      redefined.push_back(name);
  }
  return "; a user's claim" +
         (redefined.empty() ? "" : ", for which the instance redefines " + join(redefined, ", "));
}

Judgement judge_range(const Node& result, const std::vector<Program>& programs, World& world,
                      const std::set<std::string>& assumed, bool loosely) {
  const Coverage coverage = cover(world, programs, result, assumed);
  if (coverage.points == 0) return {Kind::empty, "no point of the range meets the assumptions"};
  for (const Node& reached : coverage.covered.items) {
    const Node* stated = result.find(reached.key);
    require(loosely || (stated != nullptr ? same(*stated, reached) : reached.items.empty()),
            in_quotes(reached.key) + " states values that no point of the claim reaches");
  }
  if (!table_at(result, "witness").empty()) check_witness(world, programs, result, true, assumed);
  if (result.find("verdict")->text == "proved" && !coverage.whole) {
    const Program& program = programs.front();
    require(program.proved_if && Point(world, program).holds(*program.proved_if),
            "it is called proved, but its range leaves points out");
  }
  const std::string range = listing(table_at(result, "range"), " in ");
  return {Kind::confirmed,
          "holds at " + std::to_string(coverage.points) +
              (coverage.points == 1 ? " point" : " points") +
              (list_at(result, "tails").empty() ? "" : " (a tail counts as one)") +
              (range.empty() ? "" : ", " + range),
          coverage.covered};
}

}  // namespace

const Claim& claim_with_id(const std::string& id, const std::vector<Claim>& own) {
  for (const Claim& claim : builtin_claims()) {
    if (claim.id == id) return claim;
  }
  for (const Claim& claim : builtin_claims())
    require(!claim.id.starts_with(id + "."), "the id stands for several built-in statements");
  for (const Claim& claim : own) {
    if (claim.id == id) return claim;
  }
  throw Rejected("no statement has this id");
}

Limits default_limits(double effort) {
  const auto work = static_cast<std::int64_t>(std::min(3e11 * effort, 1e18));
  return {work, work};
}

void require_certificate(const Node& document) {
  if (document.find("results") == nullptr || document.find("format") == nullptr) {
    fail(document.place,
         "this is no certificate, since it lacks 'format' or 'results'; write one with 'ratecheck "
         "check FILE --certificate OUT'");
  }
  require_known_format(document);
  if (document.find("horizon") != nullptr)
    fail(document.place,
         "this is the output of --json, not a certificate; write one with --certificate OUT");
  document.allow_only({"format", "instance", "solution", "claims", "results", "uncertified"});
  for (const Node& entry : list_at(document, "uncertified")) entry.allow_only({"id", "reason"});
  for (const Node& result : list_at(document, "results")) static_cast<void>(result.as_table());
}

const Node& owner_of_instance(const Node& result, const Node& certificate) {
  return result.find("instance") != nullptr ? result : certificate;
}

struct Verifier::Derived {
  World world;
  Hypotheses hypotheses{world};
};

Verifier::Verifier(const Node& owner, const Limits& limits) {
  instance_ = attempt({limits.shared, limits.shared, limits.stop}, [&]() -> Judgement {
    derived_.reset(new Derived{{owner.require("instance", "{A = 1}"), owner.find("solution")}});
    return {};
  });
  instance_.detail = "the instance: " + instance_.detail;
}

Verifier::~Verifier() = default;

const Given& Verifier::given() const { return derived_->world.given(); }

Judgement Verifier::judge(const Node& result, const std::vector<Claim>& own, const Limits& limits,
                          bool loosely) {
  if (!derived_) return instance_;
  World& world = derived_->world;
  return attempt(limits, [&]() -> Judgement {
    const Claim& claim = claim_with_id(result.require("id", "\"lemma7\"").as_text(), own);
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
    // Format 1 may also list the paper's definition of a name that the instance redefines.
    const Node& stated = result.require("statement", "{show = \"...\"}");
    require(
        same(stated, statement_of(claim, world.given())) || same(stated, statement_of(claim, {})),
        std::string("the statement is not that of the ") +
            (claim.builtin ? "built-in" : "enclosed") + " claim with this id");
    const std::string missing = missing_data(claim, world.given());
    require(missing.empty(), missing);
    const std::vector<Program> programs = compile(claim, world.given());
    const std::set<std::string> assumed =
        settle_hypotheses(result, claim, programs.front(), refutes, derived_->hypotheses);

    Judgement judgement;
    if (refutes) {
      require(table_at(result, "range").empty() && table_at(result, "samples").empty() &&
                  list_at(result, "tails").empty(),
              "a refutation has no range");
      check_witness(world, programs, result, false, {});
      const std::string witness = listing(table_at(result, "witness"), " = ");
      judgement.detail = witness.empty() ? "fails" : "fails at " + witness;
    } else {
      require(result.find("sides") == nullptr, "only a refutation has sides");
      judgement = judge_range(result, programs, world, assumed, loosely);
    }
    if (!assumed.empty())
      judgement.detail += "; not derived: " + join({assumed.begin(), assumed.end()}, ", ");
    if (!claim.builtin) judgement.detail += origin_of(claim, world.given());
    return judgement;
  });
}

}  // namespace ratecheck::verifier
