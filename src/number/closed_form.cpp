#include "number/closed_form.hpp"

namespace ratecheck {
namespace {

constexpr int most_form_nodes = 64;
// Calcium may turn exp(n ln(2)) or a power into a rational number, which must stay short.
constexpr long most_form_magnitude = 4096;
constexpr long most_exponent_bits = 16;

Form checked_form(ClosedForm form) {
  form.size = 1 + form.left->size + (form.right ? form.right->size : 0);
  if (form.size > most_form_nodes || !form.ball.is_finite()) return nullptr;
  const long magnitude = form.ball.magnitude();
  const bool may_vanish =
      form.kind != ClosedForm::Kind::exp && form.kind != ClosedForm::Kind::power;
  if (magnitude > most_form_magnitude || (!may_vanish && magnitude < -most_form_magnitude))
    return nullptr;
  return std::make_shared<const ClosedForm>(std::move(form));
}

}  // namespace

Form form_of(const Fraction& number) {
  if (number.bits() > most_form_bits) return nullptr;
  return std::make_shared<const ClosedForm>(ClosedForm{.number = number, .ball = Ball(number)});
}

Form form_of(ClosedForm::Kind kind, const Ball& ball, Form left, Form right) {
  const bool is_binary = kind == ClosedForm::Kind::sum || kind == ClosedForm::Kind::product;
  if (!left || (is_binary && !right)) return nullptr;
  return checked_form({kind, 0, std::move(left), std::move(right), ball});
}

Form power_form(const Ball& ball, Form base, const Fraction& exponent) {
  if (!base || !base->ball.is_positive() || exponent.bits() > most_exponent_bits) return nullptr;
  // A power of a sum is multiplied out, so it counts as that many factors.
  const Fraction factors = abs(exponent.numerator());
  const bool is_small = base->kind == ClosedForm::Kind::number
                            ? factors * base->number.bits() <= most_form_magnitude
                            : factors * base->size <= most_form_nodes;
  if (!is_small) return nullptr;
  return checked_form({ClosedForm::Kind::power, exponent, std::move(base), nullptr, ball});
}

Ball enclose(const ClosedForm& form) {
  switch (form.kind) {
    case ClosedForm::Kind::number: return Ball(form.number);
    case ClosedForm::Kind::sum: return enclose(*form.left) + enclose(*form.right);
    case ClosedForm::Kind::product: return enclose(*form.left) * enclose(*form.right);
    case ClosedForm::Kind::negation: return -enclose(*form.left);
    case ClosedForm::Kind::reciprocal: return Ball(1) / enclose(*form.left);
    case ClosedForm::Kind::power: return power(enclose(*form.left), Ball(form.number));
    case ClosedForm::Kind::ln: return ln(enclose(*form.left));
    case ClosedForm::Kind::exp: break;
  }
  return exp(enclose(*form.left));
}

}  // namespace ratecheck
