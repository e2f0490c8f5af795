#include "theory/xu/evidence.hpp"

#include <algorithm>

#include "ratecheck/error.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck {
namespace {

bool uses_solution(const Claim& claim, const Given& given) {
  try {
    const std::vector<Datum> data = data_of(compile(claim, given).front().terms());
    return std::any_of(data.begin(), data.end(), [](Datum datum) -> bool {
      return datum == Datum::xstar || datum == Datum::multiplier_bound;
    });
  } catch (const InputError&) {
    return false;  // the verifier gives the reason
  }
}

void add_tau(XuModel& model, Node& instance) {
  const std::optional<ExactVector> p = to_exact(std::get<RealVector>(model.constant(Datum::p)));
  const TauAnalysis analysis = analyse_tau(model.iteration().problem, p.value());
  const std::string formula = tau_formula(analysis, analysis.degree == 2 ? model.K() : Fraction(1));
  if (instance.find("rates") == nullptr) instance.items.push_back({.key = "rates"});
  for (Node& item : instance.items) {
    if (item.key == "rates") item.items.push_back({Node::Kind::text, "tau", formula});
  }
}

Node solution_node(const Solution& solution, const Problem& problem) {
  std::vector<ExactVector> normals(problem.maps.size(), ExactVector(problem.dimension()));
  for (const Multiplier& part : solution.multipliers)
    normals[part.map] = normals[part.map] + part.value * part.face.normal;
  Node list{Node::Kind::list, "normals"};
  for (const ExactVector& normal : normals) list.items.push_back(vector_node("normals", normal));
  return {.key = "solution",
          .items = {vector_node("x", solution.x), list,
                    vector_node("bounds", multiplier_bounds(problem, solution.multipliers))}};
}

}  // namespace

Node with_evidence(Node instance, const std::vector<const Claim*>& claims,
                   const std::set<std::string>& hypotheses) {
  const Given given = read_given(instance);
  const Node* rates = instance.find("rates");
  const bool needs_tau =
      hypotheses.contains("tau") && (rates == nullptr || rates->find("tau") == nullptr);
  const bool needs_solution =
      std::any_of(claims.begin(), claims.end(),
                  [&](const Claim* claim) -> bool { return uses_solution(*claim, given); });
  Node owner{.items = {instance}};
  owner.items[0].key = "instance";
  if (!needs_tau && !needs_solution) return owner;

  XuModel model(std::move(instance));
  if (needs_tau) add_tau(model, owner.items[0]);
  if (needs_solution && model.solution().radius == 0 && model.solution().multiplier_bound)
    owner.items.push_back(solution_node(model.solution(), model.iteration().problem));
  return owner;
}

}  // namespace ratecheck
