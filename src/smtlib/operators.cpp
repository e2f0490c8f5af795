#include "smtlib/operators.hpp"

namespace ratecheck::smtlib {
namespace {

using verifier::Graph;
using verifier::Map;

Expression clamped(Script& script, const Expression& x, const std::optional<verifier::Real>& lower,
                   const std::optional<verifier::Real>& upper) {
  Expression raised = lower ? larger(x, script.number(*lower)) : x;
  if (!upper) return raised;
  const Expression end = script.number(*upper);
  return call("ite", {call(">", {x, end}), end, raised});
}

Expression run(Script& script, const Graph::Piece& piece, const Expression& x) {
  return script.share(
      {call("-", {clamped(script, x, piece.lower, piece.upper), script.number(piece.start.s)})})[0];
}

Expression on_graph(Script& script, const Graph& graph, const Expression& x) {
  Expressions terms{script.number(graph.points[0].t)};
  for (const Graph::Piece& piece : graph.pieces)
    terms.push_back(call("*", {script.number(piece.slope), run(script, piece, x)}));
  return call("+", terms);
}

Expression area_under(Script& script, const Graph& graph, const Expression& x) {
  Expressions terms;
  for (const Graph::Piece& piece : graph.pieces) {
    const Expression width = run(script, piece, x);
    const Expression rise = call("*", {script.number(piece.slope / 2), width});
    terms.push_back(call("*", {width, call("+", {script.number(piece.start.t), rise})}));
  }
  return call("+", terms);
}

Expressions unrelaxed(Script& script, const Map& map, const Expressions& x) {
  const Expressions vector = script.numbers(map.vector);
  const Expression scalar = script.number(map.scalar);
  Expressions y = x;
  switch (map.kind) {
    case Map::Kind::identity: break;
    case Map::Kind::halfspace:
    case Map::Kind::hyperplane: {
      Expression excess = script.share({call("-", {dot(vector, x), scalar})})[0];
      if (map.kind == Map::Kind::halfspace) excess = larger(excess, "0");
      const Expression length = script.number(verifier::dot(map.vector, map.vector));
      return each("-", x, scaled(script.share({call("/", {excess, length})})[0], vector));
    }
    case Map::Kind::box:
      for (std::size_t i = 0; i < x.size(); ++i)
        y[i] = clamped(script, x[i], map.lower[i], map.upper[i]);
      break;
    case Map::Kind::ball: {
      const Expressions offset = script.share(each("-", x, vector));
      const Expression distance = script.share({script.norm(offset, Norm::l2)})[0];
      const Expression factor =
          call("ite", {call("<=", {distance, scalar}), "1", call("/", {scalar, distance})});
      return each("+", vector, scaled(script.share({factor})[0], offset));
    }
    case Map::Kind::affine: return each("+", script.times(map.matrix, x), vector);
    case Map::Kind::piecewise:
      for (Expression& entry : y) entry = on_graph(script, map.graph, entry);
      break;
    case Map::Kind::composition:
      for (const Map& part : map.parts) y = image(script, part, y);
      break;
    case Map::Kind::average:
      y.assign(x.size(), "0");
      for (const Map& part : map.parts) y = script.share(each("+", y, image(script, part, x)));
      return each("/", y, Expressions(y.size(), std::to_string(map.parts.size())));
  }
  return y;
}

}  // namespace

Expressions image(Script& script, const Map& map, const Expressions& x) {
  verifier::require(x.size() == map.dimension, "a map is applied to a vector of another dimension");
  const Expressions own = script.share(x);
  const Expressions y = unrelaxed(script, map, own);
  if (map.relax == 1) return script.share(y);
  return script.share(
      each("+", scaled(script.number(1 - map.relax), own), scaled(script.number(map.relax), y)));
}

Expression is_fixed(Script& script, const Map& map, const Expressions& x) {
  return call("and", each("=", image(script, map, x), x));
}

Expression finite_value(Script& script, const verifier::Function& f, const Expressions& x) {
  const Expressions own = script.share(x);
  if (f.kind == verifier::Function::Kind::quadratic)
    return call(
        "-", {call("/", {dot(script.times(f.M, own), own), "2"}), dot(script.numbers(f.b), own)});
  if (f.kind == verifier::Function::Kind::indicator) return "0";
  Expressions terms;
  for (const Expression& entry : own)
    terms.push_back(call(
        "-", {area_under(script, f.derivative, entry), area_under(script, f.derivative, "0")}));
  return call("+", terms);
}

}  // namespace ratecheck::smtlib
