// The terms that bind a variable.
#include "verify/evaluator.hpp"

namespace ratecheck::verifier {
namespace {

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
  if (count > 1 << 22) throw Underivable("a sum or a recurrence is too long");
  if (recurs && sequence.empty()) sequence.push_back(value(term[1]));
  Op combine = term.op == Op::sum ? Op::add : Op::multiply;
  if (term.op == Op::running_max) combine = Op::max;
  for (std::int64_t done = memory.dropped + std::ssize(sequence); done < count; ++done) {
    spend(500);
    if (!sequence.empty() && sequence.size() * entries_of(sequence.back()) > most_partial_entries) {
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

Value Evaluator::fold(const Term& term) {
  const Integer first = integer(scalar(term[0]));
  const Integer last = integer(scalar(term[1]));
  if (first <= last) return accumulate(term, first, index(Integer(last - first + 1)));
  const Real neutral = term.op == Op::sum ? 0 : 1;
  if (term.type == Type::scalar) return neutral;
  const std::size_t dimension = world_.problem().u.size();
  return term.type == Type::vector ? Value(Vector(dimension))
                                   : Value(neutral * identity(dimension));
}

// Where the range is too long to scan, any one of its values is a lower bound.
Real Evaluator::running_max(const Term& term) {
  if (!term[1].depends_on(term.slots[0])) return scalar(term[1]);
  const Real end = scalar(term[0]);
  const Integer last = natural_or_huge(end).lower_integer();
  if (!is_huge(end) && last < (tier().index == 0 ? 1 << 12 : 1 << 20))
    return std::get<Real>(accumulate(term, 0, index(last) + 1));
  assign(term.slots[0], Real(std::min(last, Integer(1) << 64)));
  return at_least(scalar(term[1]));
}

// If the function maps [v, infinity) into itself, then from the iterate v on all lie there.
Real Evaluator::iterate(const Term& term) {
  const Real count = scalar(term[1]);
  const Integer times = natural_or_huge(count).lower_integer();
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
std::optional<std::int64_t> Evaluator::last_start_of_far_pair(std::int64_t first, std::int64_t last,
                                                              const Real& diameter) {
  const Real limit = diameter * diameter;
  Vector low = world_.x(last);
  Vector high = low;
  for (std::int64_t i = last - 1; i >= first; --i) {
    const Vector x = world_.x(i);
    Vector reach(x.size());
    for (std::size_t c = 0; c < x.size(); ++c) {
      low[c] = min(low[c], x[c]);
      high[c] = max(high[c], x[c]);
      reach[c] = max(x[c] - low[c], high[c] - x[c]);
    }
    if (at_most(squared_norm(reach), limit) == true) continue;
    for (std::int64_t j = last; j > i; --j) {
      if (limit < squared_norm(x - world_.x(j))) return i;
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
        last_start_of_far_pair(N, index(floor(end)), diameter);
    if (!spoiled) return N;
    N = *spoiled + 1;
  }
}

// One point settles it: a counterexample for `all`, an example for `any`. The other answer needs
// every point of the domain, whatever samples the claim suggests.
bool Evaluator::quantifier(const Term& term) {
  constexpr std::int64_t tries_without_end = 16;
  const Binder& binder = *term.binder;
  const bool settling = term.op == Op::any;
  std::exception_ptr doubt;
  bool substantial = false;  // some point led to more than another empty quantifier
  const auto settles = [&](const std::function<std::optional<Value>()>& point) -> bool {
    try {
      const std::optional<Value> own = point();
      if (!own) return false;
      assign(binder.slot, *own);
      const bool found = holds(term[0]);
      substantial = substantial || !vacuous_;
      vacuous_ = !substantial;
      return found == settling;
    } catch (const Imprecise&) {
      doubt = std::current_exception();
    } catch (const Underivable&) {
      if (!doubt) doubt = std::current_exception();
    }
    spend(5000);
    return false;
  };
  const auto if_inside = [&](const Value& point) -> std::optional<Value> {
    return contains(binder, point) ? std::optional(point) : std::nullopt;
  };
  const auto give_up = [&](const std::string& why) -> bool {
    if (doubt) std::rethrow_exception(doubt);
    throw Underivable(why + in_quotes(binder.name));
  };

  if (const auto witness = witnesses.find(binder.name); witness != witnesses.end()) {
    if (!settles([&]() -> std::optional<Value> { return if_inside(witness->second); }))
      return give_up("nothing is settled by the witness for ");
    used_witnesses.insert(binder.name);
    return settling;
  }
  const bool is_listed =
      binder.domain == Binder::Domain::set || binder.domain == Binder::Domain::value;
  for (const TermPointer& sample : is_listed ? binder.data : binder.samples) {
    if (settles([&]() -> std::optional<Value> {
          return is_listed ? value(*sample) : if_inside(value(*sample));
        }))
      return settling;
  }
  bool is_complete = is_listed;
  if (binder.is_integer()) {
    const Real first = first_integer(binder);
    const std::optional<Real> last = last_integer(binder);
    is_complete = last && at_most(*last - first, 1 << 24) != false;
    const Real end = is_complete ? *last : first + tries_without_end;
    for (Real i = first; i <= end; i = i + 1) {
      if (settles([&]() -> std::optional<Value> { return Real(integer(i)); })) return settling;
    }
  }
  vacuous_ = !substantial;
  return is_complete && !doubt ? !settling : give_up("no finite computation covers every ");
}

}  // namespace ratecheck::verifier
