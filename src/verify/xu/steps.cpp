#include "verify/xu/steps.hpp"

#include "claim/signatures.hpp"
#include "verify/rates/stirling.hpp"

namespace ratecheck::verifier {
namespace {

constexpr std::int64_t longest_plain_sum = 1 << 12;

}  // namespace

Steps::Steps(const Node* table, const Problem& problem)
    : scale(1 / problem.gamma), shift(ceil(scale)), gamma_(problem.gamma), l_(problem.l()) {
  if (table == nullptr) return;
  std::string name = table->find("formula") != nullptr ? "formula" : "harmonic";
  if (const Node* given = table->find("family")) name = read_word(*given);
  if (name != "harmonic") scale = shift = 1;
  if (name == "harmonic") {
    table->allow_only({"family", "head", "scale", "shift"});
  } else if (name == "power") {
    table->allow_only({"family", "head", "scale", "shift", "exponent"});
    exponent = read_number(table->require("exponent", "1"));
    if (exponent != 1) family = Family::power;
  } else if (name == "staircase") {
    table->allow_only({"family", "head"});
    family = Family::staircase;
  } else {
    require(name == "formula", "the steps have an unknown family");
    table->allow_only({"family", "head", "formula"});
    family = Family::formula;
  }
  if (const Node* given = table->find("scale")) scale = read_number(*given);
  if (const Node* given = table->find("shift")) shift = read_number(*given);
  if (const Node* given = table->find("head")) head = read_vector(*given);
  for (const Real& step : head) require(0 < step && step <= 1, "a step is not in (0, 1]");
  if (family == Family::formula) return;
  // The tail of a family is positive and does not rise.
  require(0 < scale && 0 < exponent && 0 < tail_start() + shift && alpha(tail_start()) <= 1,
          "a step is not in (0, 1]");
}

bool Steps::are_the_papers() const {
  return family == Family::harmonic && head.empty() && scale == 1 / gamma_ && shift == ceil(scale);
}

Real Steps::alpha(const Real& n) const {
  if (natural(n) < head.size()) return head[static_cast<std::size_t>(index(n))];
  if (family == Family::harmonic) return scale / (n + shift);
  if (family == Family::power) return scale / power(n + shift, exponent);
  if (family == Family::staircase) return 1 / Real(Integer(floor_sqrt(natural(n)) + 1));
  const auto checked = [&](const Real& i) -> Real {
    Real step = formula(i);
    require(0 < step && step <= 1, "a step is not in (0, 1]");
    return step;
  };
  // The earlier steps count too, whether or not a result uses them.
  for (; checked_ < longest_plain_sum && checked_ < n; ++checked_) {
    if (checked_ >= std::ssize(head)) checked(checked_);
  }
  return checked(n);
}

Real Steps::sum(const Real& first, const Real& last) {
  if (integer(last) < natural(first)) return 0;
  if (family != Family::harmonic) {
    if (longest_plain_sum < last) throw Underivable("a long sum of steps that are not harmonic");
    Vector& sums = partial_sums_.at(tier().index);
    if (sums.empty()) sums.emplace_back(0);
    for (std::int64_t n = std::ssize(sums) - 1; n <= index(last); ++n)
      sums.push_back(sums.back() + alpha(n));
    return sums[static_cast<std::size_t>(index(last)) + 1] -
           sums[static_cast<std::size_t>(index(first))];
  }
  Real total = 0;
  const Real plain_end = max(first, tail_start()) + tier().terms;
  Real n = first;
  for (; n <= last && n < plain_end; n = n + 1) total = total + alpha(n);
  return last < n ? total : total + scale * (digamma(last + 1 + shift) - digamma(n + shift));
}

// In a harmonic tail the factors are (n + shift - c)/(n + shift), with c = gamma scale.
Real Steps::product(const Real& first, const Real& last) const {
  if (integer(last) < natural(first)) return 1;
  const Real c = gamma_ * scale;
  const bool telescopes = c.is_integer() && c <= 64;
  const Real plain_end = max(first, tail_start()) + (telescopes ? 1 : tier().terms);
  Real total = 1;
  Real n = first;
  if (family != Family::harmonic && longest_plain_sum < last - first)
    throw Underivable("a long product of steps that are not harmonic");
  for (; n <= last && (n < plain_end || family != Family::harmonic); n = n + 1)
    total = total * (1 - gamma_ * alpha(n));
  if (last < n || total.is_zero()) return total;
  const Real from = n + shift;
  const Real past = last + 1 + shift;
  if (!telescopes) return total * exp(log_gamma_ratio(past, c) - log_gamma_ratio(from, c));
  for (Real j = 1; j <= c; j = j + 1) total = total * (from - j) / (past - j);
  return total;
}

// A tail falls to 0, so its first step is its largest and its variation telescopes to l steps. The
// ratio alpha(n)/alpha(n+l) falls too; on a staircase, from the end of one stair to the next.
bool Steps::suffices(Datum rate, const Real& m, const Real& k, const Real& N) {
  const Real bound = 1 / (k + 1);
  if (rate == Datum::sigma2) return k <= sum(0, N);
  if (rate == Datum::sigma2star) return k.is_zero() || product(m, N) <= bound;
  if (family == Family::formula) throw Underivable("the tail of a free formula is not known");
  if (rate == Datum::sigma4) {
    Real variation = 0;
    Real n = N + 1;
    for (; n < tail_start(); n = n + 1) variation = variation + abs(alpha(n) - alpha(n + l_));
    for (std::int64_t i = 0; i < l_; ++i) variation = variation + alpha(n + i);
    return variation <= bound;
  }
  for (Real n = N;; n = n + 1) {
    const bool in_tail = tail_start() <= n;
    if (in_tail && rate == Datum::sigma3 && family == Family::staircase)
      n = power(1 / alpha(n), 2) - 1;
    if (bound < (rate == Datum::sigma1 ? alpha(n) : abs(alpha(n) / alpha(n + l_) - 1)))
      return false;
    if (in_tail) return true;
  }
}

Real Steps::derived(Datum rate, const Real& m, const Real& k) {
  const bool accumulates = rate == Datum::sigma2 || rate == Datum::sigma2star;
  if (family == Family::formula || (accumulates && !diverge()))
    throw Rejected("these steps have no derived " + std::string(name_of(rate)));
  if (are_the_papers() && rate != Datum::sigma2) {
    // Proposition 11, tested at each value that is used.
    const Real& J = shift;
    Real N = J * k;
    if (rate == Datum::sigma2star) N = max((m + J - 1) * (k + 1) - J, 0);
    if (rate == Datum::sigma3) N = max(l_ * (k + 1) - J, 0);
    if (rate == Datum::sigma4) N = max(l_ * J * (k + 1) - J - 1, 0);
    require(suffices(rate, m, k, N), "a rate of Proposition 11 fails");
    return N;
  }
  const bool is_plain = accumulates && family != Family::harmonic;
  const Integer cap =
      is_plain ? Integer(longest_plain_sum) : Integer(1) << (tier().index == 0 ? 32 : 200);
  const std::optional<Integer> least = least_passing(cap, [&](const Integer& N) -> bool {
    // 1 - t <= exp(-t)
    if (is_plain && rate == Datum::sigma2star) return ln(k + 1) <= gamma_ * sum(m, N);
    return suffices(rate, m, k, N);
  });
  return least ? Real(*least) : at_least(cap);
}

}  // namespace ratecheck::verifier
