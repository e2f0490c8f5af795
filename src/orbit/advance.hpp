// One step of any scheme, written once for the arithmetics that take a row at a time.
#pragma once

#include "scheme/recurrence.hpp"

namespace ratecheck {

// The terms of each sequence in the last rows, the latest first.
template <class Point>
using Rows = std::vector<std::vector<Point>>;

// Gives the value of each node in the row `row`. A Space has these, each with its own error bound:
//   from(entries) and entries(point)      between a RealVector and a Point
//   image(image, selector, y)             the selector is null if it has none
//   sum(sum, coefficients, values)
//   formula(formula, width, values)       only if it has its own way to evaluate one
template <class Space, class Point>
std::vector<Point> advance(const Recurrence& recurrence, RuleEvaluator& rules, Space& space,
                           const Rows<Point>& rows, std::int64_t row) {
  std::vector<Point> values;
  values.reserve(recurrence.step.nodes.size());
  const RuleEvaluator::Memory memory = [&](std::size_t sequence, std::int64_t age) -> RealVector {
    return space.entries(age == 0 ? values.at(recurrence.step.outputs[sequence])
                                  : rows.at(static_cast<std::size_t>(age - 1))[sequence]);
  };
  for (const StepNode& node : recurrence.step.nodes) {
    if (const auto* earlier = std::get_if<EarlierTerm>(&node.form)) {
      values.push_back(rows[static_cast<std::size_t>(earlier->age - 1)][earlier->sequence]);
    } else if (const auto* formula = std::get_if<PlainFormula>(&node.form)) {
      if constexpr (requires { &Space::formula; }) {
        values.push_back(space.formula(*formula, node.width, values));
      } else {
        values.push_back(space.from(rules.value(formula->value, node.width, row, memory)));
      }
    } else if (const auto* image = std::get_if<Image>(&node.form)) {
      RealVector selector;
      if (image->selector.term)
        selector = image->phase ? RealVector(1, Real(Fraction(row + *image->phase)))
                                : rules.value(image->selector, 1, row, memory);
      values.push_back(space.image(*image, selector.empty() ? nullptr : selector.data(),
                                   values[image->argument]));
    } else {
      const Sum& sum = std::get<Sum>(node.form);
      RealVector coefficients;
      for (const Sum::Addend& addend : sum.addends)
        coefficients.push_back(std::move(rules.value(addend.coefficient, 1, row, memory)[0]));
      values.push_back(space.sum(sum, coefficients, values));
    }
  }
  return values;
}

// The rows that follow `rows`, once `advance` has given these values.
template <class Point>
Rows<Point> shifted(const Step& step, const Rows<Point>& rows, std::vector<Point> values) {
  Rows<Point> next(1);
  for (const NodeIndex output : step.outputs) next[0].push_back(std::move(values[output]));
  next.insert(next.end(), rows.begin(), rows.end() - 1);
  return next;
}

// Those before the first step.
template <class Point, class Space>
Rows<Point> prelude_rows(const Recurrence& recurrence, RuleEvaluator& rules, Space& space) {
  Rows<Point> rows;
  for (std::int64_t age = 1; age <= recurrence.timetable.depth; ++age) {
    rows.emplace_back();
    for (std::size_t s = 0; s < recurrence.count(); ++s)
      rows.back().push_back(space.from(rules.in_prelude(s, recurrence.timetable.start - age)));
  }
  return rows;
}

}  // namespace ratecheck
