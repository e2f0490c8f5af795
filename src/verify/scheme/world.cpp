#include "verify/scheme/world.hpp"

namespace ratecheck::verifier {

SchemeWorld::SchemeWorld(const Node& instance, const std::shared_ptr<const Scheme>& scheme)
    : held_(scheme->declarations.size()) {
  instance.allow_only({"format", "title", "norm", "values", "at"});
  const Values values(instance, *scheme);
  given_ = {.has_iteration = true, .scheme = scheme};
  norm_ = values.norm();
  dimension_ = values.dimension().size;
  require(dimension_ > 0, "the dimension is out of range");
  if (const Node* at = instance.find("at")) {
    for (const Node& entry : at->as_table()) given_.pin(entry);
  }
  for (std::size_t position = 0; position < held_.size(); ++position) read_value(values, position);
}

void SchemeWorld::read_value(const Values& values, std::size_t position) {
  using Declared = Declaration::Kind;
  const Declaration& entry = given_.scheme->declarations[position];
  Held& own = held_[position];
  if (entry.kind == Declared::condition) return;
  if (entry.is_rate()) {
    own.need = need_of(entry, *this);
    own.is_least = values.asks_for_least(entry, *given_.scheme);
    if (!own.is_least) read_formula_value(values, position);
    return;
  }
  const Node& value = values.require(entry);
  switch (entry.kind) {
    case Declared::real:
    case Declared::sequence:
    case Declared::vector_sequence: return read_formula_value(values, position);
    case Declared::natural: own.constant = Real(natural(read_number(value))); return;
    case Declared::matrix: own.constant = read_matrix(value, dimension_); return;
    case Declared::map: own.maps = {read_map(value, dimension_)}; return;
    case Declared::family:
      for (const Node& table : value.kind == Node::Kind::list ? value.items : std::vector{value})
        own.maps.push_back(read_map(table, dimension_));
      require(!own.maps.empty(), entry.name + " has no map");
      own.constant = Real(std::ssize(own.maps));
      return;
    case Declared::monotone:
      if (is_function(value)) {
        own.function = read_function(value, dimension_);
        if (!entry.set.children.empty()) own.maps = {own.function->gradient()};
        return;
      }
      own.maps = {read_map(value, dimension_)};
      require(own.maps[0].is_affine() && is_semidefinite(*own.maps[0].linear_part()),
              entry.name + " is no monotone affine map");
      return;
    case Declared::function:
      own.function = read_function(value, dimension_);
      if (entry.set.text != "convex") own.maps = {own.function->gradient()};
      return;
    default: own.constant = read_point(value, dimension_);
  }
}

void SchemeWorld::read_formula_value(const Values& values, std::size_t position) {
  const Declaration& entry = given_.scheme->declarations[position];
  values.define(position, given_);
  const Type type = entry.kind == Declaration::Kind::vector_sequence ? Type::vector : Type::scalar;
  std::vector<const Signature*> data;
  collect_data(*compile(entry.use(), {hidden_index}, given_, type).term, data);
  for (const Signature* symbol : data) {
    if (symbol->role == Role::function && function_of(*symbol).kind == Function::Kind::indicator)
      throw Underivable("the value of " + entry.name + " may be infinite");
  }
  if (entry.kind == Declaration::Kind::real) scalar(entry.use());  // it must have a value
}

Vector SchemeWorld::term(const Signature& sequence, std::int64_t n) {
  std::optional<SchemeOrbit>& orbit = orbits_.at(tier().index);
  return (orbit ? *orbit : orbit.emplace(*this)).at(sequence, n);
}

const Map& SchemeWorld::resolvent_of(const Signature& symbol, const Real& t) {
  require(0 < t, "the parameter of a resolvent is not positive");
  Held& own = held_.at(symbol.id);
  std::optional<std::pair<Real, Map>>& last = own.last_resolvent.at(tier().index);
  const bool is_known =
      last && last->first.fraction() != nullptr && t.fraction() != nullptr && last->first == t;
  if (!is_known)
    last.emplace(t, own.function ? own.function->prox(t) : affine_resolvent(own.maps[0], t));
  return last->second;
}

Value SchemeWorld::held(const Signature& symbol, const Arguments& arguments) {
  const Held& own = held_.at(symbol.id);
  if (symbol.role == Role::function)
    return function_of(symbol)(std::get<Vector>(*arguments.back()));
  if (symbol.role == Role::constant && own.constant) return *own.constant;
  if (symbol.role == Role::rate && own.is_least)
    return own.need->least(std::get<Real>(*arguments[0]));
  throw Underivable("it needs " + symbol.name);
}

std::vector<World::Constraint> SchemeWorld::constraints(const Program& /*program*/) {
  std::vector<Constraint> all;
  for (const Declaration& entry : given_.scheme->declarations) {
    if (entry.kind == Declaration::Kind::natural)
      all.push_back({entry.text(), compile(entry.set, {}, given_, Type::condition)});
  }
  return all;
}

}  // namespace ratecheck::verifier
