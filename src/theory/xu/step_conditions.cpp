#include "theory/xu/step_conditions.hpp"

#include <algorithm>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {
namespace {

using Family = Steps::Family;

// Neighbouring values of N differ in about the 2 log2(N)-th bit of what they measure.
template <class Question>
Truth decide(long size_bits, const Question& question) {
  for (const auto& [extra, exact] : {std::pair(64L, false), {128L, true}, {2048L, true}}) {
    const ArithmeticScope scope(with_bits(size_bits + extra, exact));
    spend(size_bits * 50);
    const Truth answer = question();
    if (answer != Truth::unknown) return answer;
  }
  return Truth::unknown;
}

// The least natural number that passes a monotone test: gallop from the guess, then bisect.
// Nothing if not even `cap` passes.
template <class Test>
std::optional<Fraction> least_passing(const Fraction& guess, const Fraction& cap,
                                      const Test& passes) {
  Fraction failing = guess;
  Fraction passing = guess;
  if (passes(guess)) {
    for (Fraction stride = 1;; stride *= 2) {
      failing = std::max(passing - stride, Fraction(-1));
      if (failing < 0 || !passes(failing)) break;
      passing = failing;
    }
  } else {
    for (Fraction stride = 1;; stride *= 2) {
      if (failing >= cap) return std::nullopt;
      passing = failing + stride;
      if (passes(passing)) break;
      failing = passing;
    }
  }
  while (passing - failing > 1) {
    const Fraction middle = floor((passing + failing) / 2);
    (passes(middle) ? passing : failing) = middle;
  }
  return passing;
}

bool certain(Truth answer) {
  if (answer == Truth::unknown) throw Imprecise("the least value of a rate is too close to call");
  return answer == Truth::yes;
}

}  // namespace

StepConditions::StepConditions(const Steps& steps, Fraction gamma, std::int64_t l,
                               std::int64_t range)
    : steps_(steps), gamma_(std::move(gamma)), l_(l), range_(range) {}

Real StepConditions::term(Rate rate, const Fraction& n) {
  spend(50);
  if (rate == Rate::sigma3) return abs(steps_(n) / steps_(n + l_) - 1);
  if (rate == Rate::sigma4) return abs(steps_(n) - steps_(n + l_));
  return steps_(n);
}

// A tail decreases to 0. So its largest step is its first, and its variation telescopes to l
// terms. Its ratio falls too, except that within one stair it peaks at the last index.
StepConditions::Measure StepConditions::measure_of_family(Rate rate, const Fraction& N) {
  const Fraction first = rate == Rate::sigma4 ? N + 1 : N;
  Fraction tail = std::max(first, steps_.tail_start());
  if (rate == Rate::sigma4) {
    Real total = steps_.sum(tail, tail + l_ - 1);
    for (Fraction n = first; n < tail; n += 1) total = (total + term(rate, n)).shortened();
    return {total, first};
  }
  if (rate == Rate::sigma3 && steps_.family == Family::staircase)
    tail = power(ceil_sqrt(tail + 1), 2) - 1;
  Measure largest{term(rate, tail), tail};
  for (Fraction n = first; n < steps_.tail_start(); n += 1) {
    const Real value = term(rate, n);
    if (less(largest.value, value) == Truth::yes) largest.index = n;
    largest.value = max(largest.value, value);
  }
  return largest;
}

// Entry N covers the indices 0..N for sigma2, and those from N to the end of the range otherwise.
const std::vector<StepConditions::Measure>& StepConditions::table_of_formula(Rate rate) {
  const std::pair key(rate, arithmetic().exact);
  if (tables_.contains(key)) return tables_.at(key);
  std::vector<Measure> table;
  Measure running{0, 0};
  for (std::int64_t i = 0; i <= range_; ++i) {
    const std::int64_t n = rate == Rate::sigma2 ? i : range_ - i;
    const Real value = term(rate, n);
    if (rate == Rate::sigma2 || rate == Rate::sigma4) {
      running = {
          (running.value + (value.surd() != nullptr ? Real(value.ball()) : value)).shortened(), n};
    } else {
      running = {max(running.value, value),
                 less_equal(running.value, value) == Truth::yes ? Fraction(n) : running.index};
    }
    table.push_back(running);
  }
  if (rate != Rate::sigma2) std::reverse(table.begin(), table.end());
  return tables_[key] = std::move(table);
}

StepConditions::Measure StepConditions::measure(Rate rate, const Fraction& m, const Fraction& N) {
  if (rate == Rate::sigma2star) return {steps_.product(gamma_, m, N), N};
  if (steps_.family != Family::formula) {
    return rate == Rate::sigma2 ? Measure{steps_.sum(0, N), N} : measure_of_family(rate, N);
  }
  const std::int64_t entry = N.to_index().value_or(0) + (rate == Rate::sigma4 ? 1 : 0);
  return table_of_formula(rate).at(static_cast<std::size_t>(entry));
}

Truth StepConditions::suffices(Rate rate, const RateArgument& at, const Fraction& N) {
  if (steps_.family == Family::formula && N >= range_) {
    const bool accumulates = rate == Rate::sigma2 || rate == Rate::sigma2star;
    return accumulates && suffices(rate, at, range_ - 1) == Truth::yes ? Truth::yes
                                                                       : Truth::unknown;
  }
  return decide(N.bits() + at.k.bits(), [&]() -> Truth {
    const Real value = measure(rate, at.m, N).value;
    return rate == Rate::sigma2 ? less_equal(at.k, value) : less_equal(value, 1 / (at.k + 1));
  });
}

std::string StepConditions::violation(Rate rate, const RateArgument& at, const Fraction& N) {
  const ArithmeticScope scope(with_bits(N.bits() + 128));
  const Measure found = measure(rate, at.m, N);
  const std::string n = brief(Real(found.index));
  const std::string excess = " is " + brief(found.value) + ", above " + brief(Real(1 / (at.k + 1)));
  switch (rate) {
    case Rate::sigma1: return "alpha(" + n + ")" + excess;
    case Rate::sigma3: return "|alpha(n)/alpha(n+l) - 1| at n = " + n + excess;
    case Rate::sigma4: return "the sum of |alpha(n) - alpha(n+l)| from n = " + n + excess;
    case Rate::sigma2star:
      return "the product of 1 - gamma alpha(n) over n = " + brief(Real(at.m)) + ".." + n + excess;
    default:
      return "the sum of alpha(n) over n = 0.." + n + " is " + brief(found.value) + ", below " +
             brief(Real(at.k));
  }
}

std::string StepConditions::obstacle(Rate rate) const {
  if (steps_.family == Family::formula)
    return "no rate is derived for a free formula; give one in [rates]";
  const bool needs_divergence = rate == Rate::sigma2 || rate == Rate::sigma2star;
  if (needs_divergence && steps_.exponent > 1)
    return "the steps have a finite sum, since their exponent is above 1";
  return "";
}

bool StepConditions::reaches_logarithm(const RateArgument& at, const Fraction& N) {
  return certain(decide(N.bits() + at.k.bits(), [&]() -> Truth {
    return less_equal(ln(Real(at.k + 1)), gamma_ * steps_.sum(at.m, N));
  }));
}

// For harmonic steps the least index is within 2 of the result, if it is in the tail: the sum up
// to n involves digamma(n + shift + 1), and ln(x - 1/2) < digamma(x) < ln(x).
Ball StepConditions::index_where_sum_reaches(const Fraction& first, const Ball& target) const {
  const Fraction tail = std::max(first, steps_.tail_start());
  const Ball rest = (target - steps_.sum(first, tail - 1).ball()) / Ball(steps_.scale);
  const Ball offset(steps_.shift + Fraction(1, 2));
  if (!rest.is_positive()) return Ball(tail);
  if (steps_.family == Family::harmonic) return exp(rest + digamma(tail + steps_.shift)) - offset;
  if (steps_.family == Family::power) {
    const Ball rise(1 - steps_.exponent);
    const Ball start = hurwitz_zeta(Ball(steps_.exponent), Ball(tail + steps_.shift));
    return power(rise * (rest - start), Ball(1) / rise) - offset;
  }
  // The first j^2 terms of the staircase sum to about 2j - ln(j).
  const Ball total = rest + Ball(2) * sqrt(Ball(tail)) - ln(Ball(tail + 1)) / Ball(2);
  const Ball j = (total + ln(total / Ball(2) + Ball(1))) / Ball(2);
  return j * j;
}

// From the leading terms. A poor guess costs time, never correctness.
Ball StepConditions::guess(Rate rate, const RateArgument& at) const {
  const Fraction accuracy = at.k + 1;
  if (rate == Rate::sigma2) return index_where_sum_reaches(0, Ball(at.k));
  if (rate == Rate::sigma2star && steps_.family != Family::harmonic) {
    return index_where_sum_reaches(at.m, ln(Ball(accuracy)) / Ball(gamma_));
  }
  if (rate == Rate::sigma2star) {
    // The product up to n is about G (n + shift + (1 - c)/2)^-c.
    const Fraction c = gamma_ * steps_.scale;
    const Fraction tail = std::max(at.m, steps_.tail_start());
    const Fraction from = tail + steps_.shift;
    const Ball head = steps_.product(gamma_, at.m, tail - 1).ball();
    if (from == c || !head.is_positive()) return Ball(tail);
    const Ball log_G = ln(head) + log_gamma(Ball(from)) - log_gamma(Ball(from - c));
    return exp((log_G + ln(Ball(accuracy))) / Ball(c)) - Ball(steps_.shift + (1 - c) / 2);
  }
  const Fraction terms = rate == Rate::sigma4 ? l_ : 1;
  if (steps_.family == Family::staircase) return Ball(power(terms * accuracy - 1, 2));
  const Ball inverse(1 / steps_.exponent);
  if (rate == Rate::sigma3)
    return Ball(l_) / (power(Ball(1 + 1 / accuracy), inverse) - Ball(1)) - Ball(steps_.shift);
  return power(Ball(terms * steps_.scale * accuracy), inverse) -
         Ball(steps_.shift + floor(terms / 2));
}

Real StepConditions::derive(Rate rate, const RateArgument& at) {
  const long most_bits = arithmetic().rate_bits;
  const long argument_bits = 2 * (at.k.bits() + at.m.bits());
  Ball estimate;
  {
    const ArithmeticScope rough(with_bits(argument_bits + 96));
    const bool explodes = rate == Rate::sigma2 && steps_.family == Family::harmonic;
    // The rate is monotone, so its value at a smaller k is a lower bound that a ball can hold.
    const Fraction largest_k = ceil(power_of_two(42) * steps_.scale) + steps_.tail_start();
    estimate = guess(rate, {at.m, explodes ? std::min(at.k, largest_k) : at.k});
    if (explodes && estimate.magnitude() > most_bits &&
        less(Ball(steps_.tail_start() + 2), estimate) == Truth::yes) {
      const Real enclosure = estimate.widened(Ball(2));
      return at.k > largest_k ? Real::at_least(enclosure) : enclosure;
    }
  }
  const Fraction cap = power_of_two(std::min(most_bits, std::max(estimate.magnitude(), 0L) + 4096));
  if (estimate.is_finite() && estimate.magnitude() > 60 && estimate.magnitude() <= most_bits) {
    const ArithmeticScope sharp(with_bits(argument_bits + estimate.magnitude() + 96));
    spend(50 * arithmetic().bits);
    estimate = guess(rate, at);
  }
  const bool by_logarithm = rate == Rate::sigma2star && steps_.family != Family::harmonic;
  const ArithmeticScope wide(with_bits(cap.bits() + 64));
  const std::optional<Fraction> least =
      least_passing(natural_below(estimate.midpoint(), cap), cap, [&](const Fraction& N) -> bool {
        return by_logarithm ? reaches_logarithm(at, N) : certain(suffices(rate, at, N));
      });
  return least ? Real(*least) : Real::at_least(cap);
}

}  // namespace ratecheck
