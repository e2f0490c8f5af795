#include "scheme/step.hpp"

#include <algorithm>

#include "eval/evaluator.hpp"
#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "operator/affine.hpp"
#include "ratecheck/error.hpp"
#include "text/invariant.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_nodes = 2000;

using Combination = std::vector<Sum::Addend>;

void group_addends(Sum& sum, const Step& step) {
  const auto argument_of = [&](const Sum::Addend& addend) -> std::optional<NodeIndex> {
    const auto* image = std::get_if<Image>(&step.nodes[addend.node].form);
    return image != nullptr ? std::optional(image->argument) : std::nullopt;
  };
  std::map<NodeIndex, Sum::Group> groups;

  // An image comes after its argument, so the latest goes first and tells whether that is needed.
  std::sort(sum.addends.begin(), sum.addends.end(),
            [](const Sum::Addend& a, const Sum::Addend& b) -> bool { return a.node < b.node; });
  for (std::size_t i = sum.addends.size(); i-- > 0;) {
    const NodeIndex node = sum.addends[i].node;
    const std::optional<NodeIndex> argument =
        groups.contains(node) ? std::nullopt : argument_of(sum.addends[i]);
    Sum::Group& group = groups[argument.value_or(node)];
    group.point = argument.value_or(node);
    if (argument) group.images.push_back(i);
    if (!argument) group.own = i;
  }
  for (auto& [point, group] : groups) sum.groups.push_back(std::move(group));
}

class StepBuilder {
 public:
  StepBuilder(const Scheme& scheme, std::vector<SequenceRules>& rules, const Timetable& timetable,
              Setting& setting)
      : sequences_(scheme.sequences), rules_(rules), lags_(timetable.lags), setting_(setting) {}

  Step build() {
    for (std::size_t s = 0; s < rules_.size(); ++s) step_.outputs.push_back(output(s));
    return std::move(step_);
  }

 private:
  Rule& rule() { return rules_[own_].rest; }

  // The row plus this is the rule's n.
  [[nodiscard]] std::int64_t offset(std::size_t s) const { return -lags_[s] - sequences_[s].shift; }
  [[nodiscard]] std::int64_t age(std::size_t s, const Rule::Reading& reading) const {
    return -(offset(s) + reading.index.value + lags_[reading.sequence()]);
  }

  NodeIndex output(std::size_t s) {
    if (const auto known = outputs_.find(s); known != outputs_.end()) return known->second;
    for (const Rule::Reading& reading : rules_[s].rest.readings) {
      if (reading.index.moves && age(s, reading) == 0) output(reading.sequence());
    }
    own_ = s;
    lets_.clear();
    bound_.clear();
    one_ = add({.numeral = {"1", "1"}, .spot = rule().formula.term->spot});
    const NodeIndex first_new = step_.nodes.size();
    const Combination whole = linear(rule().formula.term);
    const bool is_new_image = is_plain(whole) && whole[0].node >= first_new &&
                              std::holds_alternative<Image>(step_.nodes[whole[0].node].form);
    return outputs_[s] = is_new_image ? whole[0].node : sum_node(whole);
  }

  // Terms
  TermPointer add(Term term) { return add_term(std::move(term), rule().formula.layout); }
  TermPointer operation(Op op, const TermPointer& a, const TermPointer& b) {
    return add({.op = op, .arguments = {a, b}, .spot = b->spot});
  }
  TermPointer times(const TermPointer& a, const TermPointer& b) {
    if (a == one_ || b == one_) return a == one_ ? b : a;
    return operation(Op::multiply, a, b);
  }

  // With the arguments of the definitions around it.
  TermPointer closed(TermPointer term) {
    for (auto let = lets_.rbegin(); let != lets_.rend(); ++let) {
      const auto& [slot, argument] = *let;
      if (term->depends_on(slot))
        term = add({.op = Op::let,
                    .type = term->type,
                    .arguments = {argument, term},
                    .slots = {slot},
                    .spot = term->spot});
    }
    return term;
  }

  bool follows_orbit(const TermPointer& term) {
    const TermPointer whole = closed(term);
    return whole->depends_on(Rule::n) && reads_orbit(*whole);
  }

  std::optional<Value> constant(const TermPointer& term) {
    const TermPointer whole = closed(term);
    if (whole->depends_on(Rule::n) || reads_orbit(*whole)) return std::nullopt;
    Evaluator evaluator(setting_, rule().formula.layout, endless_horizon);
    return value_in_advance(*whole, evaluator);
  }

  // Nodes
  NodeIndex add_node(StepNode node) {
    if (step_.nodes.size() == most_nodes)
      fail(rule().formula.term->spot,
           "the step passes the limit of 2000 vector operations; name a shared part as a sequence");
    step_.nodes.push_back(std::move(node));
    return step_.nodes.size() - 1;
  }

  [[nodiscard]] std::size_t width_of(Type type) const {
    return type == Type::scalar ? 1 : setting_.dimension();
  }
  [[nodiscard]] bool is_plain(const Combination& sum) const {
    return sum.size() == 1 && sum[0].coefficient.term == one_;
  }
  [[nodiscard]] Combination plain(NodeIndex node) const { return {{{own_, one_}, node}}; }

  NodeIndex sum_node(const Combination& addends) {
    Sum sum{addends};
    group_addends(sum, step_);
    return add_node({std::move(sum), step_.nodes[addends[0].node].width});
  }

  NodeIndex node_of(const Combination& sum) { return is_plain(sum) ? sum[0].node : sum_node(sum); }

  Combination formula(const TermPointer& term) {
    return plain(add_node({PlainFormula{{own_, closed(term)}}, width_of(term->type)}));
  }

  Combination scaled(const TermPointer& factor, Combination sum) {
    for (Sum::Addend& addend : sum)
      addend.coefficient.term = times(factor, addend.coefficient.term);
    return sum;
  }

  Combination negated(Combination sum) {
    for (Sum::Addend& addend : sum) {
      TermPointer& coefficient = addend.coefficient.term;
      coefficient = add({.op = Op::negate, .arguments = {coefficient}, .spot = coefficient->spot});
    }
    return sum;
  }

  Combination joined(Combination sum, const Combination& other) {
    for (const Sum::Addend& addend : other) {
      const auto like = std::find_if(sum.begin(), sum.end(), [&](const Sum::Addend& own) -> bool {
        return own.node == addend.node;
      });
      if (like == sum.end()) {
        sum.push_back(addend);
      } else {
        like->coefficient.term =
            operation(Op::add, like->coefficient.term, addend.coefficient.term);
      }
    }
    return sum;
  }

  // Multiplies out what is linear in a term of any type. `part` gives the form of an operand.
  template <class Part>
  std::optional<Combination> distributed(const TermPointer& term, const Part& part) {
    const std::vector<TermPointer>& operands = term->arguments;
    const auto is_factor = [&](const TermPointer& operand) -> bool {
      return operand->type == Type::scalar &&
             (term->type != Type::scalar || !follows_orbit(operand));
    };
    switch (term->op) {
      case Op::let: lets_.emplace_back(term->slots[0], operands[0]); return part(operands[1]);
      case Op::negate: return negated(part(operands[0]));
      case Op::add:
      case Op::subtract: {
        const Combination first = part(operands[0]);
        return joined(first, term->op == Op::add ? part(operands[1]) : negated(part(operands[1])));
      }
      case Op::divide:
        if (!is_factor(operands[1])) return std::nullopt;
        return scaled(operation(Op::divide, one_, closed(operands[1])), part(operands[0]));
      case Op::multiply:
        if (is_factor(operands[0])) return scaled(closed(operands[0]), part(operands[1]));
        if (is_factor(operands[1])) return scaled(closed(operands[1]), part(operands[0]));
        return std::nullopt;
      default: return std::nullopt;
    }
  }

  [[nodiscard]] const TermPointer& argument_for(const Term& variable) const {
    const auto let = std::find_if(lets_.begin(), lets_.end(),
                                  [&](const std::pair<Slot, TermPointer>& own) -> bool {
                                    return own.first == variable.slots[0];
                                  });
    invariant(let != lets_.end(), "a variable of a rule is its n or a definition's argument");
    return let->second;
  }

  Combination linear(const TermPointer& term) {
    spend(200);
    if (term->type == Type::scalar && !follows_orbit(term))
      return scaled(closed(term), formula(one_));
    if (!closed(term)->depends_on(Rule::n)) return formula(term);
    if (term->op == Op::variable) {
      if (!bound_.contains(term->slots[0]))
        bound_[term->slots[0]] = linear(TermPointer(argument_for(*term)));
      return bound_[term->slots[0]];
    }
    std::optional<Combination> sum = distributed(
        term, [this](const TermPointer& operand) -> Combination { return linear(operand); });
    if (!sum && term->op == Op::multiply && (*term)[0].type == Type::matrix)
      sum = product(term->arguments[0], node_of(linear(term->arguments[1])));
    if (!sum && term->op == Op::datum) sum = datum(term);
    return sum && !sum->empty() ? *sum : formula(term);
  }

  // Empty unless the matrix is a combination of constant, rational ones.
  Combination product(const TermPointer& matrix, NodeIndex y) {
    bool is_whole = true;
    const auto part = [&](const TermPointer& operand) -> Combination {
      Combination own = product(operand, y);
      is_whole = is_whole && !own.empty();
      return own;
    };
    if (const std::optional<Combination> sum = distributed(matrix, part))
      return is_whole ? *sum : Combination();
    if (matrix->op == Op::variable) return product(TermPointer(argument_for(*matrix)), y);
    if (matrix->op == Op::datum)
      return matrix->datum->role == Role::identity ? plain(y) : image_under(*matrix->datum, y);
    const std::optional<Value> value = constant(matrix);
    const std::optional<ExactMatrix> exact =
        value ? to_exact(std::get<RealMatrix>(*value)) : std::nullopt;
    if (!exact || exact->size() != setting_.dimension()) return {};
    return image_under(Affine(*exact), "a matrix", y);
  }

  Combination add_image(Image image) {
    return plain(add_node({std::move(image), setting_.dimension()}));
  }

  Combination image_under(const Map& map, const std::string& name, NodeIndex y) {
    const ArithmeticScope scope({});
    return add_image({y, map->stretch(setting_.norm_kind()), name, {map}});
  }

  Combination image_under(const Signature& symbol, NodeIndex y) {
    const auto [known, is_new] = images_.try_emplace({&symbol, y}, step_.nodes.size());
    return is_new
               ? add_image({y, setting_.stretch_of(symbol), symbol.name, setting_.maps_of(symbol)})
               : plain(known->second);
  }

  std::optional<Combination> datum(const TermPointer& term) {
    const Signature& symbol = *term->datum;
    if (symbol.role == Role::term) return reading(*term);
    if (symbol.role != Role::map && symbol.role != Role::resolvent) return std::nullopt;
    const NodeIndex y = node_of(linear(term->arguments.back()));
    if (term->arguments.size() == 1) return image_under(symbol, y);
    const RulePart selector{own_, closed(term->arguments[0])};
    if (symbol.role == Role::map) {
      Image member{y, setting_.stretch_of(symbol), symbol.name, setting_.maps_of(symbol), selector};
      const auto index = rule().members.find(term.get());
      const std::int64_t first_n = std::ssize(rules_[own_].first_terms) - sequences_[own_].shift;
      if (index == rule().members.end() || index->second.at(first_n) < 0)
        return add_image(std::move(member));
      const std::size_t position =
          static_cast<std::size_t>(index->second.value) % member.maps.size();
      if (!index->second.moves)
        return image_under(member.maps[position], symbol.name + "_" + std::to_string(position), y);
      member.phase = offset(own_) + index->second.value;
      return add_image(std::move(member));
    }
    const std::optional<Value> t = constant(term->arguments[0]);
    const Fraction* exact = t ? std::get<Real>(*t).fraction() : nullptr;
    if (exact != nullptr && *exact > 0)
      return image_under(setting_.resolvent_of(symbol, *exact), symbol.name, y);

    // A resolvent is firmly nonexpansive, and the instance only has one where that is proved.
    return add_image({y, Stretch::between(0, 1), symbol.name, {}, selector, &symbol});
  }

  std::optional<Combination> reading(const Term& term) {
    const std::vector<Rule::Reading>& readings = rule().readings;
    const auto found =
        std::find_if(readings.begin(), readings.end(),
                     [&](const Rule::Reading& own) -> bool { return own.term == &term; });
    invariant(found != readings.end(), "each term that a rule reads has an index");
    if (!found->index.moves) return std::nullopt;
    const std::int64_t rows = age(own_, *found);
    if (rows == 0) return plain(outputs_.at(found->sequence()));
    const auto [known, is_new] =
        earlier_.try_emplace({found->sequence(), rows}, step_.nodes.size());
    if (is_new) add_node({EarlierTerm{found->sequence(), rows}, width_of(term.type)});
    return plain(known->second);
  }

  const std::vector<Sequence>& sequences_;
  std::vector<SequenceRules>& rules_;
  const std::vector<std::int64_t>& lags_;
  Setting& setting_;
  Step step_;
  std::map<std::size_t, NodeIndex> outputs_;
  std::map<std::pair<std::size_t, std::int64_t>, NodeIndex> earlier_;
  std::map<std::pair<const Signature*, NodeIndex>, NodeIndex> images_;

  // Of the rule that is being read. Every binding has a slot of its own, so none is ever dropped.
  std::size_t own_ = 0;
  TermPointer one_;
  std::vector<std::pair<Slot, TermPointer>> lets_;
  std::map<Slot, Combination> bound_;
};

}  // namespace

Step make_step(const Scheme& scheme, std::vector<SequenceRules>& rules, const Timetable& timetable,
               Setting& setting) {
  const ArithmeticScope exactly(exact_tier);
  return StepBuilder(scheme, rules, timetable, setting).build();
}

}  // namespace ratecheck
