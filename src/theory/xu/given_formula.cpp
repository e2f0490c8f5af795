#include "theory/xu/given_formula.hpp"

#include <algorithm>
#include <numeric>

#include "claim/signatures.hpp"
#include "claim/xu_symbols.hpp"
#include "number/budget.hpp"

namespace ratecheck {
namespace {

bool has_rational_form(const Term& term) {
  if (term.sort.whole || term.type == Type::condition) return true;
  const bool may_leave_rationals = term.op == Op::pi || term.op == Op::sqrt || term.op == Op::ln ||
                                   term.op == Op::exp || term.op == Op::norm ||
                                   (term.op == Op::power && !term[1].sort.whole) ||
                                   (term.op == Op::datum && term.datum->role == Role::other);
  return !may_leave_rationals &&
         std::all_of(term.arguments.begin(), term.arguments.end(),
                     [](const TermPointer& part) -> bool { return has_rational_form(*part); });
}

}  // namespace

GivenFormula::GivenFormula(const Node& node, const std::vector<std::string>& parameters,
                           const Given& given, World& world)
    : text_(trim(node.as_text())),
      place_(node.place),
      formula_(compile(read_formula(node), parameters, given)),
      parameters_(parameters.size()),
      evaluator_(world, formula_.layout, 100'000) {
  std::iota(parameters_.begin(), parameters_.end(), 0);

  // The steps decide the orbit, and sigma1 decides Q and K. Nothing may depend on itself.
  const bool before_K = node.key == "formula" || node.key == "sigma1";
  for (const Datum datum : data_of({formula_.term})) {
    const bool is_constant = datum <= Datum::dim && datum != Datum::xstar;
    if (is_constant && !(before_K && (datum == Datum::K || datum == Datum::Q))) continue;
    fail(place_, in_quotes(node.key) + " cannot use " + in_quotes(name_of(datum)) +
                     "; write it with " + join(parameters, ", ") +
                     " and constants such as gamma, l and bA");
  }
}

Real GivenFormula::operator()(const std::vector<Real>& arguments) {
  spend(0);
  for (const Slot slot : parameters_)
    evaluator_.assign(slot, arguments[static_cast<std::size_t>(slot)]);
  return evaluator_.scalar(term());
}

bool GivenFormula::is_rational() const { return has_rational_form(term()); }

}  // namespace ratecheck
