// The entries of `let` that are about maps, functions and their points.
#include <numeric>

#include "instance/let_prover.hpp"
#include "number/format.hpp"
#include "operator/kinds.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

const std::string neither_way = "it was neither proved nor refuted";

std::string quoted_number(const Fraction& number) { return "\"" + number.to_string() + "\""; }

// Rounded up to three digits, unless it is short.
Fraction short_above(const Fraction& bound) {
  return bound.bits() < 24 ? bound : ceil(bound * 1000) / 1000;
}

std::string remedy_for_map(const Map& map, const std::string& set, const Real& L, Norm norm) {
  const Fraction bound = short_above(map->stretch(norm).lipschitz);
  if (set == "projections")
    return "a halfspace, a hyperplane, a box or a ball without 'relax' would do";
  if (set == "firmly_nonexpansive" && bound <= 1) return "with its 'relax' halved it would do";
  const Fraction allowed =
      L.fraction() != nullptr ? *L.fraction() : floor(L.lower().to_fraction() * 1000) / 1000;
  if (allowed < 0) return "no map has a negative Lipschitz constant";
  return "it is in lipschitz(" + bound.to_string() +
         "), so its composition with { type = \"affine\", matrix = " +
         quoted_number(allowed / bound) + " }" +
         (set == "firmly_nonexpansive" ? " and with relax = \"1/2\"" : "") + " would do";
}

}  // namespace

Real LetProver::lipschitz_constant_of(const Syntax& set) {
  return set.children.empty() ? Real(1) : value_of(set.children[0]);
}

// Refuses a map that is seen not to be in `set`, whose Lipschitz constant is L.
Truth LetProver::test_class(const Map& map, const std::string& name, const Syntax& set,
                            const Real& L, const Place& place) {
  const Norm norm = model_.norm_kind();
  const Membership found = set.text == "projections" ? test_projection(map, name)
                                                     : (set.text == "firmly_nonexpansive"
                                                            ? test_firmly_nonexpansive(map, name)
                                                            : test_lipschitz(map, name, L, norm));
  if (found.truth != Truth::no) return found.truth;
  const std::string other =
      set.children.empty() ? "" : other_value({short_above(map->stretch(norm).lipschitz)});
  refuse(place, printable(entry_.text()), found.witness,
         other.empty() ? remedy_for_map(map, set.text, L, norm) : other);
}

LetProver::Finding LetProver::maps() {
  const bool is_family = entry_.kind == Declaration::Kind::family;
  const Syntax& set = is_family ? entry_.set.children[0] : entry_.set;
  const Node& value = model_.values_.require(entry_);
  const std::vector<Node> tables =
      is_family && value.kind == Node::Kind::list ? value.items : std::vector{value};
  if (tables.empty() || tables.size() > limits::maps)
    fail(value.place, in_quotes(entry_.name) + " has " + std::to_string(tables.size()) +
                          " maps; give from 1 to the limit of 10000");
  const Norm norm = model_.norm_kind();
  const Real L = lipschitz_constant_of(set);
  Finding all{Truth::yes, std::string(is_family ? "each map" : "the map") +
                              " is of that class, in " + name_of(norm)};
  for (const Node& table : tables) {
    const std::string name =
        is_family ? entry_.name + "_" + std::to_string(held_.maps.size()) : entry_.name;
    const Map& map = held_.maps.emplace_back(read_map(table, model_.values_.dimension()));
    if (test_class(map, name, set, L, table.place) == Truth::unknown)
      all = {Truth::unknown, "for " + name + " " + neither_way + "; it is in lipschitz(" +
                                 short_above(map->stretch(norm).lipschitz).to_string() + ")"};
  }
  model_.period_ = std::min<std::int64_t>(std::lcm(model_.period_, std::ssize(tables)), INT32_MAX);
  return all;
}

LetProver::Finding LetProver::function() {
  held_.function = read_function(model_.values_.require(entry_), model_.values_.dimension());
  const Function& f = *held_.function;
  const std::vector<Syntax>& bounds = entry_.set.children;
  const bool is_smooth = !bounds.empty();
  const Real mu = bounds.size() == 2 ? max(value_of(bounds.front()), 0) : 0;
  const Real L = is_smooth ? value_of(bounds.back()) : Real::infinite(1);
  const auto test = [&f](const Real& least, const Real& greatest) -> Membership {
    const ArithmeticScope rough({});
    const Membership found = test_curvature(f, least, greatest);
    const ArithmeticScope exactly(with_bits(1024, true));
    return found.truth != Truth::unknown ? found : test_curvature(f, least, greatest);
  };
  const ArithmeticScope rough({});
  const Curvature own = f.curvature();
  const Membership found = test(mu, L);
  if (found.truth == Truth::no) {
    std::string remedy = other_value({own.greatest, own.least});
    if (remedy.empty() && less(own.least, 0) == Truth::yes)
      remedy = "a convex function, such as { type = \"quadratic\", matrix = " + brief(mu) +
               " }, would do";
    if (remedy.empty())
      remedy = own.greatest.infinite_sign() != 0
                   ? "it would do for the class convex"
                   : "it would do for the bounds " +
                         (-short_above(own.least.fraction() != nullptr
                                           ? -*own.least.fraction()
                                           : -own.least.lower().to_fraction()))
                             .to_string() +
                         " and " + short_above(bound_above(own.greatest)).to_string();
    refuse_with(found.witness, remedy);
  }
  held_.has_resolvent = test(0, Real::infinite(1)).truth == Truth::yes;
  if (is_smooth) held_.maps = {f.gradient()};
  if (entry_.set.text == "quadratics" && !held_.maps[0]->affine_form()) {
    refuse_with("its curvature changes: " + f.bend_beyond(bound_above(own.least), true) +
                    ", and has the slope " + brief(own.least) + " elsewhere",
                "it would do for the class smooth_convex");
  }
  return {found.truth,
          found.truth == Truth::yes
              ? "its curvature lies between " + brief(own.least) + " and " + brief(own.greatest)
              : neither_way};
}

LetProver::Finding LetProver::monotone() {
  const Node& value = model_.values_.require(entry_);
  if (value.kind == Node::Kind::table && is_function(value)) return function();
  const std::optional<AffineForm> form =
      held_.maps.emplace_back(read_map(value, model_.values_.dimension()))->affine_form();
  if (!form)
    fail(value.place,
         in_quotes(entry_.name) +
             " is a monotone operator; give an affine map, or a function for its subdifferential");
  if (const Membership found = test_monotone(*form); found.truth == Truth::no) {
    const Fraction shift = ceil(bound_above(operator_norm(to_real(form->matrix), Norm::l2)));
    refuse_with(found.witness, "its matrix plus " + shift.to_string() + "*I would do");
  }
  held_.has_resolvent = true;
  const std::string evidence = "its matrix has a semidefinite symmetric part";
  if (entry_.set.children.empty()) return {Truth::yes, evidence};
  const Truth is_lipschitz = test_class(held_.maps[0], entry_.name, entry_.set,
                                        lipschitz_constant_of(entry_.set), value.place);
  return {is_lipschitz,
          is_lipschitz == Truth::yes ? evidence + ", and at most that norm" : neither_way};
}

ExactVector LetProver::given_or(const std::function<std::optional<ExactVector>()>& find) {
  Values& values = model_.values_;
  if (values.find(entry_.name) == nullptr) {
    const std::optional<ExactVector> found = find();
    if (!found)
      fail(entry_.place(), in_quotes(entry_.name) + " has no value, and no point was found for " +
                               in_quotes(entry_.text()) +
                               "; if there is a rational one, add it to [values]");
    values.set(entry_.name, vector_node(entry_.name, *found));
  }
  ExactVector p = read_vector(*values.find(entry_.name), values.dimension());
  held_.constant = to_real(p);
  return p;
}

LetProver::Finding LetProver::fixed_point(const std::vector<std::pair<std::string, Map>>& maps) {
  const auto find = [&]() -> std::optional<ExactVector> {
    std::vector<Map> all;
    for (const auto& [name, map] : maps) all.push_back(map);
    return common_fixed_point(all, model_.dimension());
  };
  const ExactVector p = given_or(find);
  for (const auto& [name, map] : maps) {
    if (map.fixes(p)) continue;
    const std::optional<ExactVector> other = seeks_remedies_ ? find() : std::nullopt;
    refuse_with(
        name + " sends " + entry_.name + " = " + in_full(p) + " to " + brief(map(to_real(p))),
        other ? entry_.name + " = " + in_full(*other) + " would do"
              : "no such point was found, and there may be none");
  }
  return {Truth::yes, entry_.name + " = " + brief(p) + " is fixed"};
}

LetProver::Finding LetProver::zero_of(const MonotoneSum& sum) {
  const auto find = [&]() -> std::optional<ExactVector> {
    return find_zero(sum, model_.dimension());
  };
  const ExactVector p = given_or(find);
  const std::string point = entry_.name + " = " + brief(p);
  const bool is_minimiser = entry_.kind == Declaration::Kind::minimiser;
  const Membership found = test_zero(sum, p);
  if (found.truth == Truth::yes)
    return {Truth::yes,
            is_minimiser ? "the value falls in no direction from " + point : point + " is a zero"};
  if (found.truth != Truth::no) return {found.truth, neither_way};
  const std::optional<ExactVector> other = seeks_remedies_ ? find() : std::nullopt;
  refuse_with(found.witness, other ? entry_.name + " = " + in_full(*other) + " would do"
                                   : std::string("no rational ") +
                                         (is_minimiser ? "minimiser" : "zero") +
                                         " was found, and there may be none");
}

LetProver::Finding LetProver::point() {
  std::vector<std::pair<std::string, Map>> maps;
  MonotoneSum sum;
  for (const Syntax& argument : entry_.set.children) {
    const Signature& symbol = *scheme_.find(argument.text, true);
    const SchemeModel::Held& own = model_.held_[symbol.id];
    if (own.function && !own.has_resolvent) throw Imprecise(symbol.name + " is not convex");
    if (own.function) {
      sum.functions.push_back(own.function);
    } else if (entry_.kind == Declaration::Kind::zero) {
      sum.affine.push_back(own.maps[0]->affine_form().value());
    } else {
      for (std::size_t i = 0; i < own.maps.size(); ++i)
        maps.emplace_back(
            symbol.name + (symbol.parameters.size() == 2 ? "_" + std::to_string(i) : ""),
            own.maps[i]);
    }
  }
  return entry_.kind == Declaration::Kind::fixed_point ? fixed_point(maps) : zero_of(sum);
}

}  // namespace ratecheck
