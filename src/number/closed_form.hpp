// How an irrational number came from rational ones. No precision shows that ln(8)/ln(2) is 3, but
// its form does. A form is a small immutable tree, so that numbers can share it.
#pragma once

#include <memory>

#include "number/ball.hpp"

namespace ratecheck {

struct ClosedForm;
using Form = std::shared_ptr<const ClosedForm>;  // null: the number has none

struct ClosedForm {
  enum class Kind { number, sum, product, negation, reciprocal, power, ln, exp };

  Kind kind = Kind::number;
  Fraction number;  // the value of a number, or the exponent of a power
  Form left;        // positive, under a power or a logarithm
  Form right;
  Ball ball;     // finite, which also shows that the value exists
  int size = 1;  // its nodes, with shared ones counted each time
};

constexpr long most_form_bits = 512;  // of each rational number in a form

// These give null where an operand is null, or the result is too large to ask Calcium about.
Form form_of(const Fraction& number);
Form form_of(ClosedForm::Kind kind, const Ball& ball, Form left, Form right = nullptr);
Form power_form(const Ball& ball, Form base, const Fraction& exponent);

// Its value, computed afresh in the current arithmetic.
Ball enclose(const ClosedForm& form);

}  // namespace ratecheck
