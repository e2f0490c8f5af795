#include "instance/let_prover.hpp"

#include <algorithm>
#include <set>

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "operator/affine.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

constexpr Work work_for_other_values = 2 * second_of_work;

// The hints, numbers just beside and between them, and a few that often serve.
std::vector<Fraction> candidates_from(const std::vector<Real>& hints) {
  std::vector<Fraction> near;
  for (const Real& hint : hints) {
    if (!hint.ball().is_finite() || hint.ball().magnitude() > 256 ||
        (hint.fraction() == nullptr && hint.ball().magnitude() < -256))
      continue;
    const bool is_short = hint.fraction() != nullptr && hint.fraction()->bits() < 64;
    near.push_back(is_short ? *hint.fraction()
                            : ceil(hint.ball().upper().to_fraction() * 100) / 100);
  }
  std::vector<Fraction> all = near;
  for (const Fraction& a : near)
    all.insert(all.end(), {a / 2, a + 1, a - 1, a == 0 ? a : 1 / a, floor(a * 99) / 100,
                           (a + near.front()) / 2});
  all.insert(all.end(), {{1, 2}, 1, 0, 2, -1, {1, 10}, {9, 10}, 10, {1, 1000}, 1000, 1'000'000});
  return all;
}

}  // namespace

LetProver::LetProver(SchemeModel& model, std::size_t position, bool seeks_remedies)
    : model_(model),
      scheme_(*model.given().scheme),
      entry_(scheme_.declarations[position]),
      position_(position),
      seeks_remedies_(seeks_remedies),
      held_(model.held_[position]) {}

std::optional<Hypothesis> LetProver::establish() {
  const ArithmeticScope exactly(exact_tier);
  Finding found;
  try {
    found = read_and_test();
  } catch (const Interrupted&) {
    throw;
  } catch (const InputError& error) {
    std::string message = error.what();
    replace_all(
        message, std::string(remedy_for_no_value),
        ", in " + in_quotes(entry_.text()) +
            "; indices start at 0, so change the formula, or give its first terms as a 'head'");
    throw InputError(message);
  } catch (const Obstacle& obstacle) {
    if (!seeks_remedies_) throw;
    give_up_on(entry_.place(), printable(entry_.text()), obstacle.what(),
               "simplify it, or the values that it uses");
  }
  if (found.truth == Truth::no) {
    const std::string other = other_value(found.hints);
    refuse_with(found.evidence, other.empty() ? "change the values that it uses" : other);
  }
  if (found.evidence.empty()) return std::nullopt;
  return Hypothesis{
      entry_.text(),
      found.truth == Truth::yes ? Hypothesis::Status::proved : Hypothesis::Status::assumed,
      found.evidence};
}

LetProver::Finding LetProver::read_and_test() {
  using Declared = Declaration::Kind;
  const Values& values = model_.values_;
  if (entry_.is_rate()) return rate();
  if (entry_.is_point()) return point();
  switch (entry_.kind) {
    case Declared::condition: return test_condition(entry_.set);
    case Declared::vector:
      held_.constant = to_real(read_vector(values.require(entry_), values.dimension()));
      return {};
    case Declared::matrix: {
      const ExactMatrix A = read_matrix(values.require(entry_), values.dimension());
      require_symmetric(A, entry_.name, values.require(entry_).place);
      held_.constant = to_real(A);
      held_.maps = {Affine(A)};
      return {Truth::yes, "it equals its transpose"};
    }
    case Declared::natural: return natural();
    case Declared::real:
    case Declared::sequence: return between_ends();
    case Declared::vector_sequence: return bounded_vectors();
    case Declared::monotone: return monotone();
    case Declared::function: return function();
    default: return maps();
  }
}

void LetProver::refuse_with(const std::string& witness, const std::string& remedy) const {
  const Node* value = model_.values_.find(entry_.name);
  refuse(value != nullptr ? value->place : entry_.place(), printable(entry_.text()), witness,
         remedy);
}

bool LetProver::works_with(const std::string& name, const Node& value) const {
  Values values = model_.values_;
  values.set(name, value);
  try {
    SchemeModel other(model_.given().scheme, std::move(values), 0);
    for (std::size_t i = 0; i < position_; ++i) other.add_entry(i);
    return other.add_entry(position_);
  } catch (const InputError&) {
    return false;
  } catch (const Imprecise&) {
    return false;
  }
}

// For the latest name of the entry that is a number, a sequence, a matrix or a vector.
std::string LetProver::other_value(const std::vector<Real>& hints) const {
  using Declared = Declaration::Kind;
  if (!seeks_remedies_) return "";
  const std::set<std::string> names = scheme_.names_in(entry_);
  const Work end = work_done() + work_for_other_values;
  for (std::size_t i = position_ + 1; i-- > 0;) {
    const Declaration& own = scheme_.declarations[i];
    if (!names.contains(own.name) || own.kind == Declared::condition ||
        own.kind > Declared::vector_sequence)
      continue;
    for (const Fraction& number : candidates_from(hints)) {
      if (work_done() > end) return "";
      const bool is_vector = own.kind == Declared::vector || own.kind == Declared::vector_sequence;
      const ExactVector vector = number * unit_vector(model_.dimension(), 0);
      if (!works_with(own.name, is_vector ? vector_node(own.name, vector)
                                          : Node{Node::Kind::text, own.name, number.to_string()}))
        continue;
      const std::string text =
          number.is_integer() ? number.to_string() : "\"" + number.to_string() + "\"";
      return own.name + " = " + (is_vector ? in_full(vector) : text) + " would do";
    }
  }
  return "";
}

}  // namespace ratecheck
