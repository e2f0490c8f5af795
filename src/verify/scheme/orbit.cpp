#include "verify/scheme/orbit.hpp"

#include "verify/spread.hpp"

namespace ratecheck::verifier {
namespace {

// Of the rules that are on the stack together. A level takes up to 3 KB under a sanitizer.
constexpr int deepest_nesting = 1500;
constexpr std::int64_t most_bits_kept = std::int64_t{1} << 32;
constexpr std::int64_t bits_of_an_entry = 1500;  // beside its digits
constexpr std::int64_t long_stretch = 64;

// An upper bound on |factor| radius.
Integer stretched(const Integer& radius, const Real& factor) {
  if (radius == 0) return 0;
  const Interval product = (abs(factor) * Interval{0, radius}).enclosure();
  if (product.open) throw Imprecise();
  return product.high;
}

std::int64_t bits_of(const Real& entry) {
  if (!entry.is_exact()) return 2 * std::int64_t{length(entry.interval()->low)};
  std::int64_t bits = 0;
  for (const Root& root : entry.roots()) bits += root.factor.size() + length(root.radicand);
  return bits;
}

}  // namespace

SchemeOrbit::SchemeOrbit(World& world)
    : world_(world), runs_(world.given().scheme->sequences.size()) {}

// Each of the three norms is at least that of any coordinate.
Vector SchemeOrbit::enclosure(const Disc& disc) {
  Vector box = disc.centre;
  if (disc.radius == 0) return box;
  for (Real& entry : box) entry = entry + Interval{-disc.radius, disc.radius};
  return box;
}

Vector SchemeOrbit::at(const Signature& sequence, std::int64_t n) {
  const std::int64_t missing = n - std::ssize(runs_.at(sequence.sequence).terms);
  std::optional<Allowance> shared;
  if (tier().index == 0 && missing > long_stretch) shared.emplace(orbit_limits(work_), &work_);
  require_affordable(2000 * static_cast<double>(missing));
  return enclosure(disc(sequence, n));
}

const SchemeOrbit::Disc& SchemeOrbit::disc(const Signature& sequence, std::int64_t n) {
  Run& run = runs_.at(sequence.sequence);
  while (std::ssize(run.terms) <= n) {
    if (run.is_busy)
      throw Underivable("a term of " + sequence.name + " needs itself or a later one");
    run.is_busy = true;
    try {
      add_term(world_.given().scheme->sequences[sequence.sequence], run);
    } catch (...) {
      run.is_busy = false;
      throw;
    }
    run.is_busy = false;
  }
  return run.terms[static_cast<std::size_t>(n)];
}

// The half widths of the centre move into the radius: their sum bounds each of the three norms.
void SchemeOrbit::add_term(const Sequence& sequence, Run& run) {
  if (bits_kept_ > most_bits_kept) throw Underivable("the orbit is too long to keep");
  const std::size_t m = run.terms.size();
  const bool is_first = m < sequence.first_terms.size();
  if (is_first) {
    run.rule.emplace(world_, compile(sequence.first_terms[m], {}, world_.given(), sequence.type));
  } else if (m == sequence.first_terms.size()) {
    run.rule.emplace(world_,
                     compile(sequence.rule, {sequence.index}, world_.given(), sequence.type));
  }
  int depth = 0;
  for (const Run& other : runs_) depth += other.is_busy ? other.rule->formula.term->depth : 0;
  if (depth > deepest_nesting) throw Underivable("the rules nest too deeply within each other");
  Rule& rule = *run.rule;
  if (!is_first) rule.evaluator.assign(0, Real(static_cast<std::int64_t>(m) - sequence.shift));
  const Term& formula = *rule.formula.term;
  Disc next = sequence.type == Type::scalar ? Disc{{rule.evaluator.scalar(formula)}, 0}
                                            : disc_of(formula, rule);
  require(sequence.type == Type::scalar || next.centre.size() == world_.dimension(),
          "a term of " + sequence.name + " has another dimension");
  for (Real& entry : next.centre) {
    if (const Interval* own = entry.interval()) {
      if (own->open) throw Imprecise();
      const Integer middle = own->low + (own->high - own->low) / 2;
      next.radius += own->high - middle;  // >= middle - low
      entry = Interval{middle, middle};
    }
    bits_kept_ += bits_of_an_entry + bits_of(entry);
  }
  run.terms.push_back(std::move(next));
}

SchemeOrbit::Disc SchemeOrbit::disc_of(const Term& term, Rule& rule) {
  spend(100);
  Evaluator& evaluator = rule.evaluator;
  switch (term.op) {
    case Op::variable: return rule.bound.at(term.slots[0]);
    case Op::let:
      if (term[0].type == Type::vector) {
        Disc value = disc_of(term[0], rule);
        evaluator.assign(term.slots[0], enclosure(value));
        rule.bound[term.slots[0]] = std::move(value);
      } else {
        evaluator.assign(term.slots[0], evaluator.value(term[0]));
      }
      return disc_of(term[1], rule);
    case Op::choice: return disc_of(term[evaluator.holds(term[0]) ? 1 : 2], rule);
    case Op::negate: {
      const Disc a = disc_of(term[0], rule);
      return {Real(-1) * a.centre, a.radius};
    }
    case Op::add:
    case Op::subtract: {
      const Disc a = disc_of(term[0], rule);
      const Disc b = disc_of(term[1], rule);
      return {term.op == Op::add ? a.centre + b.centre : a.centre - b.centre, a.radius + b.radius};
    }
    case Op::multiply:
    case Op::divide: return disc_of_product(term, rule);
    case Op::datum: return disc_of_datum(term, rule);
    default: return {std::get<Vector>(evaluator.value(term)), 0};
  }
}

// |M|_2^2 <= |M|_1 |M|_inf
SchemeOrbit::Disc SchemeOrbit::disc_of_product(const Term& term, Rule& rule) {
  const std::size_t at = term[0].type == Type::vector ? 0 : 1;
  const Disc y = disc_of(term[at], rule);
  const Value& factor = rule.evaluator.value(term[1 - at]);
  if (const auto* M = std::get_if<Matrix>(&factor)) {
    const Real bound = world_.norm() != Norm::l2
                           ? operator_norm(*M, world_.norm())
                           : max(operator_norm(*M, Norm::l1), operator_norm(*M, Norm::linf));
    return {*M * y.centre, stretched(y.radius, bound)};
  }
  const Real c = term.op == Op::divide ? 1 / std::get<Real>(factor) : std::get<Real>(factor);
  return {c * y.centre, stretched(y.radius, c)};
}

// The constant of a map comes from the map itself, and not from its class. A resolvent of a
// monotone operator is nonexpansive in l2, the only norm that has them.
SchemeOrbit::Disc SchemeOrbit::disc_of_datum(const Term& term, Rule& rule) {
  const Signature& symbol = *term.datum;
  Evaluator& evaluator = rule.evaluator;
  if (symbol.role == Role::term) return disc(symbol, index(evaluator.scalar(term[0])));
  if (symbol.role != Role::map && symbol.role != Role::resolvent)
    return {std::get<Vector>(evaluator.value(term)), 0};
  const Disc y = disc_of(*term.arguments.back(), rule);
  if (symbol.role == Role::resolvent)
    return {world_.resolvent_of(symbol, evaluator.scalar(term[0]))(y.centre), y.radius};
  const Map& T =
      world_.map_of(symbol, term.arguments.size() == 2 ? natural(evaluator.scalar(term[0])) : 0);
  if (y.radius == 0) return {T(y.centre), 0};
  if (!lipschitz_.contains(&T)) lipschitz_.emplace(&T, lipschitz_bound(T, world_.norm()));
  return {T(y.centre), stretched(y.radius, lipschitz_.at(&T))};
}

}  // namespace ratecheck::verifier
