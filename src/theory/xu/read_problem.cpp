#include "claim/values.hpp"
#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/spectrum.hpp"
#include "operator/classes.hpp"
#include "operator/kinds.hpp"
#include "text/limits.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

void require_nonexpansive(const Affine& map, const std::string& hypothesis, const Place& place) {
  const ExactMatrix& L = map.matrix;
  const std::optional<ExactVector> v =
      negative_direction(ExactMatrix::scaled_identity(L.size(), 1) - transpose(L) * L);
  if (!v) return;
  const Fraction size = operator_norm(to_real(L)).ball().upper().to_fraction();
  refuse(place, hypothesis,
         "its linear part L stretches v = " + brief(*v) + ": |Lv|^2 = " +
             brief(squared_norm(L * *v)) + " but |v|^2 = " + brief(squared_norm(*v)),
         "L divided by " + brief(ceil(size * 1000) / 1000) +
             " would do, but that is another map, whose fixed points may differ");
}

void require_nonexpansive(const Projection& map, const std::string& hypothesis,
                          const Place& place) {
  if (map.relax >= 0 && map.relax <= 2) return;
  const PointPair edge = map.edge();
  refuse(place, hypothesis,
         "with relax = " + brief(map.relax) + " it multiplies the distance between " +
             brief(edge.y) + " and " + brief(edge.z) + " by " + brief(abs(1 - map.relax)),
         "any relax from 0 to 2 would do: it changes the orbit, and 0 also drops the set");
}

// K, tau and the envelope all rest on it, so it cannot be assumed.
Map read_nonexpansive(const Node& table, const Dimension& dimension, const std::string& name) {
  Map map = read_map(table, dimension);
  const std::string hypothesis = name + " is nonexpansive";
  const auto place_of = [&](const char* key) -> Place {
    return (table.find(key) != nullptr ? *table.find(key) : table).place;
  };
  if (const auto* affine = map.as<Affine>()) {
    require_nonexpansive(*affine, hypothesis, place_of("matrix"));
  } else if (const auto* projection = map.as<Projection>()) {
    require_nonexpansive(*projection, hypothesis, place_of("relax"));
  } else {
    const ArithmeticScope exactly(exact_tier);
    const Membership found = test_lipschitz(map, name, 1, Norm::l2);
    if (found.truth == Truth::yes) return map;
    const std::string remedy = "its composition with the matrix " +
                               (1000 / ceil(map->stretch(Norm::l2).lipschitz * 1000)).to_string() +
                               " would do, but that is another map, whose fixed points may differ";
    if (found.truth == Truth::no) refuse(table.place, hypothesis, found.witness, remedy);
    give_up_on(table.place, hypothesis, "the bounds of its parts do not show it", remedy);
  }
  return map;
}

}  // namespace

void require_known_keys(const Node& instance) {
  require_known_format(instance);
  if (is_for_a_scheme(instance)) {
    fail(instance.place,
         is_scheme(instance)
             ? "this is a scheme, but the command or the claims are about Xu's iteration; use "
               "check, iterate or eval, with the claims in the scheme's file"
             : "these are values for a scheme; pass the scheme with --claims");
  }
  if (const Node* claim = instance.find("claim"))
    fail(claim->place, "this is a claim file, not an instance; pass it with --claims");
  instance.allow_only({"A",         "u",     "map",    "x0",      "gamma", "p",     "K",
                       "bA",        "bU",    "bp",     "steps",   "rates", "at",    "define",
                       "sequences", "space", "subset", "program", "title", "format"});
}

Problem read_problem(const Node& instance) {
  const Node& A = instance.require("A", "[[2, 0], [0, 1]]");
  const Node& u = instance.require("u", "[1, 0]");
  const Dimension dimension{u.as_list().size()};
  if (dimension.size == 0 || dimension.size > limits::dimension) {
    fail(u.place, "'u' has " + std::to_string(dimension.size) +
                      " entries; the dimension must be from 1 to the limit of 1000");
  }
  Problem problem{{}, read_vector(u, dimension), ExactVector(dimension.size)};
  problem.A = read_matrix(A, dimension);
  require_symmetric(problem.A, "A", A.place);
  if (const Node* x0 = instance.find("x0")) problem.x0 = read_vector(*x0, dimension);

  const Node* maps = instance.find("map");
  if (maps == nullptr || (maps->kind == Node::Kind::list && maps->items.empty())) {
    fail(instance.place,
         "there is no map; add a [[map]] for each constraint, or one with type = \"identity\" if "
         "there is none");
  }
  if (maps->items.size() > limits::maps)
    fail(maps->place,
         "the maps pass the limit of 10000; a box holds all bounds on coordinates in one map, "
         "which keeps the solution but changes the orbit");
  for (const Node& table :
       maps->kind == Node::Kind::list ? maps->items : std::vector<Node>{*maps}) {
    spend(0);
    problem.maps.push_back(
        read_nonexpansive(table, dimension, "T_" + std::to_string(problem.maps.size())));
  }
  return problem;
}

}  // namespace ratecheck
