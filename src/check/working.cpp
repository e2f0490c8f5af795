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
constexpr Work work_for_one_value = 100 * millisecond_of_work;
constexpr Work work_for_all_values = 2 * second_of_work;

// Walks the claim from the inside out. What depends on the variable of a sum or of a quantifier
// without a witness has no single value, and is passed over.
class Workings {
 public:
  Workings(const Program& program, const std::vector<Quantity>& witness, Model& model,
           std::int64_t horizon)
      : program_(program),
        witness_(witness),
        scheme_(model.given().scheme.get()),
        evaluator_(model, program.layout, horizon, horizon + 1000) {
    for (const Mention& mention : program.mentions) mentions_.emplace(mention.term.get(), &mention);
  }

  Working run() {
    for (const auto& [binder, pin] : program_.variables) bind(binder, true);
    for (const Program::Condition& assumption : program_.assumptions)
      visit(*assumption.term, false);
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

  // Exact where that is cheap. Nothing where it has no value, as behind a guard.
  std::optional<Value> try_value(const Term& term) {
    const auto is_known = [&](Slot slot) -> bool { return known_.contains(slot); };
    if (!std::all_of(term.free.begin(), term.free.end(), is_known)) return std::nullopt;
    for (const Arithmetic& tier : {Arithmetic{256, true, 1L << 16}, hardware_tier}) {
      if (work_done() > end_) break;
      try {
        const ArithmeticScope scope(tier);
        const Budget budget(work_for_one_value * (tier.exact ? 1 : 10));
        return evaluator_.value(term);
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
      visit(term[1], has_witness);
    } else if (term.op == Op::choice) {
      visit(term[0], false);
      const std::optional<Value> test = try_value(term[0]);
      if (test) visit(term[std::get<Answer>(*test).truth == Truth::no ? 2 : 1], has_witness);
    } else if (term.binder) {
      bind(*term.binder, has_witness && fails(term));
      visit(term[0], has_witness);
    } else {
      for (const TermPointer& argument : term.arguments)
        visit(*argument, has_witness && term.type == Type::condition);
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
    const std::optional<Value> value = shown_.contains(name) ? std::nullopt : try_value(term);
    if (!value) return;
    Quantity quantity = to_quantity(name, *value);
    const auto is_unknown = [](const Number& entry) -> bool {
      return entry.lower == "-inf" && entry.upper != "-inf";
    };
    if (quantity.entries.size() > largest_vector_shown ||
        std::any_of(quantity.entries.begin(), quantity.entries.end(), is_unknown))
      return;
    shown_.insert(name);
    const bool is_iterate = term.type == Type::vector || reads_orbit(term);
    std::vector<Quantity>& list = is_iterate ? working_.iterates : working_.bounds;
    working_.is_cut = working_.is_cut || list.size() == most_values_shown;
    if (list.size() == most_values_shown) list.erase(list.begin());  // the outer ones matter most
    list.push_back(std::move(quantity));
  }

  const Program& program_;
  const std::vector<Quantity>& witness_;
  const Scheme* scheme_;
  Evaluator evaluator_;
  Work end_ = work_done() + work_for_all_values;
  std::multimap<const Term*, const Mention*> mentions_;
  std::set<Slot> known_;
  std::set<std::string> bound_;
  std::set<std::string> shown_;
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
