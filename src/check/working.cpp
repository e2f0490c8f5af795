#include "check/working.hpp"

#include <algorithm>

#include "check/quantities.hpp"
#include "claim/signatures.hpp"
#include "eval/evaluator.hpp"
#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_values_shown = 40;
constexpr std::size_t longest_argument = 40;
constexpr std::size_t largest_vector_shown = 8;
constexpr std::int64_t terms_at_each_end = 3;
constexpr std::int64_t most_pairs_tried = 2000;
constexpr Work work_for_one_value = 100 * millisecond_of_work;
constexpr Work work_for_all_values = 2 * second_of_work;

// Walks the claim from the inside out. What depends on the variable of a sum, or of a quantifier
// without a witness, has many values. Of those it shows the first and the last few that the
// conclusion takes from the orbit.
class Workings {
 public:
  Workings(const Program& program, const std::vector<Quantity>& witness, Model& model,
           std::int64_t horizon)
      : program_(program),
        witness_(witness),
        model_(model),
        scheme_(model.given().scheme.get()),
        evaluator_(model, program.layout, horizon, horizon + 1000) {
    for (const Mention& mention : program.mentions) mentions_.emplace(mention.term.get(), &mention);
  }

  Working run() {
    for (const auto& [binder, pin] : program_.variables) bind(binder, true);
    for (const Program::Condition& assumption : program_.assumptions)
      visit(*assumption.term, false);
    is_in_conclusion_ = true;
    visit(*program_.conclusion, true);
    return std::move(working_);
  }

 private:
  void bind(const Binder& binder, bool has_witness) {
    for (const TermPointer& end : binder.data) visit(*end, false);
    const Quantity* value = has_witness ? find_quantity(witness_, binder.name) : nullptr;
    if (value == nullptr || value->entries.empty() || !bound_.insert(binder.name).second) return;
    evaluator_.assign(binder.slot, value_of(*value));
    known_.insert(binder.slot);
  }

  std::optional<Value> try_value(const Term& term) {
    const auto is_known = [&](Slot slot) -> bool { return known_.contains(slot); };
    if (!std::all_of(term.free.begin(), term.free.end(), is_known)) return std::nullopt;
    return try_computing([&]() -> Value { return evaluator_.value(term); });
  }

  // Exact where that is cheap. Nothing where it has no value, as behind a guard.
  [[nodiscard]] std::optional<Value> try_computing(const std::function<Value()>& compute) const {
    for (const Arithmetic& tier : {Arithmetic{256, true, 1L << 16}, hardware_tier}) {
      if (work_done() > end_) break;
      try {
        const ArithmeticScope scope(tier);
        const Budget budget(work_for_one_value * (tier.exact ? 1 : 10));
        return compute();
      } catch (const Obstacle&) {
        continue;
      } catch (const InputError&) {
        continue;
      }
    }
    return std::nullopt;
  }

  // The witness names one variable of each name, so it only serves where no other could be meant.
  void visit(const Term& term, bool has_witness) {
    if (term.op == Op::let) {
      visit(term[0], false);
      const std::optional<Value> value = try_value(term[0]);
      if (value) evaluator_.assign(term.slots[0], *value);
      if (value) known_.insert(term.slots[0]);
      if (!value) known_.erase(term.slots[0]);
      visit(term[1], has_witness);
    } else if (term.op == Op::choice) {
      visit(term[0], false);
      const std::optional<Value> test = try_value(term[0]);
      if (test) visit(term[std::get<Answer>(*test).truth == Truth::no ? 2 : 1], has_witness);
    } else if (term.binder) {
      bind(*term.binder, has_witness && fails(term));
      if (term.binder->domain == Binder::Domain::range && !known_.contains(term.binder->slot))
        visit_ends(term.binder->slot, *term.binder->data[0], *term.binder->data[1], term[0]);
      visit(term[0], has_witness);
    } else {
      for (const TermPointer& argument : term.arguments)
        visit(*argument, has_witness && term.type == Type::condition);
      if (term.op == Op::sum || term.op == Op::product)
        visit_ends(term.slots[0], term[0], term[1], term[2]);
      if (term.op == Op::metastable) show_windows(term);
    }
    if (term.op == Op::datum && (!term.arguments.empty() || term.datum->role == Role::other)) {
      Mention own{term.datum->name};
      if (const std::string owner = owner_of(*term.datum); !owner.empty())
        own.arguments.push_back({nullptr, owner});
      for (const TermPointer& argument : term.arguments) own.arguments.push_back({argument});
      note(own, term);
    }
    const auto [first, last] = mentions_.equal_range(&term);
    for (auto mention = first; mention != last; ++mention) note(*mention->second, term);
  }

  std::optional<std::int64_t> try_index(const Term& term) {
    const std::optional<Value> value = try_value(term);
    const Fraction* exact = value ? std::get<Real>(*value).fraction() : nullptr;
    return exact != nullptr && exact->bits() < 40 ? exact->to_index() : std::nullopt;
  }

  void visit_ends(Slot slot, const Term& from, const Term& to, const Term& body) {
    if (!is_in_conclusion_ || is_within_ends_ || !reads_orbit(body)) return;
    const std::optional<std::int64_t> first = try_index(from);
    const std::optional<std::int64_t> last = try_index(to);
    if (!first || !last) return;
    is_within_ends_ = true;
    known_.insert(slot);
    for (std::int64_t i = *first; i <= *last; ++i) {
      if (i == *first + terms_at_each_end) i = std::max(i, *last + 1 - terms_at_each_end);
      evaluator_.assign(slot, Real(i));
      visit(body, false);
    }
    known_.erase(slot);
    is_within_ends_ = false;
  }

  // Why `metastable` is no smaller: each of the last windows before it has a pair that is too far
  // apart.
  void show_windows(const Term& term) {
    const std::optional<std::int64_t> least = try_index(term);
    const std::optional<Value> diameter = try_value(term[0]);
    if (!least || !diameter) return;
    known_.insert(term.slots[0]);
    for (std::int64_t N = std::max<std::int64_t>(*least - terms_at_each_end, 0); N < *least; ++N) {
      evaluator_.assign(term.slots[0], Real(N));
      if (const std::optional<std::int64_t> end = try_index(term[1]))
        show_far_pair(*term.datum, N, *end, std::get<Real>(*diameter));
    }
    known_.erase(term.slots[0]);
  }

  void show_far_pair(const Signature& sequence, std::int64_t first, std::int64_t last,
                     const Real& diameter) {
    const auto at = [&](std::int64_t n) -> Value {
      return model_.datum(sequence, std::vector<Value>{Real(n)});
    };
    const auto name = [&](std::int64_t n) -> std::string {
      return sequence.name + "(" + std::to_string(n) + ")";
    };
    std::int64_t tried = 0;
    for (std::int64_t i = first; i < last && tried < most_pairs_tried; ++i) {
      for (std::int64_t j = i + 1; j <= last && ++tried < most_pairs_tried; ++j) {
        const std::optional<Value> distance = try_computing([&]() -> Value {
          const Value gap = ratecheck::apply(Op::subtract, at(i), at(j));
          return sequence.result == Type::scalar ? abs(std::get<Real>(gap)) : model_.norm_of(gap);
        });
        if (!distance) return;
        if (less(diameter, std::get<Real>(*distance)) != Truth::yes) continue;
        for (const std::int64_t n : {i, j})
          show(name(n), try_computing([&]() -> Value { return at(n); }), true);
        return show(
            (sequence.result == Type::scalar ? "abs(" : "norm(") + name(i) + " - " + name(j) + ")",
            distance, true);
      }
    }
  }

  // The f of prox(f, t, y), and empty for a name of its own.
  [[nodiscard]] std::string owner_of(const Signature& row) const {
    return scheme_ != nullptr && scheme_->find(row.name, true) != &row
               ? scheme_->declarations[row.id].name
               : "";
  }

  // Whether this quantifier is the one that the witness settles. Trying it moves its variables.
  bool fails(const Term& quantifier) {
    const std::optional<Value> value = try_value(quantifier);
    return !value ||
           std::get<Answer>(*value).truth == (quantifier.op == Op::all ? Truth::no : Truth::yes);
  }

  // Empty if it cannot be written briefly and exactly.
  std::string argument_text(const Term& term) {
    if (term.op == Op::datum && term.arguments.empty() && term.type == Type::vector)
      return term.datum->name;
    if (term.op == Op::datum && term.datum->role == Role::term) {
      const std::string index = argument_text(term[0]);
      return index.empty() ? "" : term.datum->name + "(" + index + ")";
    }
    const std::optional<Value> value = term.type <= Type::vector ? try_value(term) : std::nullopt;
    if (!value) return "";
    std::vector<std::string> entries;
    for (const Number& entry : to_quantity("", *value).entries) {
      if (entry.value.empty()) return "";
      entries.push_back(entry.value);
    }
    const std::string text =
        term.type == Type::vector ? "[" + join(entries, ", ") + "]" : entries[0];
    return text.size() <= longest_argument ? text : "";
  }

  void note(const Mention& mention, const Term& term) {
    // The instance shows its own constants.
    if (term.type > Type::vector || (scheme_ != nullptr && mention.arguments.empty() &&
                                     scheme_->find(mention.name, false) != nullptr))
      return;
    std::vector<std::string> arguments;
    for (const auto& [value, function] : mention.arguments) {
      if (arguments.emplace_back(value ? argument_text(*value) : function).empty()) return;
    }
    const std::string name =
        mention.name + (arguments.empty() ? "" : "(" + join(arguments, ", ") + ")");
    if (!shown_.contains(name))
      show(name, try_value(term), term.type == Type::vector || reads_orbit(term));
  }

  void show(const std::string& name, const std::optional<Value>& value, bool is_iterate) {
    if (!value || shown_.contains(name)) return;
    Quantity quantity = to_quantity(name, *value);
    const auto is_unknown = [](const Number& entry) -> bool {
      return entry.lower == "-inf" && entry.upper != "-inf";
    };
    if (quantity.entries.size() > largest_vector_shown ||
        std::any_of(quantity.entries.begin(), quantity.entries.end(), is_unknown))
      return;
    shown_.insert(name);
    std::vector<Quantity>& list = is_iterate ? working_.iterates : working_.bounds;
    working_.is_cut = working_.is_cut || list.size() == most_values_shown;
    if (list.size() == most_values_shown) list.erase(list.begin());  // the outer ones matter most
    list.push_back(std::move(quantity));
  }

  const Program& program_;
  const std::vector<Quantity>& witness_;
  Model& model_;
  const Scheme* scheme_;
  Evaluator evaluator_;
  Work end_ = work_done() + work_for_all_values;
  std::multimap<const Term*, const Mention*> mentions_;
  std::set<Slot> known_;
  std::set<std::string> bound_;
  std::set<std::string> shown_;
  bool is_in_conclusion_ = false;
  bool is_within_ends_ = false;  // nested ranges would multiply
  Working working_;
};

}  // namespace

Program program_at(const Claim& claim, const Given& given, const std::vector<Quantity>& point) {
  const auto is_at_point = [&](const Program::Function& function) -> bool {
    const Quantity* known = find_quantity(point, function.name);
    return known == nullptr || known->formula == function.formula;
  };
  for (Program& program : compile(claim, given)) {
    if (std::all_of(program.functions.begin(), program.functions.end(), is_at_point))
      return std::move(program);
  }
  throw Unavailable("the counterfunction of the result");
}

Working work_out(const Claim& claim, const std::vector<Quantity>& witness, Model& model,
                 std::int64_t horizon) {
  const ArithmeticScope scope(exact_tier);
  try {
    const Program program = program_at(claim, model.given(), witness);
    return Workings(program, witness, model, horizon).run();
  } catch (const Obstacle&) {
    return {};
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace ratecheck
