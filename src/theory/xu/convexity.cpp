#include "theory/xu/convexity.hpp"

#include <algorithm>

#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/shorten.hpp"
#include "qp/penalty.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t largest_quoted_matrix = 6;

// An entry that is replaced keeps its position in the table and its place in the file.
void put(Node& table, Node entry) {
  const auto old = std::find_if(table.items.begin(), table.items.end(),
                                [&](const Node& item) -> bool { return item.key == entry.key; });
  entry.place = old == table.items.end() ? table.place : old->place;
  (old == table.items.end() ? table.items.emplace_back() : *old) = std::move(entry);
}

// In full, however long, since a rounded witness proves nothing.
std::string witness_text(const ExactMatrix& A, const ExactVector& v) {
  return "at v = " + in_full(v) +
         ", <Av, v>/|v|^2 = " + (dot(A * v, v) / squared_norm(v)).to_string();
}

ExactVector short_witness(const ExactMatrix& A, const FreeDirections& free,
                          const ExactVector& direction) {
  ExactVector v = whole_multiple(direction);
  for (long bits = 2; bits < 256; bits *= 2) {
    ExactVector shorter = whole_multiple(rounded(v, bits));
    if (dot(A * shorter, shorter) >= 0 || !free.contain(shorter)) continue;
    return squared_norm(shorter) < squared_norm(v) ? shorter : v;
  }
  return v;
}

// The A of an instance file defines the orbit that claims are about, so only its author may change
// it.
std::string penalty_remedy(const Penalised& penalised) {
  const std::string start =
      "it is definite along the equations, so 'solve' takes the file as it is. To iterate, ";
  const std::string effect = ", which keeps the solution but changes the orbit";
  if (penalised.A.size() > largest_quoted_matrix)
    return start + "add a multiple of their squared residual to the objective" + effect;
  return start + "write A = " + in_full(penalised.A) + " and u = " + in_full(penalised.u) + effect;
}

bool is_concave(const ExactMatrix& A, const FreeDirections& free) {
  const ExactMatrix opposite = Fraction(-1) * A;
  return is_semidefinite(opposite) || !free.weak_for(opposite);
}

std::string sense_remedy(const Labels& labels) {
  const std::string start = labels.maximise ? "the objective is convex, yet it is maximised. "
                                            : "the objective is concave, yet it is minimised. ";
  if (!labels.has_rows) return start + "If the other sense was meant, change the signs of A and u";
  return start + "Was OBJSENSE " + (labels.maximise ? "MIN" : "MAX") +
         " meant? If not, use a solver for nonconvex programs";
}

}  // namespace

bool make_strongly_positive(Node& instance) {
  const Problem problem = read_problem(instance);
  const Labels labels = read_labels(instance, problem);
  const std::optional<Penalised> penalised = penalise(problem);
  if (!penalised) return false;
  Node A{Node::Kind::list, "A"};
  for (const ExactVector& row : penalised->A.rows) A.items.push_back(vector_node("A", row));
  put(instance, std::move(A));
  put(instance, vector_node("u", penalised->u));
  const Node* given = instance.find("program");
  Node program = given != nullptr ? *given : Node{.key = "program"};
  const Fraction constant = labels.constant + (labels.maximise ? -1 : 1) * penalised->constant;
  put(program, {Node::Kind::text, "constant", constant.to_string()});
  put(program, {Node::Kind::text, "penalty", penalised->factor.to_string()});
  put(instance, std::move(program));
  for (const std::string_view key : {"gamma", "bA", "bU", "K", "steps", "rates"})
    std::erase_if(instance.items, [key](const Node& item) -> bool { return item.key == key; });
  return true;
}

std::string penalty_note(const Fraction& penalty) {
  return "A and u include " + brief(penalty / 2) +
         " times the weighted squared residual of the equations, which changes neither the "
         "solution, the optimum nor the multipliers";
}

void require_strongly_positive(const Problem& problem, const Labels& labels, const Place& place) {
  const ExactMatrix& A = problem.A;
  const std::optional<ExactVector> anywhere = weak_direction(A);
  if (!anywhere) return;
  const FreeDirections free(problem);
  const std::optional<ExactVector> along = free.are_all() ? anywhere : free.weak_for(A);
  const ExactVector v = short_witness(A, free, along.value_or(*anywhere));
  const bool is_flat = dot(A * v, v) == 0;
  std::string remedy;
  if (!along) {
    remedy = penalty_remedy(penalise(problem).value());
  } else if (!is_flat && is_concave(A, free)) {
    remedy = sense_remedy(labels);
  } else {
    remedy = std::string("look for a missing or wrong entry, or use a solver for ") +
             (is_flat ? "linear and semidefinite" : "nonconvex") +
             " objectives. Adding a multiple of I would make it another problem";
  }
  refuse(place, "A is strongly positive",
         std::string("the Hessian A is ") + (is_flat ? "singular" : "indefinite or negative") +
             (along && !free.are_all() ? " even along the equations: " : ": ") +
             witness_text(A, v) + ", so no gamma > 0 exists",
         remedy);
}

}  // namespace ratecheck
