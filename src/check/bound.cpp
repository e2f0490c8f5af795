#include "check/bound.hpp"

#include <algorithm>

#include "eval/ladder.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t beyond_any_budget = 1'000'000'000'000;

bool is_least_index(const Term& term) {
  return term.op == Op::metastable || term.op == Op::settled;
}

// The name of a side that is the least index with some property.
std::optional<std::string> least_index(const Term& side, const Program& program) {
  if (is_least_index(side)) return "N";
  for (const auto& [binder, pin] : program.variables) {
    if (side.op == Op::variable && side.slots[0] == binder.slot &&
        binder.domain == Binder::Domain::value && is_least_index(*binder.data[0]))
      return binder.name;
  }
  return std::nullopt;
}

bool has_lasting_witness(const Term& term, bool is_positive, bool is_under_witness) {
  if (!term.scans_to_horizon) return false;
  if (term.binder) {
    const bool is_universal = (term.op == Op::all) == is_positive;
    if (is_universal && is_under_witness && term.binder->is_open()) return true;
    is_under_witness = is_under_witness || !is_universal;
  }
  return std::any_of(term.arguments.begin(), term.arguments.end(),
                     [&](const TermPointer& part) -> bool {
                       return has_lasting_witness(*part, is_positive != (term.op == Op::negation),
                                                  is_under_witness);
                     });
}

}  // namespace

bool needs_full_horizon(const Program& program) {
  const std::vector<TermPointer> terms = program.terms();
  return has_lasting_witness(*program.conclusion, true, false) ||
         std::any_of(terms.begin(), terms.end(),
                     [](const TermPointer& term) -> bool { return term->depends_on_horizon; });
}

std::optional<UntestedBound> untested_bound(const Program& program, Evaluator& evaluator,
                                            std::int64_t horizon) {
  const Term* term = program.conclusion.get();
  bool has_other_choice = false;
  while (term->op == Op::let ||
         (term->op == Op::any && term->binder->domain != Binder::Domain::range)) {
    has_other_choice = has_other_choice || term->op == Op::any;
    term = term->arguments[term->op == Op::let ? 1 : 0].get();
  }
  const ArithmeticScope scope(hardware_tier);
  const auto exceeds = [&](const Term& bound, const Real& value) -> bool {
    return less(value, evaluator.scalar(bound)) == Truth::yes;
  };
  try {
    if (term->op == Op::less || term->op == Op::less_equal) {
      const std::optional<std::string> name = least_index((*term)[0], program);
      if (name && exceeds((*term)[1], horizon)) return UntestedBound{*name, true};
    }
    if (term->op != Op::any) return std::nullopt;
    const Binder& binder = *term->binder;
    const Real& found = std::get<Real>(evaluator.value_of(binder.slot));
    // A range that indexes no step is visited to its end, past the horizon too.
    const bool is_in_order = binder.sampling == Binder::Sampling::standard;
    const bool ends_with_run = !is_in_order || (*term)[0].indexed_by(binder.slot);
    if (!exceeds(*binder.data[1],
                 max(found, ends_with_run ? horizon : std::max(horizon, beyond_any_budget))))
      return std::nullopt;
    // A built-in statement may offer as its one sample the least index for the point that it chose.
    const bool is_least = is_in_order ? !has_other_choice && evaluator.found_first(binder.slot)
                                      : program.is_builtin && binder.samples.size() == 1 &&
                                            is_least_index(*binder.samples[0]);
    return UntestedBound{binder.name, is_least};
  } catch (const Imprecise&) {
    return std::nullopt;
  }
}

}  // namespace ratecheck
