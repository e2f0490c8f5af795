#include "instance/given_formula.hpp"

#include <numeric>

#include "claim/signatures.hpp"

namespace ratecheck {

GivenFormula::GivenFormula(const Node& node, const std::vector<std::string>& parameters,
                           const Given& given, World& world)
    : text_(trim(node.as_text())),
      place_(node.place),
      formula_(compile(read_formula(node), parameters, given)),
      parameters_(parameters.size()),
      evaluator_(world, formula_.layout, 100'000) {
  std::iota(parameters_.begin(), parameters_.end(), 0);
  std::vector<Datum> used;
  collect_data(term(), used);
  // The steps decide the orbit, and sigma1 decides Q and K. Nothing may depend on itself.
  const bool before_K = node.key == "formula" || node.key == "sigma1";
  for (const Datum datum : used) {
    const bool is_constant = datum <= Datum::dim && datum != Datum::xstar;
    if (is_constant && !(before_K && (datum == Datum::K || datum == Datum::Q))) continue;
    fail(place_, in_quotes(node.key) + " cannot use " + in_quotes(name_of(datum)) +
                     "; write it with " + join(parameters, ", ") +
                     " and constants such as gamma, l and bA");
  }
}

Real GivenFormula::operator()(const std::vector<Real>& arguments) {
  for (const Slot slot : parameters_)
    evaluator_.assign(slot, arguments[static_cast<std::size_t>(slot)]);
  return evaluator_.scalar(term());
}

}  // namespace ratecheck
