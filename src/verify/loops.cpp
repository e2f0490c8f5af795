// Sums, products, recurrences, iterates and windows.
#include "verify/evaluator.hpp"

namespace ratecheck::verifier {
namespace {

constexpr int longest_fold = 1 << 22;
constexpr std::size_t most_partial_entries = std::size_t{1} << 20;

std::size_t entries_of(const Value& value) {
  if (const auto* matrix = std::get_if<Matrix>(&value)) return matrix->size() * matrix->size();
  const auto* vector = std::get_if<Vector>(&value);
  return vector != nullptr ? vector->size() : 1;
}

}  // namespace

// Entry count - 1 of the partial sums, products or maxima from `first` on, or of a recurrence.
Value Evaluator::accumulate(const Term& term, const Integer& first, std::int64_t count) {
  const Term& body = *term.arguments.back();
  const bool recurs = term.op == Op::recurrence;
  Memory& memory = memories_[static_cast<std::size_t>(term.id)];
  std::vector<Value>& sequence = memory.sequence;
  const std::int64_t time =
      std::max(last_change(body, term.slots), recurs ? last_change(term[1], {}) : 0);
  if (memory.sequence_time != time || memory.first != first || count <= memory.dropped) {
    sequence.clear();
    memory.dropped = 0;
  }
  memory.sequence_time = time;
  memory.first = first;
  if (count > longest_fold) throw Underivable("a sum or a recurrence is too long");
  if (recurs && sequence.empty()) sequence.push_back(value(term[1]));
  Op combine = term.op == Op::sum ? Op::add : Op::multiply;
  if (term.op == Op::running_max) combine = Op::max;
  for (std::int64_t done = memory.dropped + std::ssize(sequence); done < count; ++done) {
    spend(500);
    if (!sequence.empty() && sequence.size() * entries_of(sequence.back()) *
                                     std::max<std::size_t>(lanes_of(sequence.back()), 1) >
                                 most_partial_entries) {
      sequence.erase(sequence.begin(), sequence.end() - 1);
      memory.dropped = done - 1;
    }
    assign(term.slots[0], Real(Integer(first + done - (recurs ? 1 : 0))));
    if (recurs) assign(term.slots[1], sequence.back());
    const Value& item = value(body);
    sequence.push_back(recurs || sequence.empty() ? item : operate(combine, sequence.back(), item));
  }
  return sequence[static_cast<std::size_t>(count - 1 - memory.dropped)];
}

// Over a batch of windows that have one length.
Value Evaluator::moving_fold(const Term& term) {
  const Real first = scalar(term[0]);
  const Batch span = (scalar(term[1]) - first).in_doubles();
  if (!first.batch()->is_whole() || !span.is_whole() || span[0].low < 0 ||
      span[0].low >= longest_fold)
    throw Uneven();
  const auto last = static_cast<std::int64_t>(span[0].low);
  if (Real(span) != last) throw Uneven();
  Value total;
  for (std::int64_t i = 0; i <= last; ++i) {
    assign(term.slots[0], first + i);
    const Value& item = value(term[2]);
    total = i == 0 ? item : operate(term.op == Op::sum ? Op::add : Op::multiply, total, item);
  }
  return total;
}

Value Evaluator::fold(const Term& term) {
  if (scalar(term[0]).batch() != nullptr) return moving_fold(term);
  const Integer first = integer(scalar(term[0]));
  const Integer last = integer(scalar(term[1]));
  if (first <= last) return accumulate(term, first, index(Integer(last - first + 1)));
  const Real neutral = term.op == Op::sum ? 0 : 1;
  if (term.type == Type::scalar) return neutral;
  const std::optional<std::size_t> listed = listed_size(term[2]);
  const std::size_t dimension = listed ? *listed : world_.dimension();
  return term.type == Type::vector ? Value(Vector(dimension))
                                   : Value(neutral * identity(dimension));
}

// Where the range is too long to scan, any one of its values is a lower bound.
Real Evaluator::running_max(const Term& term) {
  const bool is_constant = !term[1].depends_on(term.slots[0]);
  if (is_constant && term[0].sort.is_natural()) return scalar(term[1]);
  const Real end = scalar(term[0]);
  const Integer last = natural_or_huge(end, term[0].sort.whole).lower_integer();
  if (is_constant) return scalar(term[1]);
  if (!is_huge(end) && last < (tier().index == 0 ? 1 << 12 : 1 << 20))
    return std::get<Real>(accumulate(term, 0, index(last) + 1));
  assign(term.slots[0], Real(std::min(last, Integer(1) << 64)));
  return at_least(scalar(term[1]));
}

// If the function maps [v, infinity) into itself, then from the iterate v on all lie there.
Real Evaluator::iterate(const Term& term) {
  const Real count = scalar(term[1]);
  const Integer times = natural_or_huge(count, term[1].sort.whole).lower_integer();
  const auto image = [&](const Real& argument) -> Real {
    assign(term.slots[0], argument);
    return scalar(term[2]);
  };
  Real current = scalar(term[0]);
  for (long done = 0; done < times; ++done) {
    const bool is_long =
        length(current.lower_integer()) > tier().bits / 3 || done > 8 * tier().terms;
    if (is_long && times - done > 8 && at_most(0, current) == true) {
      const Integer v = current.lower_integer();
      if (at_most(v, image(at_least(v))) == true) return at_least(v);
    }
    Real next = image(current);
    if (next.fraction() != nullptr && current.fraction() != nullptr && next == current) return next;
    current = std::move(next);
  }
  if (is_huge(count)) throw Imprecise();
  return current;
}

// The last i in first..last for which some j in i..last has |x(i) - x(j)| > diameter. A box around
// the later points saves the comparisons where even its corners are near enough.
std::optional<std::int64_t> Evaluator::last_start_of_far_pair(const Signature& sequence,
                                                              std::int64_t first, std::int64_t last,
                                                              const Real& diameter) {
  const bool squares = world_.norm() == Norm::l2;
  const auto size = [&](const Vector& v) -> Real {
    return squares ? squared_norm(v) : norm_of(v, world_.norm());
  };
  const Real limit = squares ? diameter * diameter : diameter;
  Vector low = world_.term(sequence, last);
  Vector high = low;
  for (std::int64_t i = last - 1; i >= first; --i) {
    const Vector x = world_.term(sequence, i);
    Vector reach(x.size());
    for (std::size_t c = 0; c < x.size(); ++c) {
      low[c] = min(low[c], x[c]);
      high[c] = max(high[c], x[c]);
      reach[c] = max(x[c] - low[c], high[c] - x[c]);
    }
    if (at_most(size(reach), limit) == true) continue;
    for (std::int64_t j = last; j > i; --j) {
      if (limit < size(x - world_.term(sequence, j))) return i;
    }
  }
  return std::nullopt;
}

// The end of the window never falls, so a far pair from i spoils every start up to i.
Real Evaluator::metastable(const Term& term) {
  const Real diameter = scalar(term[0]);
  require(0 <= diameter, "a diameter is negative");
  for (std::int64_t N = 0;;) {
    assign(term.slots[0], Real(N));
    const Real end = scalar(term[1]);
    if (end <= N) return N;
    const std::optional<std::int64_t> spoiled =
        last_start_of_far_pair(*term.datum, N, index(floor(end)), diameter);
    if (!spoiled) return N;
    N = *spoiled + 1;
  }
}

}  // namespace ratecheck::verifier
