#include "generate/steering.hpp"

#include "eval/evaluator.hpp"
#include "eval/ladder.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

// No formula can spell it.
const std::string probe = "t'";

// With the probe for the value: for c, for a(index), or times I for a matrix.
Syntax probed(Syntax formula, const Declaration& entry, const std::string& index) {
  const bool is_it = formula.text == entry.name &&
                     (entry.kind == Declaration::Kind::sequence
                          ? formula.children.size() == 1 && formula.children[0].text == index
                          : formula.kind == Syntax::Kind::name);
  if (!is_it) {
    for (Syntax& child : formula.children) child = probed(child, entry, index);
    return formula;
  }
  Syntax value{Syntax::Kind::name, probe, {}, formula.spot};
  if (entry.kind != Declaration::Kind::matrix) return value;
  return {Syntax::Kind::operation,
          "*",
          {value, {Syntax::Kind::name, "I", {}, formula.spot}},
          formula.spot};
}

// Where an affine gap is 0, and whether it rises. Of a matrix it takes the first entry.
std::optional<std::pair<Real, bool>> root_of(const Syntax& gap, SchemeModel& draft) {
  const Formula formula = compile(gap, {probe}, draft.given(), std::nullopt);
  Evaluator evaluator(draft, formula.layout, 1000);
  std::vector<Real> values;
  for (const int t : {1, 2, 3}) {
    evaluator.assign(0, Real(t));
    const Value value = evaluator.value(*formula.term);
    const auto* matrix = std::get_if<RealMatrix>(&value);
    if (matrix == nullptr && !std::holds_alternative<Real>(value)) return std::nullopt;
    values.push_back(matrix != nullptr ? (*matrix)[0][0] : std::get<Real>(value));
  }
  const Real slope = values[1] - values[0];
  if (equal(values[2] - values[1], slope) == Truth::no || equal(slope, 0) != Truth::no)
    return std::nullopt;
  return std::pair(1 - values[0] / slope, less(0, slope) == Truth::yes);
}

}  // namespace

Fraction fraction_beside(const Real& value, bool above) {
  if (value.fraction() != nullptr) return *value.fraction();
  if (!value.ball().is_finite()) throw Imprecise("a bound has no known value");
  const Fraction end = (above ? value.ball().upper() : value.lower()).to_fraction();
  const Fraction beyond = end + (above ? 1 : -1) * abs(end) / 10'000;
  return end.sign() *
         simplest_between(std::min(abs(end), abs(beyond)), std::max(abs(end), abs(beyond)));
}

Steering::Steering(const Given& given, std::size_t position)
    : entry_(given.scheme->declarations[position]), position_(position) {
  for (const Declaration& other : given.scheme->declarations) {
    if (other.kind == Declaration::Kind::condition &&
        given.scheme->names_in(other).contains(entry_.name))
      collect(other.set, "", given);
  }
}

void Steering::collect(const Syntax& condition, const std::string& index, const Given& given) {
  const std::vector<Syntax>& parts = condition.children;
  const std::string& sign = condition.text;
  if (sign == "all" && parts.size() == 2) return collect(parts[1], parts[0].text, given);
  if (condition.kind != Syntax::Kind::operation) return;
  if (sign == "and") {
    for (const Syntax& part : parts) collect(part, index, given);
    return;
  }
  const bool is_flipped = sign.starts_with('<');
  if (!is_flipped && !sign.starts_with('>') && sign != "==") return;
  const Syntax gap = probed({Syntax::Kind::operation,
                             "-",
                             {parts[is_flipped ? 1 : 0], parts[is_flipped ? 0 : 1]},
                             condition.spot},
                            entry_, index);
  try {
    require_declared_before(gap, {probe}, given, position_);
    compile(gap, {probe}, given, std::nullopt);
    bounds_.push_back({gap, sign});
  } catch (const InputError&) {
    return;  // it needs a later name, or the index
  }
}

Leeway Steering::leeway(SchemeModel& draft) const {
  const ArithmeticScope exactly(exact_tier);
  Leeway leeway;
  const std::vector<Syntax>& ends = entry_.set.children;
  if (!ends.empty() && !is_missing_end(ends[0], false))
    leeway.raise_to({fraction_beside(draft.scalar(ends[0]), true)});
  if (!ends.empty() && !is_missing_end(ends[1], true))
    leeway.lower_to({fraction_beside(draft.scalar(ends[1]), false)});
  for (const auto& [gap, relation] : bounds_) {
    const std::optional<std::pair<Real, bool>> root = root_of(gap, draft);
    if (!root) continue;
    const Leeway::End end{fraction_beside(root->first, root->second), relation.size() == 1};
    if (root->second || relation == "==") leeway.raise_to(end);
    if (!root->second || relation == "==") leeway.lower_to(end);
  }
  return leeway;
}

}  // namespace ratecheck
