// The entries of `let` that are about numbers: reals, sequences, conditions and rates.
#include "eval/ladder.hpp"
#include "instance/let_prover.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/shorten.hpp"
#include "sequence/decay.hpp"
#include "sequence/every_index.hpp"
#include "sequence/series.hpp"

namespace ratecheck {
namespace {

// An open range inside a condition is sampled this far, and a sum may go much further.
constexpr std::int64_t inner_horizon = 200;
constexpr std::int64_t inner_margin = 1'000'000;

TermPointer joined_by(Op op, const TermPointer& a, const TermPointer& b, Layout& layout) {
  return add_term({.op = op, .type = Type::condition, .arguments = {a, b}, .spot = a->spot},
                  layout);
}

// The comparison that makes a condition fail, with its sides as hints.
std::string reading_of(const Term& condition, Evaluator& evaluator, std::vector<Real>& hints) {
  const ArithmeticScope exactly(exact_tier);
  const Term* term = &condition;
  std::string point;
  evaluator.take_witnesses();
  while (term->op == Op::let || term->op == Op::conjunction || term->op == Op::all) {
    if (evaluator.truth(*term) != Truth::no) return "it is false";
    for (const auto& [name, value] : evaluator.take_witnesses())
      point += term == &condition ? "at " + name + " = " + brief(value) + " " : "";
    const bool second = term->op == Op::let ||
                        (term->op == Op::conjunction && evaluator.truth((*term)[0]) != Truth::no);
    term = &(*term)[second ? 1 : 0];
  }
  if (term->op != Op::less && term->op != Op::less_equal && term->op != Op::equal)
    return point + "it is false";
  const Value smaller = evaluator.value((*term)[0]);
  const Value larger = evaluator.value((*term)[1]);
  if (const auto* matrix = std::get_if<RealMatrix>(&smaller);
      matrix != nullptr && term->op == Op::less_equal) {
    const std::optional<ExactMatrix> gap = to_exact(std::get<RealMatrix>(larger) - *matrix);
    if (const std::optional<ExactVector> direction =
            gap ? negative_direction(*gap + transpose(*gap)) : std::nullopt) {
      const RealVector v = to_real(whole_multiple(*direction));
      hints = {dot(*matrix * v, v) / dot(v, v),
               dot(std::get<RealMatrix>(larger) * v, v) / dot(v, v)};
      return point + "at v = " + brief(v) + " the forms <Mv, v>/|v|^2 read " + brief(hints[0]) +
             " <= " + brief(hints[1]);
    }
  }
  if ((*term)[0].type == Type::scalar) hints = {std::get<Real>(larger), std::get<Real>(smaller)};
  const std::string sign = term->op == Op::equal ? "=="
                                                 : std::string(term->flipped ? ">" : "<") +
                                                       (term->op == Op::less ? "" : "=");
  const bool hides_gap = !hints.empty() && brief(smaller).starts_with("about");
  return point + "it reads " + brief(term->flipped ? larger : smaller) + " " + sign + " " +
         brief(term->flipped ? smaller : larger) +
         (hides_gap ? ", which is off by " + brief(abs(hints[1] - hints[0])) : "");
}

}  // namespace

LetProver::Finding LetProver::test_every_index(const Term& condition, Slot n,
                                               const std::string& name, const Fraction& first,
                                               Evaluator& evaluator) {
  const auto [truth, index] = decide_from(condition, n, first, model_.formula_range_, evaluator);
  Finding found{truth, "it holds for every " + name + " >= " + first.to_string()};
  if (truth == Truth::yes_on_samples)
    found.evidence =
        "it was checked for " + name + " in " + first.to_string() + ".." + index.to_string();
  if (truth == Truth::unknown)
    found.evidence = "it could not be decided at " + name + " = " + index.to_string();
  if (truth != Truth::no) return found;
  evaluator.assign(n, Real(index));
  found.evidence = "at " + name + " = " + index.to_string() + " " +
                   reading_of(condition, evaluator, found.hints);
  return found;
}

LetProver::Finding LetProver::test_condition(const Term& condition, Evaluator& evaluator) {
  const Budget budget(work_for_one_condition());
  if (condition.op == Op::conjunction && condition.scans_to_horizon) {
    Finding first = test_condition(condition[0], evaluator);
    if (first.truth == Truth::no) return first;
    const Finding second = test_condition(condition[1], evaluator);
    return second.truth < first.truth ? second : first;
  }
  if (condition.op == Op::all && condition.binder->is_open() &&
      condition.binder->sampling == Binder::Sampling::standard) {
    const Binder& binder = *condition.binder;
    const Real bound = evaluator.scalar(*binder.data[0]);
    const Real first = binder.domain == Binder::Domain::above ? floor(bound) + 1 : ceil(bound);
    return test_every_index(condition[0], binder.slot, binder.name,
                            exact_integer(first, "the start of a range"), evaluator);
  }
  Finding found{decide(condition, evaluator), "it holds for these values"};
  if (found.truth == Truth::no) found.evidence = reading_of(condition, evaluator, found.hints);
  if (found.truth == Truth::yes_on_samples)
    found.evidence = "it was checked on " + evaluator.samples_used();
  if (found.truth == Truth::no_on_samples) return {Truth::unknown, "no witness was found"};
  if (found.truth == Truth::unknown) found.evidence = "it could not be decided";
  return found;
}

LetProver::Finding LetProver::test_condition(const Syntax& condition) {
  const Formula formula = compile(condition, {}, model_.given(), Type::condition);
  Evaluator evaluator(model_, formula.layout, inner_horizon, inner_margin);
  return test_condition(*formula.term, evaluator);
}

// Only a function with an indicator can make a term infinite.
void LetProver::require_finite_terms(const Definition& value) const {
  const Formula term = compile(entry_.use(), {hidden_index}, model_.given(), std::nullopt);
  std::vector<const Signature*> data;
  collect_data(*term.term, data);
  for (const Signature* symbol : data) {
    if (symbol->role == Role::function && model_.function_of(*symbol).domain())
      fail(value.place, "the terms of " + in_quotes(entry_.name) + " must be finite, and " +
                            in_quotes(symbol->name) + " can be infinite; write them without it");
  }
}

LetProver::Finding LetProver::between_ends() {
  const Definition& value = define();
  const bool is_sequence = entry_.kind == Declaration::Kind::sequence;
  std::vector<std::pair<Syntax, Type>> parts{{entry_.use(), Type::scalar}};
  compile(*value.body, value.parameters, model_.given());
  if (!is_sequence) held_.constant = value_of(parts[0].first);
  if (is_sequence) require_finite_terms(value);

  for (std::size_t i = 0; i < entry_.set.children.size(); ++i) {
    const Syntax& end = entry_.set.children[i];
    if (!is_missing_end(end, i == 1)) parts.emplace_back(end, Type::scalar);
  }
  if (parts.size() == 1) return {};
  Formula all = compile(parts, {hidden_index}, model_.given());
  const std::vector<TermPointer>& terms = all.term->arguments;
  const bool has_lower = !is_missing_end(entry_.set.children[0], false);
  TermPointer condition = has_lower ? joined_by(Op::less_equal, terms[1], terms[0], all.layout)
                                    : joined_by(Op::less_equal, terms[0], terms[1], all.layout);
  if (terms.size() == 3)
    condition = joined_by(Op::conjunction, condition,
                          joined_by(Op::less_equal, terms[0], terms[2], all.layout), all.layout);
  Evaluator evaluator(model_, all.layout, inner_horizon, inner_margin);
  if (is_sequence) return test_every_index(*condition, 0, "n", 0, evaluator);
  Finding found = test_condition(*condition, evaluator);
  if (found.truth == Truth::yes) found.evidence = entry_.name + " = " + brief(*held_.constant);
  return found;
}

LetProver::Finding LetProver::bounded_vectors() {
  const Definition& value = define();
  compile(*value.body, value.parameters, model_.given(), Type::vector);
  require_finite_terms(value);
  Formula all = compile({{entry_.use("n"), Type::vector}, {entry_.set.children[0], Type::scalar}},
                        {"n"}, model_.given());
  const TermPointer& e = all.term->arguments[0];
  const TermPointer size =
      add_term({.op = Op::norm, .arguments = {e}, .spot = e->spot}, all.layout);
  const TermPointer condition = joined_by(Op::less_equal, size, all.term->arguments[1], all.layout);
  Evaluator evaluator(model_, all.layout, inner_horizon, inner_margin);
  return test_every_index(*condition, 0, "n", 0, evaluator);
}

LetProver::Finding LetProver::natural() {
  const Real bound = value_of(entry_.set.children[1]);
  const Real least = max(entry_.set.text == ">" ? floor(bound) + 1 : ceil(bound), 0);
  const Node* given = model_.values_.find(entry_.name);
  if (given == nullptr && least.fraction() == nullptr)
    throw Imprecise("its bound is too close to an integer to find the least " + entry_.name);
  const Fraction K = given != nullptr ? read_number(*given) : *least.fraction();
  const std::string remedy =
      least.fraction() != nullptr
          ? entry_.name + " = " + least.fraction()->to_string() + " would do, or leave it out"
          : "give a larger integer";
  if (!K.is_integer() || K < 0)
    refuse_with(entry_.name + " = " + brief(K) + " is no natural number",
                remedy + "; for a real one put '" + entry_.name + " in reals' before this entry");
  held_.constant = Real(K);
  if (given == nullptr) model_.values_.set(entry_.name, {Node::Kind::text, "", K.to_string()});
  const Finding found = test_condition(entry_.set);
  if (found.truth == Truth::no) refuse_with(found.evidence, remedy);
  return {found.truth, found.truth != Truth::yes ? found.evidence
                                                 : entry_.name + " = " + brief(K) +
                                                       (given == nullptr ? " is the least" : "") +
                                                       ", against " + brief(bound)};
}

LetProver::Finding LetProver::rate() {
  using Declared = Declaration::Kind;
  const Budget whole_entry(work_for_one_condition());
  const auto make =
      entry_.kind == Declared::convergence_rate
          ? convergence_of
          : (entry_.kind == Declared::cauchy_modulus ? cauchy_condition_of : divergence_of);
  held_.rate =
      make(compile(entry_.set.children[1], {entry_.set.children[0].text}, model_.given()), model_);
  RateCondition& condition = *held_.rate;
  const Node* given = model_.values_.find(entry_.name);
  if (model_.values_.asks_for_least(entry_, scheme_)) {
    if (!condition.has_least()) {
      fail(given != nullptr ? given->place : entry_.place(),
           in_quotes(entry_.name) + " has no value, and none can be derived for " +
               in_quotes(entry_.text()) +
               "; if the sequence has such a rate, add a formula in k to [values], as in " +
               entry_.name + " = \"2*k + 1\"");
    }
    condition.tabulate();
    const std::optional<std::string> formula = condition.least_formula();
    const auto is_hidden = [&](const char* name) -> bool {
      return scheme_.find(name, true) != nullptr || scheme_.definitions->functions.contains(name);
    };
    const bool is_written = formula && !is_hidden("max") && !is_hidden("ceil");
    model_.values_.set(entry_.name, {Node::Kind::text, "", is_written ? *formula : "least"});
    if (is_written) define();
    return {Truth::yes,
            is_written ? "the least one is " + *formula : "the least one is derived for each k"};
  }
  define();
  condition.tabulate();
  const auto [truth, k, N] =
      test_rate(condition, compile(entry_.use(), {hidden_index}, model_.given()), model_);
  if (truth == Truth::yes) return {truth, "it is a rate for every k"};
  if (truth != Truth::no)
    return {truth, truth == Truth::unknown ? "it could not be checked"
                                           : "it was checked for k in 0.." + k.to_string()};
  const std::string call = entry_.name + "(" + k.to_string() + ") = ";
  std::string remedy = "it must be larger there, if the sequence has such a rate at all";
  try {
    const Budget budget(work_for_one_condition());
    if (seeks_remedies_ && condition.has_least())
      remedy =
          call + brief(condition.least(k)) + " would do, or leave it out to have the least derived";
  } catch (const Interrupted&) {
    throw;
  } catch (const Obstacle&) {
    remedy = "leave it out to have the least derived";
  }
  refuse_with(call + N.to_string() + ", but " + condition.violation(N, k), remedy);
}

}  // namespace ratecheck
