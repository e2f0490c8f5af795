#include "number/real.hpp"

#include "number/arithmetic.hpp"
#include "number/obstacles.hpp"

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

Ball capped(const Ball& point) {
  if (!point.is_positive() || point.magnitude() <= largest_magnitude) return point;
  Ball cap(1);
  arb_mul_2exp_si(cap.raw(), cap.raw(), largest_magnitude - 1);
  return cap;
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

Real Real::at_least(const Real& bound) {
  const Ball start = bound.lower();
  if (!start.is_finite()) return anything();
  Real half_line;
  half_line.value_ = HalfLine{capped(start)};
  return half_line;
}

Ball Real::ball() const {
  if (fraction() != nullptr) return Ball(*fraction());
  if (surd() != nullptr) return surd()->to_ball();
  return is_unbounded() ? Ball::anything() : std::get<Ball>(value_);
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
  return -a.ball();
}

Real operator+(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) return *a.fraction() + *b.fraction();
  if (a.is_exact() && b.is_exact() && surd_terms(a) + surd_terms(b) <= most_surd_terms) {
    return as_surd(a) + as_surd(b);
  }
  if (a.is_unbounded() || b.is_unbounded()) return Real::at_least(a.lower() + b.lower());
  return a.ball() + b.ball();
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
  if (is_exactly(a, 0) && b.lower().is_finite()) return a;
  if (is_exactly(b, 0) && a.lower().is_finite()) return b;
  if (a.is_unbounded() || b.is_unbounded()) {
    if (!a.lower().is_nonnegative() || !b.lower().is_nonnegative()) return Real::anything();
    return Real::at_least(a.lower() * b.lower());
  }
  return a.ball() * b.ball();
}

Real operator/(const Real& a, const Real& b) {
  if (b.fraction() != nullptr) return a * Real(1 / *b.fraction());
  if (b.surd() != nullptr) {
    if (const std::optional<Surd> reciprocal = b.surd()->reciprocal()) return a * Real(*reciprocal);
  }
  if (b.is_unbounded()) {
    if (!b.lower().is_positive()) return Real::anything();
    return a * Real(hull(Ball(), Ball(1) / b.lower()));
  }
  return a * Real(Ball(1) / b.ball());
}

Real abs(const Real& a) {
  if (a.is_exact()) return less(a, 0) == Truth::yes ? -a : a;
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
  return is_exactly(a, 1) ? Real(0) : increasing(ln, a);
}

Real exp(const Real& a) {
  if (is_exactly(a, 0)) return 1;
  if (less(largest_magnitude, a) == Truth::yes) return Real::at_least(exp(Ball(largest_magnitude)));
  return increasing(exp, a);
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
  return exp(exponent * ln(base));
}

Truth less(const Real& a, const Real& b) {
  if (a.fraction() != nullptr && b.fraction() != nullptr) {
    return truth_of(*a.fraction() < *b.fraction());
  }
  if (a.is_unbounded() || b.is_unbounded()) {
    if (less(a.ball(), b.lower()) == Truth::yes) return Truth::yes;
    return less(a.lower(), b.ball()) == Truth::no ? Truth::no : Truth::unknown;
  }
  const Truth rounded = less(a.ball(), b.ball());
  if (rounded != Truth::unknown || !a.is_exact() || !b.is_exact()) return rounded;
  return truth_of((as_surd(a) + -as_surd(b)).sign() < 0);
}

Truth less_equal(const Real& a, const Real& b) { return negation(less(b, a)); }

Truth equal(const Real& a, const Real& b) {
  return identical(a, b) ? Truth::yes : both(less_equal(a, b), less_equal(b, a));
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
