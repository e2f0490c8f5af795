#include "theory/xu/step_family.hpp"

#include <map>

#include "number/budget.hpp"
#include "theory/xu/power_product.hpp"

namespace ratecheck {
namespace {

constexpr int most_rewritten_terms = 2000;

std::optional<Fraction> as_rational(const MaybeProduct& a) {
  return a && a->factors.empty() ? a->coefficient() : std::nullopt;
}

// Writes terms in n as products of powers in t = n - first.
class StepAlgebra {
 public:
  StepAlgebra(GivenFormula& formula, const Fraction& first) : evaluator_(formula.evaluator()) {
    bound_[formula.parameters().front()] =
        PowerProduct::of(Univariate::variable() + Univariate(first));
  }

  MaybeProduct of(const Term& term) {
    spend(0);
    if (++visited_ > most_rewritten_terms || term.type != Type::scalar) return std::nullopt;
    if (term.free.empty()) {
      const Real value = evaluator_.scalar(term);
      if (value.fraction() != nullptr) return PowerProduct::of(Univariate(*value.fraction()));
    }
    switch (term.op) {
      case Op::variable: return bound_[term.slots[0]];
      case Op::let: return bind(term) ? of(term[1]) : std::nullopt;
      case Op::negate: return negated(term[0]);
      case Op::add: return sum_of(of(term[0]), of(term[1]));
      case Op::subtract: return sum_of(of(term[0]), negated(term[1]));
      case Op::multiply: return product_of(of(term[0]), of(term[1]));
      case Op::divide: return product_of(of(term[0]), power_of(of(term[1]), -1));
      case Op::power: return raised(of(term[0]), of(term[1]));
      case Op::sqrt: return power_of(of(term[0]), Fraction(1, 2));
      case Op::abs: return power_of(power_of(of(term[0]), 2), Fraction(1, 2));
      case Op::exp: return exponential_of(term[0]);
      default: return std::nullopt;
    }
  }

  // Whether the term is 1/ceil(sqrt(n + 1)), with any spelling of the 1 and of the root.
  bool is_staircase(const Term& term, const Fraction& first) {
    if (term.op == Op::let) return bind(term) && is_staircase(term[1], first);
    if (term.op != Op::divide && term.op != Op::power) return false;
    const bool divides = term.op == Op::divide;
    const Term& height = term[divides ? 1 : 0];
    if (height.op != Op::ceil || as_rational(of(term[divides ? 0 : 1])) != (divides ? 1 : -1))
      return false;
    const MaybeProduct root =
        power_of(PowerProduct::of(Univariate::variable() + Univariate(first + 1)), Fraction(1, 2));
    return as_rational(product_of(of(height[0]), power_of(root, -1))) == 1;
  }

 private:
  bool bind(const Term& let) {
    const MaybeProduct value = of(let[0]);
    bound_[let.slots[0]] = value;
    return value.has_value();
  }

  MaybeProduct negated(const Term& term) { return product_of(PowerProduct{-1}, of(term)); }

  static MaybeProduct raised(const MaybeProduct& base, const MaybeProduct& exponent) {
    const std::optional<Fraction> rational = as_rational(exponent);
    return rational ? power_of(base, *rational) : std::nullopt;
  }

  // exp(term), for a rational combination of logarithms.
  MaybeProduct exponential_of(const Term& term) {
    if (++visited_ > most_rewritten_terms) return std::nullopt;
    switch (term.op) {
      case Op::ln: {
        const MaybeProduct argument = of(term[0]);
        return argument && argument->is_positive() ? argument : std::nullopt;
      }
      case Op::negate: return power_of(exponential_of(term[0]), -1);
      case Op::add: return product_of(exponential_of(term[0]), exponential_of(term[1]));
      case Op::subtract:
        return product_of(exponential_of(term[0]), power_of(exponential_of(term[1]), -1));
      case Op::divide: return raised(exponential_of(term[0]), power_of(of(term[1]), -1));
      case Op::multiply: {
        const std::size_t factor = term[0].free.empty() ? 0 : 1;
        return raised(exponential_of(term[1 - factor]), of(term[factor]));
      }
      default: return std::nullopt;
    }
  }

  Evaluator& evaluator_;
  std::map<Slot, MaybeProduct> bound_;
  int visited_ = 0;
};

}  // namespace

std::optional<Node> recognise_family(GivenFormula& formula, const Node& table) {
  const Node* head = table.find("head");
  const Fraction first = Fraction::from_size(head != nullptr ? head->items.size() : 0);
  Node family{.key = table.key, .place = table.place};
  const auto add = [&](const std::string& key, const std::string& text) -> void {
    family.items.push_back({Node::Kind::text, key, text, {}, formula.place()});
  };
  StepAlgebra algebra(formula, first);
  if (algebra.is_staircase(formula.term(), first)) {
    add("family", "staircase");
  } else {
    const MaybeProduct form = algebra.of(formula.term());
    if (!form || !form->is_positive() || !form->coefficient() || form->factors.size() != 1)
      return std::nullopt;
    const Univariate& base = form->factors[0].base;
    const Fraction exponent = -form->factors[0].exponent;
    if (base.degree() != 1 || exponent < Fraction(1, 1000) || exponent > 1000) return std::nullopt;
    add("family", exponent == 1 ? "harmonic" : "power");
    add("scale", form->coefficient()->to_string());
    add("shift", (base.coefficient(0) - first).to_string());
    if (exponent != 1) add("exponent", exponent.to_string());
  }
  if (head != nullptr) family.items.push_back(*head);
  return family;
}

std::string family_text(const Node& family) {
  std::vector<std::string> parameters;
  for (const char* key : {"scale", "shift", "exponent"}) {
    if (const Node* value = family.find(key))
      parameters.push_back(value->key + " = " + value->text);
  }
  return "the " + family.find("family")->text + " family" + (parameters.empty() ? "" : " with ") +
         join(parameters, ", ");
}

}  // namespace ratecheck
