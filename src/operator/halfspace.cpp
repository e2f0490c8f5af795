#include "operator/halfspace.hpp"

#include "number/shorten.hpp"
#include "operator/affine.hpp"

namespace ratecheck {
namespace {

Halfspace read_plane(const Node& table, const Dimension& dimension) {
  const Node& normal = table.require("normal", "[1, 0]");
  Halfspace set;
  set.normal = read_vector(normal, dimension);
  set.offset = read_number(table.require("offset", "0"));
  if (is_zero(set.normal))
    fail(normal.place,
         "'normal' is the zero vector, which defines no plane; give that of the plane you meant");
  return set;
}

}  // namespace

bool Halfspace::move(ScaledVector& y, const Fraction& shared) const {
  const Fraction scale = lcm(common_denominator(normal), offset.denominator());
  const ExactVector whole = scale * normal;
  Fraction slack;
  add_product(slack, -scale * offset * y.factor, shared);
  for (std::size_t i = 0; i < whole.size(); ++i) add_product(slack, whole[i], y.numerators[i]);
  if (slack == 0 || (slack < 0 && !is_hyperplane)) return true;
  const Fraction pull = relax / squared_norm(whole);
  for (std::size_t i = 0; i < whole.size(); ++i) {
    Fraction moved;
    add_product(moved, pull.denominator(), y.numerators[i]);
    add_product(moved, -pull.numerator() * whole[i], slack);
    y.numerators[i] = std::move(moved);
  }
  y.factor *= pull.denominator();
  return true;
}

AffineForm Halfspace::outside() const {
  const ExactVector pull = (relax / squared_norm(normal)) * normal;
  AffineForm form{ExactMatrix::scaled_identity(normal.size(), 1), offset * pull};
  for (std::size_t i = 0; i < normal.size(); ++i)
    form.matrix[i] = form.matrix[i] - pull[i] * normal;
  return form;
}

// It is continuous, and has the pieces I and `outside`.
Stretch Halfspace::stretch(Norm norm) const {
  if (norm == Norm::l2 || normal.size() == 1) return Projection::stretch(norm);
  const Fraction outer = bound_above(operator_norm(to_real(outside().matrix), norm));
  return Stretch::plain(std::max(outer, Fraction(1)));
}

std::vector<PointPair> Halfspace::suspects(const Fraction& L, Norm norm) const {
  const ExactVector on = edge().y;
  ExactVector v = Affine(outside()).suspects(L, norm).front().y;
  if (dot(v, normal) < 0) v = Fraction(-1) * v;
  return {edge(), {on, on + v}, {on, on - normal}};
}

std::optional<AffineForm> Halfspace::affine_form() const {
  return is_hyperplane ? std::optional(outside()) : std::nullopt;
}

PointPair Halfspace::edge() const {
  const ExactVector on = (offset / squared_norm(normal)) * normal;
  return {on, on + normal};
}

std::string Halfspace::set_description() const {
  return "{y: dot(" + in_full(normal) + ", y) " + (is_hyperplane ? "= " : "<= ") +
         offset.to_string() + "}";
}

Map read_halfspace(const Node& table, const Dimension& dimension) {
  return read_plane(table, dimension);
}

Map read_hyperplane(const Node& table, const Dimension& dimension) {
  Halfspace set = read_plane(table, dimension);
  set.is_hyperplane = true;
  return set;
}

}  // namespace ratecheck
