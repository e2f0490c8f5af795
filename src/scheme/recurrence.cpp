#include "scheme/recurrence.hpp"

#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "text/invariant.hpp"

namespace ratecheck {

Recurrence::Recurrence(const Given& given, Setting& world) : scheme(given.scheme), setting(world) {
  for (const Sequence& sequence : scheme->sequences) {
    SequenceRules& own = rules.emplace_back();
    for (const Syntax& term : sequence.first_terms)
      own.first_terms.push_back(make_rule(term, "", given, setting));
    own.rest = make_rule(sequence.rule, sequence.index, given, setting);
  }
  timetable = make_timetable(*scheme, rules);
  step = make_step(*scheme, rules, timetable, setting);
}

std::size_t Recurrence::state_size() const {
  std::size_t row = 0;
  for (std::size_t s = 0; s < count(); ++s) row += width(s);
  return row * static_cast<std::size_t>(timetable.depth);
}

RuleEvaluator::RuleEvaluator(const Recurrence& recurrence) : recurrence_(recurrence) {
  for (const SequenceRules& own : recurrence.rules)
    evaluators_.push_back(
        std::make_unique<Evaluator>(*this, own.rest.formula.layout, endless_horizon));
}

RealVector RuleEvaluator::evaluate(Evaluator& evaluator, const Term& term, std::size_t sequence,
                                   std::size_t width, std::int64_t row) {
  evaluator.assign(Rule::n, Real(row + recurrence_.offset(sequence)));
  Value value;
  try {
    value = evaluator.value(term);
  } catch (const InputError& error) {
    std::string message = error.what();
    replace_all(message, std::string(remedy_for_no_value),
                ", in the rule for " + recurrence_.scheme->sequences[sequence].name + "(" +
                    std::to_string(row - recurrence_.row_of(sequence, 0)) +
                    "); change the rule, or give that term a rule of its own");
    throw InputError(message);
  }
  RealVector entries = term.type == Type::scalar ? RealVector{std::get<Real>(value)}
                                                 : std::get<RealVector>(std::move(value));
  if (entries.size() != width) {
    fail(term.spot, "this vector has " + std::to_string(entries.size()) +
                        " entries, but the dimension is " + std::to_string(width) +
                        "; give every vector that many");
  }
  for (const Real& entry : entries) {
    if (entry.infinite_sign() != 0)
      fail(term.spot,
           "this is infinite, and so can be no part of a term; keep the point inside the "
           "indicator's set");
  }
  return entries;
}

// Each term has an evaluator of its own, since it may be asked for in the middle of another.
const RealVector& RuleEvaluator::in_prelude(std::size_t sequence, std::int64_t row) {
  const std::tuple key(arithmetic().bits, arithmetic().exact, sequence, row);
  if (const auto known = prelude_.find(key); known != prelude_.end()) return known->second;
  const std::int64_t index = row - recurrence_.row_of(sequence, 0);
  RealVector term(recurrence_.width(sequence));
  if (index >= 0) {
    const Formula& formula = recurrence_.rules[sequence].rule_for(index).formula;
    Evaluator fresh(*this, formula.layout, endless_horizon);
    term = evaluate(fresh, *formula.term, sequence, term.size(), row);
    for (Real& entry : term) entry = row == 0 ? entry : entry.shortened();
  }
  return prelude_[key] = std::move(term);
}

RealVector RuleEvaluator::value(const RulePart& part, std::size_t width, std::int64_t row,
                                const Memory& memory) {
  row_ = row;
  memory_ = &memory;
  return evaluate(*evaluators_[part.sequence], *part.term, part.sequence, width, row);
}

Map RuleEvaluator::map_for(const Image& image, const Real& selector) const {
  try {
    if (image.maps.empty()) {
      if (*selector.fraction() <= 0)
        throw Undefined("the step " + brief(selector) + " of a resolvent is not positive");
      return recurrence_.setting.resolvent_of(*image.symbol, *selector.fraction());
    }
    const Fraction& index = exact_natural(selector, "the index of a map");
    const Fraction l = Fraction::from_size(image.maps.size());
    return image.maps[static_cast<std::size_t>((index - floor(index / l) * l).to_index().value())];
  } catch (const Undefined& cause) {
    fail(image.selector.term->spot, std::string("no value: ") + cause.what() + "; change the rule");
  }
}

Value RuleEvaluator::datum(const Signature& symbol, std::span<const Value> arguments) {
  if (symbol.role != Role::term) {
    Value value = recurrence_.setting.datum(symbol, arguments);
    if (arithmetic().exact && symbol.role == Role::given &&
        std::get<Real>(value).fraction() == nullptr)
      last_irrational_ = symbol.name + "(" + brief(arguments[0]) + ")";
    return value;
  }
  const std::int64_t index =
      exact_natural(std::get<Real>(arguments[0]), "an index").to_index().value();
  const std::int64_t row = recurrence_.row_of(symbol.sequence, index);
  const bool is_early = row < recurrence_.timetable.start;
  invariant(is_early || (memory_ != nullptr && *memory_ && row <= row_),
            "a rule reads only what has been computed");
  RealVector term =
      is_early ? in_prelude(symbol.sequence, row) : (*memory_)(symbol.sequence, row_ - row);
  return symbol.result == Type::scalar ? Value(term[0]) : Value(std::move(term));
}

std::int64_t RuleEvaluator::least_stable_window(const Signature& /*sequence*/,
                                                const Real& /*epsilon*/,
                                                const std::function<Real(std::int64_t)>& /*end*/,
                                                std::int64_t /*horizon*/) {
  throw Unavailable("a rule cannot use 'metastable'");
}

}  // namespace ratecheck
