#include "number/real.hpp"

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "number/ties.hpp"

namespace ratecheck {
namespace {

// Beyond 2^(2^40) only a lower bound is kept, so that exponents stay machine-sized.
constexpr long largest_magnitude = 1L << 40;
constexpr std::size_t most_surd_terms = 256;

Surd as_surd(const Real& exact) {
  return exact.surd() != nullptr ? *exact.surd() : Surd(*exact.fraction());
}

std::size_t surd_terms(const Real& a) { return a.surd() != nullptr ? a.surd()->terms().size() : 1; }

bool is_exactly(const Real& a, long value) {
  return a.fraction() != nullptr && *a.fraction() == value;
}

// Null outside exact arithmetic, so that the others pay nothing for forms.
Form form_behind(const Real& a) {
  if (!arithmetic().exact) return nullptr;
  if (a.form() != nullptr) return *a.form();
  if (a.fraction() != nullptr) return form_of(*a.fraction());
  if (a.surd() == nullptr) return nullptr;
  Form sum;
  for (const Surd::Term& term : a.surd()->terms()) {
    Form part = form_of(term.coefficient);
    if (part && term.radicand != 1) {
      const Ball root = sqrt(Ball(term.radicand));
      part = form_of(ClosedForm::Kind::product, part->ball * root, part,
                     power_form(root, form_of(term.radicand), Fraction(1, 2)));
    }
    if (part && sum) part = form_of(ClosedForm::Kind::sum, sum->ball + part->ball, sum, part);
    if (!part) return nullptr;
    sum = std::move(part);
  }
  return sum;
}

bool may_have_form(const Real& a) {
  return (a.is_exact() || a.form() != nullptr) && arithmetic().exact;
}

// The result of an operation, which lies in `ball`.
Real formed(ClosedForm::Kind kind, Ball ball, const Real& a) {
  if (!may_have_form(a)) return ball;
  Form form = form_of(kind, ball, form_behind(a));
  return {std::move(ball), std::move(form)};
}

Real formed(ClosedForm::Kind kind, Ball ball, const Real& a, const Real& b) {
  if (!may_have_form(a) || !may_have_form(b)) return ball;
  Form form = form_of(kind, ball, form_behind(a), form_behind(b));
  return {std::move(ball), std::move(form)};
}

Real formed_power(Ball ball, const Real& base, const Fraction& exponent) {
  Form form = power_form(ball, form_behind(base), exponent);
  return {std::move(ball), std::move(form)};
}

bool are_tied(const Real& a, const Real& b) {
  if (!may_have_form(a) || !may_have_form(b)) return false;
  const Form left = form_behind(a);
  const Form right = form_behind(b);
  return left && right && proves_tie(*left, *right);
}

// The integer that a narrow ball contains.
std::optional<Fraction> integer_within(const Ball& ball) {
  Fraction integer;
  if (mag_cmp_2exp_si(arb_radref(ball.raw()), -32) > 0 ||
      arb_get_unique_fmpz(fmpq_numref(integer.raw()), ball.raw()) == 0)
    return std::nullopt;
  return integer;
}

// ln(r^e) = e ln(r), which gives a form to the logarithm of a power that is too long for one.
std::optional<Real> ln_of_long_power(const Fraction& a) {
  constexpr long longest = 1L << 18;
  if (!arithmetic().exact || a.bits() <= most_form_bits || a.bits() > longest) return std::nullopt;
  spend(a.bits() * 20);
  const auto split = [](Fraction n) -> std::pair<Fraction, long> {
    long exponent = 1;
    for (Fraction root; n > 1; n = root) {
      spend(0);
      const int found = fmpz_is_perfect_power(fmpq_numref(root.raw()), fmpq_numref(n.raw()));
      if (found < 2 || power(root, found) != n) break;
      exponent *= found;
    }
    return {std::move(n), exponent};
  };
  const auto [top, above] = split(a.numerator());
  const auto [bottom, below] = split(a.denominator());
  if (std::max(top.bits(), bottom.bits()) > most_form_bits) return std::nullopt;
  return Real(above) * ln(Real(top)) - Real(below) * ln(Real(bottom));
}

Ball capped(const Ball& point) {
  if (!point.is_positive() || point.magnitude() <= largest_magnitude) return point;
  Ball cap(1);
  arb_mul_2exp_si(cap.raw(), cap.raw(), largest_magnitude - 1);
  return cap;
}

// A half-line, or a ball that says nothing, may stand for infinity too.
bool is_known_finite(const Real& a) { return !a.is_unbounded() && a.lower().is_finite(); }

bool has_infinity(const Real& a, const Real& b) {
  return a.infinite_sign() != 0 || b.infinite_sign() != 0;
}

Real sum_with_infinity(const Real& a, const Real& b) {
  if (a.infinite_sign() == 0) return sum_with_infinity(b, a);
  if (b.infinite_sign() == -a.infinite_sign()) throw Undefined("infinity minus infinity");
  return b.infinite_sign() != 0 || is_known_finite(b) ? a : Real::anything();
}

Real product_with_infinity(const Real& a, const Real& b) {
  if (a.infinite_sign() == 0) return product_with_infinity(b, a);
  if (is_exactly(b, 0)) throw Undefined("0 times infinity");
  if (less(0, b) == Truth::yes) return a;
  return less(b, 0) == Truth::yes ? -a : Real::anything();
}

// An increasing function of a half-line starts at its value at the start.
Real increasing(Ball (*function)(const Ball&), const Real& a) {
  return a.is_unbounded() ? Real::at_least(function(a.lower())) : Real(function(a.ball()));
}

Real integer_power(const Real& base, std::int64_t exponent) {
  if (exponent < 0) return 1 / integer_power(base, -exponent);
  if (const Fraction* exact = base.fraction()) {
    const bool stays_small = exact->sign() == 0 || abs(*exact) == 1;
    if (stays_small) return exponent == 0 ? Fraction(1) : power(*exact, 2 - exponent % 2);
    if (exponent <= arithmetic().integer_bits / std::max(exact->bits() - 2, 1L)) {
      return power(*exact, exponent);
    }
  }
  if (exponent == 0) return base.lower().is_finite() ? Real(1) : Real::anything();
  if (exponent == 1) return base;
  if (const Form root = base.form() != nullptr ? form_behind(base) : nullptr;
      root && root->kind == ClosedForm::Kind::power &&
      root->left->kind == ClosedForm::Kind::number) {
    return power(Real(root->left->number), Real(root->number * exponent));
  }
  if (base.is_exact() && exponent > 1024) return power(base.ball(), Ball(exponent));
  const Real half = integer_power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

}  // namespace

Real::Real(Surd value) {
  if (std::optional<Fraction> rational = value.to_fraction()) {
    value_ = std::move(*rational);
  } else {
    value_ = std::move(value);
  }
}

Real::Real(Ball value) {
  if (value.is_finite() && value.magnitude() > largest_magnitude) {
    if (value.is_positive()) {
      value_ = HalfLine{capped(value.lower())};
    } else {
      value_ = Ball::anything();
    }
  } else {
    value_ = std::move(value);
  }
}

Real::Real(Ball value, Form form) : Real(std::move(value)) {
  if (!form) return;
  std::optional<Fraction> integer = integer_within(form->ball);
  if (integer && proves_tie(*form, ClosedForm{.number = *integer, .ball = Ball(*integer)})) {
    value_ = std::move(*integer);
  } else {
    value_ = std::move(form);
  }
}

Real Real::at_least(const Real& bound) {
  const Ball start = bound.lower();
  if (!start.is_finite()) return anything();
  Real half_line;
  half_line.value_ = HalfLine{capped(start)};
  return half_line;
}

Real Real::infinite(int sign) {
  Real result;
  result.value_ = Infinity{sign};
  return result;
}

int Real::infinite_sign() const {
  const Infinity* infinity = std::get_if<Infinity>(&value_);
  return infinity != nullptr ? infinity->sign : 0;
}

Ball Real::ball() const {
  if (fraction() != nullptr) return Ball(*fraction());
  if (surd() != nullptr) return surd()->to_ball();
  if (form() != nullptr) return (*form())->ball;
  return is_unbounded() || infinite_sign() != 0 ? Ball::anything() : std::get<Ball>(value_);
}

Ball Real::lower() const {
  return is_unbounded() ? std::get<HalfLine>(value_).start : ball().lower();
}

double Real::approximate() const {
  if (fraction() != nullptr) return fraction()->approximate();
  return (is_unbounded() ? lower() : ball()).approximate();
}

Real Real::shortened() const {
  const bool is_long = fraction() != nullptr && !fraction()->is_integer() &&
                       fraction()->bits() > 2 * arithmetic().bits;
  return is_long && !arithmetic().exact ? Real(ball()) : *this;
}

Real operator-(const Real& a) {
  if (a.fraction() != nullptr) return -*a.fraction();
  if (a.surd() != nullptr) return -*a.surd();
  if (a.infinite_sign() != 0) return Real::infinite(-a.infinite_sign());
  return formed(ClosedForm::Kind::negation, -a.ball(), a);
}

Real operator+(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) return *a.fraction() + *b.fraction();
  if (a.is_exact() && b.is_exact() && surd_terms(a) + surd_terms(b) <= most_surd_terms) {
    return as_surd(a) + as_surd(b);
  }
  if (has_infinity(a, b)) return sum_with_infinity(a, b);
  if (a.is_unbounded() || b.is_unbounded()) return Real::at_least(a.lower() + b.lower());
  if (a.form() != nullptr && is_exactly(b, 0)) return a;
  if (b.form() != nullptr && is_exactly(a, 0)) return b;
  return formed(ClosedForm::Kind::sum, a.ball() + b.ball(), a, b);
}

Real operator-(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) return *a.fraction() - *b.fraction();
  return a + -b;
}

Real operator*(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) {
    if (a.fraction()->bits() + b.fraction()->bits() <= arithmetic().integer_bits) {
      return *a.fraction() * *b.fraction();
    }
  } else if (a.is_exact() && b.is_exact() && surd_terms(a) * surd_terms(b) <= most_surd_terms) {
    return as_surd(a) * as_surd(b);
  }
  if (has_infinity(a, b)) return product_with_infinity(a, b);
  if (is_exactly(a, 0) && b.lower().is_finite()) return a;
  if (is_exactly(b, 0) && a.lower().is_finite()) return b;
  if (a.is_unbounded() || b.is_unbounded()) {
    if (!a.lower().is_nonnegative() || !b.lower().is_nonnegative()) return Real::anything();
    return Real::at_least(a.lower() * b.lower());
  }
  if (a.form() != nullptr && is_exactly(b, 1)) return a;
  if (b.form() != nullptr && is_exactly(a, 1)) return b;
  return formed(ClosedForm::Kind::product, a.ball() * b.ball(), a, b);
}

Real operator/(const Real& a, const Real& b) {
  if (b.fraction() != nullptr) return a * Real(1 / *b.fraction());
  if (b.surd() != nullptr) {
    if (const std::optional<Surd> reciprocal = b.surd()->reciprocal()) return a * Real(*reciprocal);
  }
  if (b.infinite_sign() != 0) return a * Real(0);
  if (b.is_unbounded()) {
    if (!b.lower().is_positive()) return Real::anything();
    return a * Real(hull(Ball(), Ball(1) / b.lower()));
  }
  return a * formed(ClosedForm::Kind::reciprocal, Ball(1) / b.ball(), b);
}

Real abs(const Real& a) {
  if (a.is_exact() || a.infinite_sign() != 0) return less(a, 0) == Truth::yes ? -a : a;
  if (a.form() != nullptr && a.ball().is_positive()) return a;
  if (a.form() != nullptr && (-a.ball()).is_positive()) return -a;
  return a.is_unbounded() ? max(a, 0) : Real(abs(a.ball()));
}

Real max(const Real& a, const Real& b) {
  if (less_equal(b, a) == Truth::yes) return a;
  if (less_equal(a, b) == Truth::yes) return b;
  if (a.is_unbounded() || b.is_unbounded()) return Real::at_least(max(a.lower(), b.lower()));
  return max(a.ball(), b.ball());
}

Real min(const Real& a, const Real& b) {
  if (less_equal(a, b) == Truth::yes) return a;
  if (less_equal(b, a) == Truth::yes) return b;
  if (a.is_unbounded() || b.is_unbounded()) return Real::at_least(min(a.lower(), b.lower()));
  return min(a.ball(), b.ball());
}

Real floor(const Real& a) {
  if (a.fraction() != nullptr) return floor(*a.fraction());
  if (a.is_unbounded()) return increasing(floor, a);
  const Ball below = floor(a.ball());
  if (!below.is_finite() || below.magnitude() > arithmetic().integer_bits) return below;
  if (below.is_point()) return below.to_fraction();
  if (a.surd() != nullptr && arithmetic().bits < arithmetic().integer_bits) {
    const ArithmeticScope finer(with_bits(4 * arithmetic().bits, true));  // a surd is no integer
    return floor(a);
  }
  return below;
}

Real ceil(const Real& a) { return a.is_unbounded() ? a : -floor(-a); }

Real sqrt_of_nonnegative(const Real& a) {
  if (const Fraction* exact = a.fraction()) {
    if (arithmetic().exact) return Surd::root_of(*exact);
    if (std::optional<Fraction> root = exact_root(*exact, 2)) return std::move(*root);
  }
  if (may_have_form(a)) return formed_power(sqrt_of_nonnegative(a.ball()), a, Fraction(1, 2));
  return increasing(sqrt_of_nonnegative, a);
}

Real sqrt(const Real& a) {
  const Truth negative = less(a, 0);
  if (negative == Truth::yes) throw Undefined("the square root of a negative number");
  return negative == Truth::no ? sqrt_of_nonnegative(a) : Real::anything();
}

Real ln(const Real& a) {
  if (less_equal(a, 0) == Truth::yes)
    throw Undefined("the logarithm of a number that is not positive");
  if (is_exactly(a, 1)) return 0;
  if (a.fraction() != nullptr) {
    if (std::optional<Real> multiple = ln_of_long_power(*a.fraction())) return std::move(*multiple);
  }
  return a.is_unbounded() ? increasing(ln, a) : formed(ClosedForm::Kind::ln, ln(a.ball()), a);
}

Real exp(const Real& a) {
  if (is_exactly(a, 0)) return 1;
  if (a.infinite_sign() > 0) return a;
  if (less(largest_magnitude, a) == Truth::yes) return Real::at_least(exp(Ball(largest_magnitude)));
  return a.is_unbounded() ? increasing(exp, a) : formed(ClosedForm::Kind::exp, exp(a.ball()), a);
}

Real power(const Real& base, const Real& exponent) {
  const Fraction* rational = exponent.fraction();
  if (rational != nullptr) {
    if (const std::optional<std::int64_t> whole = rational->to_index()) {
      return integer_power(base, *whole);
    }
    if (rational->is_integer() && less(base, 0) == Truth::yes) {
      const Real size = power(-base, exponent);
      return (*rational / 2).is_integer() ? size : -size;
    }
    if (less(base, 0) == Truth::yes) throw Undefined("a fractional power of a negative number");
    const std::optional<std::int64_t> degree = rational->denominator().to_index();
    if (degree == 2) return power(sqrt(base), rational->numerator());
    if (degree && *degree > 2 && *degree < 1000 && base.fraction() != nullptr) {
      if (const std::optional<Fraction> root = exact_root(*base.fraction(), *degree)) {
        return power(Real(*root), rational->numerator());
      }
    }
  }
  if (is_exactly(base, 0) && less(0, exponent) == Truth::yes) return 0;
  if (less(0, base) != Truth::yes) return Real::anything();
  if (rational == nullptr || !may_have_form(base)) return exp(exponent * ln(base));
  // A root is algebraic, which its form as an exponential would hide.
  Real enclosed = exp(exponent * ln(Real(base.ball())));
  return enclosed.is_unbounded() ? enclosed : formed_power(enclosed.ball(), base, *rational);
}

Truth less(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) {
    return truth_of(*a.fraction() < *b.fraction());
  }
  if (has_infinity(a, b)) {
    const auto is_known = [](const Real& c) -> bool {
      return c.infinite_sign() != 0 || is_known_finite(c);
    };
    return is_known(a) && is_known(b) ? truth_of(a.infinite_sign() < b.infinite_sign())
                                      : Truth::unknown;
  }
  if (a.is_unbounded() || b.is_unbounded()) {
    if (less(a.ball(), b.lower()) == Truth::yes) return Truth::yes;
    return less(a.lower(), b.ball()) == Truth::no ? Truth::no : Truth::unknown;
  }
  const Truth rounded = less(a.ball(), b.ball());
  if (rounded != Truth::unknown) return rounded;
  if (!a.is_exact() || !b.is_exact()) return are_tied(a, b) ? Truth::no : Truth::unknown;
  return truth_of((as_surd(a) + -as_surd(b)).sign() < 0);
}

Truth less_equal(const Real& a, const Real& b) { return negation(less(b, a)); }

Truth equal(const Real& a, const Real& b) {
  if (identical(a, b)) return Truth::yes;
  if ((a.form() != nullptr || b.form() != nullptr) && less(a.ball(), b.ball()) == Truth::unknown &&
      less(b.ball(), a.ball()) == Truth::unknown)
    return are_tied(a, b) ? Truth::yes : Truth::unknown;  // one question instead of two
  return both(less_equal(a, b), less_equal(b, a));
}

bool identical(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) return *a.fraction() == *b.fraction();
  return a.surd() != nullptr && b.surd() != nullptr && *a.surd() == *b.surd();
}

Fraction natural_below(const Real& a, const Fraction& cap) {
  if (less_equal(cap, a) == Truth::yes) return cap;
  const Ball start = a.lower();
  if (!start.is_positive() || start.magnitude() <= 0) return 0;
  return std::min(floor(start.to_fraction()), cap);
}

}  // namespace ratecheck
