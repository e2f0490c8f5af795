#include "sweep/lowering.hpp"

#include <algorithm>

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "ratecheck/error.hpp"
#include "sweep/cells.hpp"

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

// A scalar or a condition is one cell, and a vector one for each coordinate.
class Lowering {
 public:
  Lowering(Slot n, std::int64_t residue, Evaluator& evaluator, const Problem& problem, Tape& tape,
           Lowered& result)
      : residue_(residue),
        evaluator_(evaluator),
        problem_(problem),
        tape_(tape),
        write_(tape),
        result_(result) {
    bound_[n] = {write_.index(0)};
  }

  Roots roots(const std::vector<const Term*>& guards, const Term& conclusion) {
    Roots found;
    std::optional<Cell> guard;
    for (const Term* term : guards)
      guard = guard ? write_.apply(Code::min, *guard, one(*term)) : one(*term);
    if (guard) found.guard = write_.column(*guard);
    found.margin = write_.column(one(conclusion));
    if (conclusion.op == Op::less || conclusion.op == Op::less_equal) {
      found.smaller = write_.column(one(conclusion[0]));
      found.larger = write_.column(one(conclusion[1]));
    }
    return found;
  }

  [[nodiscard]] bool used_residue() const { return used_residue_; }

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
    if (const auto* scalar = std::get_if<Real>(&value)) return {{*scalar}};
    if (const auto* vector = std::get_if<RealVector>(&value)) return constant_cells(*vector);
    const Truth truth = std::get<Truth>(value);
    require(truth == Truth::yes || truth == Truth::no);
    require(!evaluator_.was_vacuous());
    return {{truth == Truth::yes ? 1 : -1}};
  }

  Cells cells(const Term& term) {
    spend(50);
    require(term.type != Type::matrix && tape_.instructions().size() < longest_tape);
    if (!varies(term)) return fixed(term);
    switch (term.op) {
      case Op::variable: return bound_.at(term.slots[0]);
      case Op::let: bind(term.slots[0], term[0]); return cells(term[1]);
      case Op::datum: return datum(term);
      case Op::negate:
      case Op::negation: return write_.scaled({-1}, cells(term[0]));
      case Op::add: return entrywise(Code::add, term);
      case Op::subtract: return entrywise(Code::subtract, term);
      case Op::min: return entrywise(Code::min, term);
      case Op::max: return entrywise(Code::max, term);
      case Op::multiply: return product(term);
      case Op::divide: {
        const Cells top = cells(term[0]);
        return write_.apply(Code::divide, top, Cells(top.size(), one(term[1])));
      }
      case Op::power: return {power(term)};
      case Op::norm: return {write_.norm(cells(term[0]))};
      case Op::dot: {
        const auto [a, b] = operands(term);
        return {write_.dot(a, b)};
      }
      case Op::abs: return {write_.apply(Code::abs, one(term[0]))};
      case Op::sqrt: return {write_.apply(Code::sqrt, one(term[0]))};
      case Op::list: {
        Cells entries;
        for (const TermPointer& entry : term.arguments) entries.push_back(one(*entry));
        return entries;
      }
      case Op::entry: {
        const Cells entries = cells(term[0]);
        const std::int64_t i = integer(one(term[1]));
        require(i >= 0 && static_cast<std::size_t>(i) < entries.size());
        return {entries[static_cast<std::size_t>(i)]};
      }
      case Op::less:
      case Op::less_equal: return {margin(one(term[0]), one(term[1]), term.op == Op::less)};
      case Op::equal:
        return {write_.apply(Code::negate, write_.norm(entrywise(Code::subtract, term)))};
      case Op::conjunction: return connective(Code::min, term);
      case Op::disjunction: return connective(Code::max, term);
      case Op::choice: return choice(term);
      case Op::sum: return unrolled(Code::add, term.slots[0], term[0], term[1], term[2]);
      case Op::product: return unrolled(Code::multiply, term.slots[0], term[0], term[1], term[2]);
      case Op::all:
      case Op::any: {
        const Binder& binder = *term.binder;
        require(binder.domain == Binder::Domain::range &&
                binder.sampling == Binder::Sampling::standard);
        return unrolled(term.op == Op::all ? Code::min : Code::max, binder.slot, *binder.data[0],
                        *binder.data[1], term[0]);
      }
      default: throw Unsupported();
    }
  }

  // The margin of a constant comparison is its truth, since it may be a tie.
  Cell margin(const Cell& smaller, const Cell& larger, bool strict) {
    Cell difference = write_.apply(Code::subtract, larger, smaller);
    if (difference.varies()) return difference;
    const Truth truth = strict ? less(0, difference.constant) : less_equal(0, difference.constant);
    require(truth != Truth::unknown);
    return {truth == Truth::yes ? 1 : -1};
  }

  void bind(Slot slot, const Term& argument) {
    if (varies(argument)) {
      bound_[slot] = cells(argument);
    } else {
      bound_.erase(slot);
      evaluator_.assign(slot, evaluator_.value(argument));
    }
  }

  static std::int64_t integer(const Cell& cell) {
    const Fraction* exact = cell.varies() ? nullptr : cell.constant.fraction();
    const std::optional<std::int64_t> value = exact != nullptr ? exact->to_index() : std::nullopt;
    if (!value) throw Unsupported();
    return *value;
  }

  std::pair<Cells, Cells> operands(const Term& term) {
    std::pair<Cells, Cells> both{cells(term[0]), cells(term[1])};
    require(both.first.size() == both.second.size());
    return both;
  }

  Cells entrywise(Code code, const Term& term) {
    const auto [a, b] = operands(term);
    return write_.apply(code, a, b);
  }

  Cells product(const Term& term) {
    if (term[0].type == Type::scalar) return write_.scaled(one(term[0]), cells(term[1]));
    if (term[0].type == Type::vector) return write_.scaled(one(term[1]), cells(term[0]));
    require(!varies(term[0]));
    const RealMatrix matrix = std::get<RealMatrix>(evaluator_.value(term[0]));
    const Cells x = cells(term[1]);
    require(matrix.size() == x.size());
    return write_.product(matrix, x);
  }

  Cell power(const Term& term) {
    const Cell base = one(term[0]);
    const Cell twice = write_.apply(Code::multiply, one(term[1]), {2});
    const std::int64_t halves = integer(twice);
    require(std::abs(halves) <= most_unrolled);
    return halves % 2 == 0 ? write_.power(base, halves / 2)
                           : write_.power(write_.apply(Code::sqrt, base), halves);
  }

  Cells connective(Code code, const Term& term) {
    const Cell first = one(term[0]);
    if (first.varies()) return {write_.apply(code, first, one(term[1]))};
    const bool holds = less(0, first.constant) == Truth::yes;
    return holds == (code == Code::max) ? Cells{first} : cells(term[1]);
  }

  Cells choice(const Term& term) {
    const Cell test = one(term[0]);
    if (!test.varies()) return cells(term[less(0, test.constant) == Truth::yes ? 1 : 2]);
    Cells chosen = cells(term[1]);
    const Cells otherwise = cells(term[2]);
    require(chosen.size() == otherwise.size());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      chosen[i] = write_.emit(
          {Code::select, test.column, write_.column(chosen[i]), write_.column(otherwise[i])});
    }
    return chosen;
  }

  // A loop of a fixed, positive length, whose start is a constant or n + offset.
  Cells unrolled(Code combine, Slot slot, const Term& from, const Term& to, const Term& body) {
    const Cell first = one(from);
    const std::int64_t count = integer(write_.apply(Code::subtract, one(to), first)) + 1;
    require(count >= 1 && count <= most_unrolled);
    Cells total;
    for (std::int64_t i = 0; i < count; ++i) {
      if (first.offset) {
        bound_[slot] = {write_.index(*first.offset + i)};
      } else {
        bound_.erase(slot);
        evaluator_.assign(slot, Real(integer(first) + i));
      }
      const Cells item = cells(body);
      require(i == 0 || item.size() == total.size());
      total = i == 0 ? item : write_.apply(combine, total, item);
    }
    return total;
  }

  int offset(const Cell& index) {
    if (!index.offset || std::abs(*index.offset) > largest_offset) throw Unsupported();
    result_.least_offset = std::min(result_.least_offset, *index.offset);
    result_.greatest_offset = std::max(result_.greatest_offset, *index.offset);
    return static_cast<int>(*index.offset);
  }

  Cells datum(const Term& term) {
    const Cell index = one(term[0]);
    if (term.datum == Datum::alpha) return {write_.emit({Code::alpha, 0, offset(index)})};
    Cells x;
    if (term.datum == Datum::x) {
      for (std::size_t i = 0; i < problem_.dimension(); ++i)
        x.push_back(write_.emit({Code::orbit, static_cast<int>(i), offset(index)}));
      return x;
    }
    require(term.datum == Datum::T || term.datum == Datum::Ttilde);
    const std::int64_t l = problem_.l();
    const auto d = static_cast<std::int64_t>(problem_.dimension());
    require(l <= most_residues || l * l * d <= most_map_entries ||
            (!index.varies() && term.datum == Datum::T));
    used_residue_ = used_residue_ || (index.varies() && l > 1);
    std::int64_t first =
        index.varies() ? residue_ + offset(index) + largest_offset * l : integer(index);
    x = cells(term[1]);
    require(first >= 0 && x.size() == problem_.dimension());
    if (term.datum == Datum::T) return write_.image(problem_.T(first), x);
    for (std::int64_t i = 1; i <= l; ++i) x = write_.image(problem_.T(first + i), x);
    return x;
  }

  std::int64_t residue_;
  bool used_residue_ = false;
  Evaluator& evaluator_;
  const Problem& problem_;
  Tape& tape_;
  CellWriter write_;
  Lowered& result_;
  std::map<Slot, Cells> bound_;  // the variables that depend on n
};

}  // namespace

std::optional<Lowered> lower(const std::vector<const Term*>& guards, const Term& conclusion, Slot n,
                             Evaluator& evaluator, const Problem& problem, Tape& tape) {
  const ArithmeticScope scope(hardware_tier);
  Lowered result;
  try {
    for (std::int64_t residue = 0; residue < problem.l(); ++residue) {
      Lowering lowering(n, residue, evaluator, problem, tape, result);
      result.by_residue.push_back(lowering.roots(guards, conclusion));
      if (residue == 0 && !lowering.used_residue()) break;
    }
  } catch (const Obstacle&) {
    return std::nullopt;  // the evaluator will meet it again, at a point where it matters
  } catch (const InputError&) {
    return std::nullopt;
  }
  return result;
}

}  // namespace ratecheck
