#include "verify/real.hpp"

#include <algorithm>

namespace ratecheck::verifier {
namespace {

constexpr std::size_t most_roots = 32;

Real kept(Fraction a) {
  const unsigned longest = a.bottom() == 1 ? std::max(tier().longest, 4096U) : tier().longest;
  return a.size() > longest ? Real(enclose(a)) : Real(std::move(a));
}

// sqrt(r) = sqrt(r s)/s * sqrt(s), which merges two terms if r s is a square.
void add_root(std::vector<Root>& sum, const Root& term) {
  for (Root& known : sum) {
    pay_for_product(known.radicand, term.radicand);
    if (known.radicand == term.radicand) {
      known.factor = known.factor + term.factor;
      return;
    }
    const Integer product = known.radicand * term.radicand;
    const Integer root = floor_sqrt(product);
    if (root * root != product) continue;
    known.factor = known.factor + term.factor * Fraction(root, known.radicand);
    return;
  }
  sum.push_back(term);
}

// The sum is not 0, so some precision separates it from 0. Each term is off by less than 1 unit.
bool is_negative(const std::vector<Root>& sum) {
  for (unsigned bits = 64;; bits *= 2) {
    Integer total = 0;
    for (const Root& term : sum) {
      const Integer a = term.factor.top();
      const Integer b = term.factor.bottom();
      total += a.sign() * floor_sqrt(floor_ratio((a * a * term.radicand) << (2 * bits), b * b));
    }
    if (abs(total) >= sum.size()) return total < 0;
  }
}

bool both_exact(const Real& a, const Real& b) { return a.is_exact() && b.is_exact(); }

bool both_fractions(const Real& a, const Real& b) {
  return a.fraction() != nullptr && b.fraction() != nullptr;
}

bool any_batch(const Real& a, const Real& b) {
  return a.batch() != nullptr || b.batch() != nullptr;
}

Real reciprocal(const Real& a) {
  if (a.batch() != nullptr) return reciprocal(*a.batch());
  require(!a.is_zero(), "a formula divides by 0");
  if (a.fraction() != nullptr) return a.fraction()->inverse();
  const std::vector<Root> terms = a.interval() != nullptr ? std::vector<Root>() : a.roots();
  if (terms.size() == 1) return a * reciprocal(a * a);
  if (terms.size() != 2) return reciprocal(a.enclosure());
  const Real conjugate(std::vector<Root>{terms[0], {-terms[1].factor, terms[1].radicand}});
  return conjugate * reciprocal(a * conjugate);
}

Real whole_power(const Real& base, const Integer& exponent) {
  if (exponent < 0) return reciprocal(whole_power(base, -exponent));
  // A power that is too long to keep is enclosed from the start.
  const Fraction* exact = base.fraction();
  if (exact != nullptr && exact->size() > 2 && exponent > 4 * tier().longest + 4096)
    return whole_power(base.enclosure(), exponent);
  Real result = 1;
  for (unsigned bit = length(exponent); bit-- > 0;) {
    const Real magnitude = result.is_exact() ? result : abs(result);
    result = magnitude * magnitude;
    if (bit_test(exponent, bit)) result = result * base;
  }
  return result;
}

std::optional<Integer> whole_root(const Integer& a, const Integer& degree) {
  const Integer near = (exp(ln(Real(a)) / degree) + 1 / Real(2)).lower_integer();
  const Real back = whole_power(near, degree);
  return back.fraction() != nullptr && back == a ? std::optional(near) : std::nullopt;
}

}  // namespace

Real::Real(const Numeral& numeral)
    : form_(Fraction(Integer(numeral.numerator), Integer(numeral.denominator))) {}

Real::Real(const std::vector<Root>& terms) {
  std::vector<Root> sum{{Fraction(), 1}};
  for (const Root& term : terms) add_root(sum, term);
  std::erase_if(sum, [](const Root& term) -> bool { return term.factor.is_zero(); });
  if (sum.empty()) return;
  if (sum.size() == 1 && sum[0].radicand == 1) {
    *this = kept(sum[0].factor);
    return;
  }
  const bool is_long = std::any_of(sum.begin(), sum.end(), [](const Root& term) -> bool {
    return term.factor.size() + length(term.radicand) > tier().longest;
  });
  const bool is_kept = tier().radicals && !is_long && sum.size() <= most_roots;
  form_ = std::move(sum);
  if (!is_kept) form_ = enclosure();
}

const Interval* Real::interval() const {
  if (batch() != nullptr) throw Uneven();
  const Interval* own = std::get_if<Interval>(&form_);
  if (own != nullptr && own->bits != tier().bits) throw Imprecise();
  return own;
}

bool Real::is_integer() const { return fraction() != nullptr && fraction()->bottom() == 1; }

std::vector<Root> Real::roots() const {
  if (fraction() != nullptr) return {{*fraction(), 1}};
  return std::get<std::vector<Root>>(form_);
}

Interval Real::enclosure() const {
  if (interval() != nullptr) return *interval();
  if (fraction() != nullptr) return enclose(*fraction());
  Interval sum;
  for (const Root& term : roots()) {
    const Interval magnitude = sqrt(enclose(term.factor * term.factor * Fraction(term.radicand)));
    sum = sum + (term.factor.sign() < 0 ? -magnitude : magnitude);
  }
  return sum;
}

Batch Real::in_doubles() const { return batch() != nullptr ? *batch() : Batch(enclosure()); }

Integer Real::lower_integer() const {
  if (fraction() != nullptr) return floor_ratio(fraction()->top(), fraction()->bottom());
  return floor_ratio(enclosure().low, Integer(1) << tier().bits);
}

std::string Real::text() const {
  return fraction() != nullptr ? fraction()->str() : "a number that is no known fraction";
}

Real at_least(const Real& a) {
  const Integer low = a.enclosure().low;
  return Interval{low, low, true};
}

bool is_huge(const Real& a) {
  const Interval* own = a.interval();
  return own != nullptr && own->low >= 0 && (own->open || length(own->low) > tier().bits + 64);
}

Real operator-(const Real& a) {
  if (a.fraction() != nullptr) return Fraction(-*a.fraction());
  if (a.batch() != nullptr) return -*a.batch();
  return a.interval() != nullptr ? Real(-*a.interval()) : a * -1;
}

Real operator+(const Real& a, const Real& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (both_fractions(a, b)) return kept(*a.fraction() + *b.fraction());
  if (any_batch(a, b)) return a.in_doubles() + b.in_doubles();
  if (!a.is_exact() && !b.is_exact()) return *a.interval() + *b.interval();
  if (!both_exact(a, b)) return a.enclosure() + b.enclosure();
  std::vector<Root> terms = a.roots();
  for (const Root& term : b.roots()) terms.push_back(term);
  return Real(terms);
}

Real operator-(const Real& a, const Real& b) { return a + -b; }

Real operator*(const Real& a, const Real& b) {
  spend(30);
  if (a.is_zero() || b.is_zero()) return 0;
  if (both_fractions(a, b)) return kept(*a.fraction() * *b.fraction());
  if (any_batch(a, b)) return a.in_doubles() * b.in_doubles();
  if (!both_exact(a, b)) {
    if (a.fraction() != nullptr) return *a.fraction() * *b.interval();
    if (b.fraction() != nullptr) return *b.fraction() * *a.interval();
    return a.enclosure() * b.enclosure();
  }
  std::vector<Root> terms;
  for (const Root& left : a.roots()) {
    for (const Root& right : b.roots())
      terms.push_back({left.factor * right.factor, left.radicand * right.radicand});
  }
  return Real(terms);
}

Real operator/(const Real& a, const Real& b) { return a * reciprocal(b); }

std::optional<bool> at_most(const Real& a, const Real& b) {
  spend(50);
  if (both_fractions(a, b)) return *a.fraction() <= *b.fraction();
  if (any_batch(a, b)) return at_most(a.in_doubles(), b.in_doubles());
  if (both_exact(a, b)) {
    const Real gap = b - a;
    if (gap.fraction() != nullptr) return gap.fraction()->sign() >= 0;
    if (gap.is_exact()) return !is_negative(gap.roots());
  }
  const Interval left = a.enclosure();
  const Interval right = b.enclosure();
  if (!left.open && left.high <= right.low) return true;
  if (!right.open && right.high < left.low) return false;
  return std::nullopt;
}

bool operator<=(const Real& a, const Real& b) {
  const std::optional<bool> answer = at_most(a, b);
  if (!answer && any_batch(a, b)) throw Uneven();
  if (!answer) throw Imprecise();
  return *answer;
}

bool operator<(const Real& a, const Real& b) { return !(b <= a); }

bool operator==(const Real& a, const Real& b) {
  if (both_fractions(a, b)) return *a.fraction() == *b.fraction();
  if (at_most(b, a) == false) return false;
  return a <= b && b <= a;
}

Real max(const Real& a, const Real& b) {
  if (const std::optional<bool> second = at_most(a, b)) return *second ? b : a;
  if (any_batch(a, b)) return max(a.in_doubles(), b.in_doubles());
  const Interval left = a.enclosure();
  const Interval right = b.enclosure();
  return Interval{std::max(left.low, right.low), std::max(left.high, right.high),
                  left.open || right.open};
}

Real min(const Real& a, const Real& b) {
  if (const std::optional<bool> first = at_most(a, b)) return *first ? a : b;
  if (any_batch(a, b)) return -max(-a, -b);
  const Interval left = a.enclosure();
  const Interval right = b.enclosure();
  const bool right_bounds = left.open || (!right.open && right.high < left.high);
  return Interval{std::min(left.low, right.low), right_bounds ? right.high : left.high,
                  left.open && right.open};
}

Real abs(const Real& a) {
  if (a.batch() != nullptr) return abs(*a.batch());
  if (const std::optional<bool> positive = at_most(0, a)) return *positive ? a : -a;
  const Interval own = a.enclosure();
  return Interval{0, std::max(-own.low, own.high), own.open};
}

Real clamp(const Real& a, const std::optional<Real>& lower, const std::optional<Real>& upper) {
  const Real raised = lower ? max(a, *lower) : a;
  return upper ? min(raised, *upper) : raised;
}

Real floor(const Real& a) {
  if (a.batch() != nullptr && a.batch()->is_whole()) return a;
  const Integer below = a.lower_integer();
  if (at_most(Integer(below + 1), a) == false) return below;
  const Interval own = a.enclosure();
  return Interval{enclose(Fraction(below)).low, own.high, own.open};
}

Real ceil(const Real& a) {
  return a.batch() == nullptr && a.interval() != nullptr && a.interval()->open ? a : -floor(-a);
}

Real sqrt(const Real& a) {
  if (a.batch() != nullptr) return sqrt(*a.batch());
  require(0 <= a, "a formula takes the square root of a negative number");
  if (a.fraction() == nullptr) return sqrt(a.enclosure());
  const Integer divisor = a.fraction()->bottom();
  return Real(std::vector<Root>{{Fraction(1, divisor), a.fraction()->top() * divisor}});
}

Real ln(const Real& a) {
  require(0 < a, "a formula takes the logarithm of a number that is not positive");
  return a.fraction() != nullptr && a == 1 ? Real(0) : Real(ln(a.enclosure()));
}

Real exp(const Real& a) { return a.is_zero() ? Real(1) : Real(exp(a.enclosure())); }

Real power(const Real& base, const Real& exponent) {
  if (exponent.batch() != nullptr) throw Uneven();
  if (exponent.is_integer()) return whole_power(base, integer(exponent));
  if (base.is_zero() && 0 < exponent) return 0;
  if (const Fraction* fraction = exponent.fraction()) {
    if (fraction->bottom() == 2) return whole_power(sqrt(base), fraction->top());
    if (base.fraction() != nullptr && 0 < base && tier().radicals) {
      const std::optional<Integer> above = whole_root(base.fraction()->top(), fraction->bottom());
      const std::optional<Integer> below =
          whole_root(base.fraction()->bottom(), fraction->bottom());
      if (above && below) return whole_power(Fraction(*above, *below), fraction->top());
    }
  }
  return exp(exponent * ln(base));
}

Integer integer(const Real& a) {
  if (a.interval() != nullptr) throw Imprecise();
  if (!a.is_integer()) throw Rejected(in_quotes(a.text()) + " stands where an integer belongs");
  return a.fraction()->top();
}

Integer natural(const Real& a) {
  Integer value = integer(a);
  if (value < 0) throw Rejected(in_quotes(a.text()) + " stands where a natural number belongs");
  return value;
}

Real natural_or_huge(const Real& a, bool is_whole) {
  if (a.batch() != nullptr && a.batch()->is_whole() && at_most(0, a) == true) return a;
  if (!is_huge(a)) return natural(a);
  if (is_whole) return a;
  require(at_most(ceil(a), a) != false, "a large number that must be natural is no integer");
  throw Imprecise();
}

std::int64_t index(const Real& a) {
  if (at_most(a, std::int64_t{1} << 40) == false) throw Underivable("an index is out of reach");
  return natural(a).convert_to<std::int64_t>();
}

}  // namespace ratecheck::verifier
