#include "number/roots.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"

namespace ratecheck {
namespace {

// For a polynomial without multiple roots, the number of its roots in (a, b] is changes(a) -
// changes(b).
class SturmChain {
 public:
  explicit SturmChain(const Univariate& polynomial) : chain_{polynomial, polynomial.derivative()} {
    while (chain_.back().degree() > 0) {
      const Univariate rest = chain_.end()[-2] % chain_.back();
      chain_.push_back(rest * Univariate(-1 / abs(rest.coefficient(rest.degree()))));
    }
  }

  [[nodiscard]] long changes(const Fraction& t) const {
    long count = 0;
    int last = 0;
    for (const Univariate& member : chain_) {
      const int sign = member(t).sign();
      count += sign * last < 0 ? 1 : 0;
      if (sign != 0) last = sign;
    }
    return count;
  }

 private:
  std::vector<Univariate> chain_;
};

// Cauchy: each root of a monic polynomial has |t| < 1 + max |coefficient|.
Fraction root_bound(const Univariate& monic) {
  Fraction largest = 0;
  for (long i = 0; i < monic.degree(); ++i) largest = std::max(largest, abs(monic.coefficient(i)));
  return ceil(largest) + 1;
}

// An irreducible polynomial of degree 2 or more has no rational root, so no end is a root.
std::vector<std::pair<Fraction, Fraction>> isolate(const Univariate& irreducible) {
  const SturmChain chain(irreducible);
  const Fraction bound = root_bound(irreducible);
  std::vector<std::pair<Fraction, Fraction>> isolated;
  std::vector<std::pair<Fraction, Fraction>> waiting{{-bound, bound}};
  while (!waiting.empty()) {
    const auto [low, high] = waiting.back();
    waiting.pop_back();
    const long roots = chain.changes(low) - chain.changes(high);
    if (roots == 1) isolated.emplace_back(low, high);
    if (roots <= 1) continue;
    waiting.emplace_back((low + high) / 2, high);
    waiting.emplace_back(low, (low + high) / 2);
  }
  return isolated;
}

}  // namespace

Algebraic::Algebraic(const Fraction& value)
    : Algebraic(Univariate::variable() - Univariate(value), 0, value, value) {}

Algebraic::Algebraic(Univariate minimal, long index, Fraction low, Fraction high)
    : minimal_(std::move(minimal)), index_(index), low_(std::move(low)), high_(std::move(high)) {}

std::vector<Algebraic> Algebraic::roots_of(const Univariate& polynomial) {
  std::vector<Algebraic> roots;
  for (const Univariate& factor : polynomial.factors()) {
    if (factor.degree() == 1) {
      roots.emplace_back(-factor.coefficient(0));
      continue;
    }
    long index = 0;
    for (const auto& [low, high] : isolate(factor)) roots.push_back({factor, index++, low, high});
  }
  std::sort(roots.begin(), roots.end());
  return roots;
}

void Algebraic::halve() const {
  if (low_ == high_) return;
  Fraction middle = (low_ + high_) / 2;
  Fraction& end = minimal_(middle).sign() == minimal_(low_).sign() ? low_ : high_;
  end = std::move(middle);
}

void Algebraic::narrow_to(const Fraction& width) const {
  while (high_ - low_ > width) halve();
}

Real Algebraic::value() const {
  if (low_ == high_) return low_;
  if (minimal_.degree() == 2) {
    const Fraction mean = -minimal_.coefficient(1) / 2;
    const Surd offset = Surd::root_of(mean * mean - minimal_.coefficient(0));
    return Surd(mean) + (index_ == 0 ? -offset : offset);
  }
  narrow_to(power_of_two(-arithmetic().bits / 2));
  return hull(Ball(low_), Ball(high_));
}

// Once no root of the polynomial lies in its enclosure, the sign is that at either end.
int Algebraic::sign_of(const Univariate& polynomial) const {
  if (low_ == high_) return polynomial(low_).sign();
  const Univariate rest = polynomial % minimal_;
  if (rest.degree() < 0) return 0;
  for (const Algebraic& root : roots_of(rest)) static_cast<void>(root < *this);
  return rest(low_).sign();
}

bool Algebraic::operator==(const Algebraic& other) const {
  return index_ == other.index_ && minimal_ == other.minimal_;
}

bool Algebraic::operator<(const Algebraic& other) const {
  if (*this == other) return false;
  while (low_ <= other.high_ && other.low_ <= high_) {
    halve();
    other.halve();
  }
  return high_ < other.low_;
}

}  // namespace ratecheck
