#include "scheme/lowering.hpp"

#include <algorithm>

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "tape/running_fold.hpp"

namespace ratecheck {
namespace {

using Code = Instruction::Code;

constexpr std::int64_t most_unrolled = 128;
constexpr std::int64_t most_residues = 16;
constexpr std::int64_t most_map_entries = 20'000;  // l^2 d: a cycle of maps for each residue
constexpr std::int64_t largest_offset = 4096;
constexpr std::size_t longest_tape = 400'000;

class Unsupported : public Obstacle {
 public:
  Unsupported() : Obstacle("not for a tape") {}
};

void require(bool supported) {
  if (!supported) throw Unsupported();
}

std::int64_t integer_in(const Cell& cell) {
  const Fraction* exact = cell.varies() ? nullptr : cell.constant().fraction();
  const std::optional<std::int64_t> value = exact != nullptr ? exact->to_index() : std::nullopt;
  if (!value) throw Unsupported();
  return *value;
}

// A scalar or a condition is one cell, and a vector one for each coordinate.
class Lowering {
 public:
  Lowering(Slot n, std::int64_t offset, Evaluator& evaluator, Setting& setting, Tape& tape,
           Lowered& result)
      : evaluator_(evaluator), setting_(setting), tape_(tape), result_(result) {
    bound_[n] = {Cell::index(tape, offset)};
  }

  Roots roots(const std::vector<const Term*>& guards, const Term& conclusion) {
    Roots found;
    std::optional<Cell> guard;
    for (const Term* term : guards) guard = guard ? min(*guard, one(*term)) : one(*term);
    if (guard) found.guard = guard->column(tape_);
    found.margin = one(conclusion).column(tape_);
    if (conclusion.op == Op::less || conclusion.op == Op::less_equal) {
      found.smaller = one(conclusion[0]).column(tape_);
      found.larger = one(conclusion[1]).column(tape_);
    }
    return found;
  }

  Cells cells(const Term& term) {
    spend(50);
    require(term.type != Type::matrix && tape_.instructions().size() < longest_tape);
    if (!varies(term)) return fixed(term);
    switch (term.op) {
      case Op::variable: return bound_.at(term.slots[0]);
      case Op::let: bind(term.slots[0], term[0]); return cells(term[1]);
      case Op::datum: return datum(term);
      case Op::natural: return {natural(term[0])};
      case Op::negate:
      case Op::negation: return Cell(-1) * cells(term[0]);
      case Op::add: return on_operands(Code::add, term);
      case Op::subtract: return on_operands(Code::subtract, term);
      case Op::min: return on_operands(Code::min, term);
      case Op::max: return on_operands(Code::max, term);
      case Op::multiply: return product(term);
      case Op::divide: {
        const Cells top = cells(term[0]);
        return entrywise(Code::divide, top, Cells(top.size(), one(term[1])));
      }
      case Op::power: return {power(term)};
      case Op::norm: return {norm(cells(term[0]), setting_.norm_kind())};
      case Op::dot: {
        const auto [a, b] = operands(term);
        return {dot(a, b)};
      }
      case Op::abs: return {abs(one(term[0]))};
      case Op::sqrt: return {sqrt(one(term[0]))};
      case Op::list: {
        Cells entries;
        for (const TermPointer& entry : term.arguments) entries.push_back(one(*entry));
        return entries;
      }
      case Op::entry: {
        const Cells entries = cells(term[0]);
        const std::int64_t i = integer_in(one(term[1]));
        require(i >= 0 && static_cast<std::size_t>(i) < entries.size());
        return {entries[static_cast<std::size_t>(i)]};
      }
      case Op::less:
      case Op::less_equal: return {margin(term)};
      case Op::equal: {
        const Cell distance = norm(on_operands(Code::subtract, term));
        require(distance.varies());  // a constant margin must be a truth value
        return {-distance};
      }
      case Op::conjunction: return connective(Code::min, term);
      case Op::disjunction: return connective(Code::max, term);
      case Op::choice: return choice(term);
      case Op::table: return table(term);
      case Op::sum: return fold(Code::add, term);
      case Op::product: return fold(Code::multiply, term);
      case Op::all:
      case Op::any: {
        const Binder& binder = *term.binder;
        require(binder.domain == Binder::Domain::range &&
                binder.sampling == Binder::Sampling::standard);
        return unrolled(term.op == Op::all ? Code::min : Code::max, binder.slot,
                        one(*binder.data[0]), one(*binder.data[1]), term[0]);
      }
      default: throw Unsupported();
    }
  }

  std::optional<std::int64_t> residue;  // of n; without it no map may depend on n
  bool used_residue = false;
  bool may_read_orbit = true;

 private:
  [[nodiscard]] bool varies(const Term& term) const {
    return std::any_of(term.free.begin(), term.free.end(),
                       [&](Slot slot) -> bool { return bound_.contains(slot); });
  }

  Cell one(const Term& term) {
    require(term.type != Type::vector);
    return cells(term)[0];
  }

  Cells fixed(const Term& term) {
    const Value value = evaluator_.value(term);
    if (const auto* scalar = std::get_if<Real>(&value)) return {*scalar};
    if (const auto* vector = std::get_if<RealVector>(&value)) return lifted<Cell>(*vector);
    const Answer answer = std::get<Answer>(value);
    require(answer.is_fully(Truth::yes) || answer.is_fully(Truth::no));
    return {Cell(answer.truth == Truth::yes ? 1 : -1)};
  }

  // The margin of a constant comparison is its truth, since it may be a tie.
  Cell margin(const Term& comparison) {
    const Cell smaller = one(comparison[0]);
    Cell difference = one(comparison[1]) - smaller;
    if (difference.varies()) return difference;
    const Truth truth = comparison.op == Op::less ? less(0, difference.constant())
                                                  : less_equal(0, difference.constant());
    require(truth != Truth::unknown);
    return truth == Truth::yes ? 1 : -1;
  }

  void bind(Slot slot, const Term& argument) {
    if (varies(argument)) {
      bound_[slot] = cells(argument);
    } else {
      bound_.erase(slot);
      evaluator_.assign(slot, evaluator_.value(argument));
    }
  }

  std::pair<Cells, Cells> operands(const Term& term) {
    std::pair<Cells, Cells> both{cells(term[0]), cells(term[1])};
    require(both.first.size() == both.second.size());
    return both;
  }

  Cells on_operands(Code code, const Term& term) {
    const auto [a, b] = operands(term);
    return entrywise(code, a, b);
  }

  Cells product(const Term& term) {
    if (term[0].type != Type::matrix) {
      const std::size_t factor = term[0].type == Type::scalar ? 0 : 1;
      const Cells other = cells(term[1 - factor]);
      return one(term[factor]) * other;
    }
    require(!varies(term[0]));
    const RealMatrix matrix = std::get<RealMatrix>(evaluator_.value(term[0]));
    const Cells x = cells(term[1]);
    require(matrix.size() == x.size());
    Cells image;
    for (const RealVector& row : matrix.rows) image.push_back(dot(lifted<Cell>(row), x));
    return image;
  }

  Cell power(const Term& term) {
    const Cell base = one(term[0]);
    const std::int64_t halves = integer_in(one(term[1]) * 2);
    require(std::abs(halves) <= most_unrolled);
    return halves % 2 == 0 ? base.to_the(halves / 2) : sqrt(base).to_the(halves);
  }

  Cells connective(Code code, const Term& term) {
    const Cell first = one(term[0]);
    if (first.varies()) return {Cell::binary(code, first, one(term[1]))};
    const bool holds = less(0, first.constant()) == Truth::yes;
    return holds == (code == Code::max) ? Cells{first} : cells(term[1]);
  }

  static Cells selected(const Cell& test, Cells chosen, const Cells& otherwise) {
    require(chosen.size() == otherwise.size());
    for (std::size_t i = 0; i < chosen.size(); ++i)
      chosen[i] = test.select(chosen[i], otherwise[i]);
    return chosen;
  }

  Cells choice(const Term& term) {
    const Cell test = one(term[0]);
    if (!test.varies()) return cells(term[less(0, test.constant()) == Truth::yes ? 1 : 2]);
    const Cells chosen = cells(term[1]);
    return selected(test, chosen, cells(term[2]));
  }

  // Entry j is taken where the index is below j + 1/2, and no earlier entry is.
  Cells table(const Term& term) {
    const Cell index = one(term[0]);
    offset_of(index);
    require(term.has_tail && std::ssize(term.arguments) <= most_unrolled);
    Cells result = cells(*term.arguments.back());
    for (std::size_t j = term.arguments.size() - 2; j-- > 0;)
      result = selected(Cell(Fraction::from_size(j) + Fraction(1, 2)) - index, cells(term[j + 1]),
                        result);
    return result;
  }

  Cell natural(const Term& number) {
    Cell value = one(number);
    if (!number.sort.is_natural()) offset_of(value);
    return value;
  }

  Cells fold(Code combine, const Term& term) {
    const Cell first = one(term[0]);
    const Cell last = one(term[1]);
    if (first.varies() || !last.varies())
      return unrolled(combine, term.slots[0], first, last, term[2]);

    // Only the end moves, so each term is met once.
    const Term& body = term[2];
    require(std::none_of(body.free.begin(), body.free.end(), [&](Slot slot) -> bool {
      return slot != term.slots[0] && bound_.contains(slot);
    }));
    const int end = offset_of(last);
    RunningFold running{.first = integer_in(first), .multiplies = combine == Code::multiply};
    Lowered reach;
    Lowering inner(term.slots[0], 0, evaluator_, setting_, running.terms, reach);
    inner.may_read_orbit = may_read_orbit;
    const Cells entries = inner.cells(body);
    require(running.first >= 0 && running.first + reach.least_offset >= 0);
    result_.greatest_offset = std::max(result_.greatest_offset, end + reach.greatest_offset);
    Cells totals;
    for (const Cell& entry : entries) {
      running.term = entry.column(running.terms);
      totals.emplace_back(tape_, tape_.read(channel_for(running, tape_), end));
    }
    return totals;
  }

  // A loop of a fixed, positive length, whose start is a constant or n + offset.
  Cells unrolled(Code combine, Slot slot, const Cell& first, const Cell& last, const Term& body) {
    const std::int64_t count = integer_in(last - first) + 1;
    require(count >= 1 && count <= most_unrolled);
    Cells total;
    for (std::int64_t i = 0; i < count; ++i) {
      if (first.offset()) {
        bound_[slot] = {Cell::index(tape_, *first.offset() + i)};
      } else {
        bound_.erase(slot);
        evaluator_.assign(slot, Real(integer_in(first) + i));
      }
      const Cells item = cells(body);
      require(i == 0 || item.size() == total.size());
      total = i == 0 ? item : entrywise(combine, total, item);
    }
    return total;
  }

  // The tape is then not run where this index would be negative.
  int offset_of(const Cell& index) {
    const std::optional<std::int64_t> offset = index.offset();
    if (!offset || std::abs(*offset) > largest_offset) throw Unsupported();
    result_.least_offset = std::min(result_.least_offset, *offset);
    result_.greatest_offset = std::max(result_.greatest_offset, *offset);
    return static_cast<int>(*offset);
  }

  Cells point(const Term& term) {
    Cells y = cells(term);
    require(y.size() == setting_.dimension());
    return y;
  }

  Cells datum(const Term& term) {
    const Signature& symbol = *term.datum;
    switch (symbol.role) {
      case Role::term: require(may_read_orbit); [[fallthrough]];
      case Role::given: {
        const int offset = offset_of(one(term[0]));
        Cells entries;
        for (const Channel& channel : setting_.channels_of(symbol))
          entries.emplace_back(tape_, tape_.read(channel, offset));
        return entries;
      }
      case Role::map:
      case Role::cycle:
        return term.arguments.size() == 1 ? setting_.maps_of(symbol).front()->image(point(term[0]))
                                          : of_family(term);
      case Role::resolvent: {
        const Cell t = one(term[0]);
        require(!t.varies() && t.constant().fraction() != nullptr && *t.constant().fraction() > 0);
        return setting_.resolvent_of(symbol, *t.constant().fraction())->image(point(term[1]));
      }
      case Role::function: {
        const std::optional<Cell> value = setting_.function_of(symbol).value(point(term[0]));
        require(value.has_value());
        return {*value};
      }
      default: throw Unsupported();
    }
  }

  Cells of_family(const Term& term) {
    const Cell index = one(term[0]);
    const std::vector<Map>& maps = setting_.maps_of(*term.datum);
    const bool is_cycle = term.datum->role == Role::cycle;
    const std::int64_t l = std::ssize(maps);
    const std::int64_t period = setting_.period();
    const auto d = static_cast<std::int64_t>(setting_.dimension());
    require(period <= most_residues ||
            (period <= most_map_entries && period * period * d <= most_map_entries) ||
            (!index.varies() && !is_cycle));
    if (index.varies() && l > 1) {
      require(residue.has_value());
      used_residue = true;
    }
    const std::int64_t first = index.varies()
                                   ? residue.value_or(0) + offset_of(index) + largest_offset * l
                                   : integer_in(index);
    require(first >= 0);
    Cells y = point(term[1]);
    for (std::int64_t i = is_cycle ? 1 : 0; i <= (is_cycle ? l : 0); ++i)
      y = maps[static_cast<std::size_t>((first + i) % l)]->image(y);
    return y;
  }

  Evaluator& evaluator_;
  Setting& setting_;
  Tape& tape_;
  Lowered& result_;
  std::map<Slot, Cells> bound_;  // the variables that depend on n
};

// What goes wrong here the evaluator will meet again, at a point where it matters.
template <class Task>
bool lowers(const Task& task) {
  const ArithmeticScope scope(hardware_tier);
  try {
    task();
    return true;
  } catch (const Obstacle&) {
    return false;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::optional<Lowered> lower(const std::vector<const Term*>& guards, const Term& conclusion, Slot n,
                             Evaluator& evaluator, Setting& setting, Tape& tape) {
  Lowered result;
  const bool fits = lowers([&]() -> void {
    for (std::int64_t residue = 0; residue < setting.period(); ++residue) {
      Lowering lowering(n, 0, evaluator, setting, tape, result);
      lowering.residue = residue;
      result.by_residue.push_back(lowering.roots(guards, conclusion));
      if (residue == 0 && !lowering.used_residue) break;
    }
  });
  return fits ? std::optional(std::move(result)) : std::nullopt;
}

std::optional<Cells> lower_value(const Term& term, Slot n, std::int64_t offset, std::int64_t first,
                                 Evaluator& evaluator, Setting& setting, Tape& tape) {
  Cells entries;
  const bool fits = lowers([&]() -> void {
    Lowered reach;
    Lowering lowering(n, offset, evaluator, setting, tape, reach);
    lowering.may_read_orbit = false;
    entries = lowering.cells(term);
    require(first + reach.least_offset >= 0);
  });
  return fits ? std::optional(std::move(entries)) : std::nullopt;
}

}  // namespace ratecheck
