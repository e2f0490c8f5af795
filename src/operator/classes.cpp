#include "operator/classes.hpp"

#include <functional>
#include <random>

#include "number/budget.hpp"
#include "number/elimination.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "number/shorten.hpp"

namespace ratecheck {
namespace {

constexpr int scattered_pairs = 600;

// The kind's own suspects, and then pairs near them and near 0, at several scales.
std::optional<PointPair> find_pair(const Map& T, const Fraction& L, Norm norm,
                                   const std::function<bool(const PointPair&)>& fails) {
  const std::vector<PointPair> suspects = T->suspects(L, norm);
  for (const PointPair& pair : suspects) {
    spend(0);
    if (fails(pair)) return pair;
  }
  std::minstd_rand random;  // the same witness on every run
  const auto near = [&](ExactVector point, long reach, const Fraction& unit) -> ExactVector {
    for (Fraction& entry : point)
      entry +=
          unit * (static_cast<long>(random() % static_cast<unsigned long>(2 * reach + 1)) - reach);
    return point;
  };
  const std::size_t d = suspects.front().y.size();
  for (int i = 0; i < scattered_pairs / static_cast<int>(1 + d / 8); ++i) {
    spend(0);
    const Fraction unit = power(Fraction(4), i % 5 - 2);
    const ExactVector y =
        near(i % 2 == 0 ? ExactVector(d) : suspects[random() % suspects.size()].y, 4, unit);
    const PointPair pair{y, near(y, 1 + i % 3, unit / 8)};
    if (fails(pair)) return pair;
  }
  return std::nullopt;
}

std::string images_of(const Map& T, const std::string& name, const PointPair& pair) {
  return name + " sends y = " + in_full(pair.y) + " to " + brief(T(to_real(pair.y))) +
         " and z = " + in_full(pair.z) + " to " + brief(T(to_real(pair.z)));
}

RealVector gap_of_images(const Map& T, const PointPair& pair) {
  return T(to_real(pair.y)) - T(to_real(pair.z));
}

// A fraction from `bound` on that stops short of `value`, which lies above it or below.
Fraction between(const Real& bound, const Real& value, bool above) {
  if (bound.fraction() != nullptr) return *bound.fraction();
  for (long bits = arithmetic().bits; bits <= 1 << 20; bits *= 2) {
    const ArithmeticScope finer(with_bits(bits, true));
    Fraction end = (above ? bound.ball().upper() : bound.lower()).to_fraction();
    if ((above ? less(end, value) : less(value, end)) == Truth::yes) return end;
  }
  throw Imprecise("its curvature is too close to the bound");
}

}  // namespace

Membership test_lipschitz(const Map& T, const std::string& name, const Real& L, Norm kind) {
  if (T->is_lipschitz(L, kind)) return {Truth::yes};
  const auto distance = [&](const PointPair& pair) -> Real {
    return norm(to_real(pair.y - pair.z), kind);
  };
  const std::optional<PointPair> pair =
      find_pair(T, bound_above(max(L, 0)), kind, [&](const PointPair& own) -> bool {
        return less(L * distance(own), norm(gap_of_images(T, own), kind)) == Truth::yes;
      });
  if (!pair) return {};
  return {Truth::no, images_of(T, name, *pair) + ", so in " + name_of(kind) +
                         " their distance goes from " + brief(distance(*pair)) + " to " +
                         brief(norm(gap_of_images(T, *pair), kind))};
}

// T is firmly nonexpansive exactly if 2T - I is nonexpansive.
Membership test_firmly_nonexpansive(const Map& T, const std::string& name) {
  const Map reflection = T->relaxed(2);
  if (reflection->is_lipschitz(1, Norm::l2)) return {Truth::yes};
  const auto sides = [&](const PointPair& pair) -> std::pair<Real, Real> {
    const RealVector gap = gap_of_images(T, pair);
    return {dot(gap, gap), dot(gap, to_real(pair.y - pair.z))};
  };
  const std::optional<PointPair> pair =
      find_pair(reflection, 1, Norm::l2, [&](const PointPair& own) -> bool {
        const auto [square, product] = sides(own);
        return less(product, square) == Truth::yes;
      });
  if (!pair) return {};
  return {Truth::no, images_of(T, name, *pair) + ", so |Ty - Tz|^2 = " + brief(sides(*pair).first) +
                         " is above <Ty - Tz, y - z> = " + brief(sides(*pair).second)};
}

Membership test_projection(const Map& T, const std::string& name) {
  if (T->is_projection()) return {Truth::yes};
  if (Membership firm = test_firmly_nonexpansive(T, name); firm.truth == Truth::no) return firm;
  const auto moves_again = [&](const ExactVector& y) -> bool {
    const RealVector image = T(to_real(y));
    return less(0, norm(T(image) - image, Norm::l1)) == Truth::yes;
  };
  const std::optional<PointPair> pair = find_pair(
      T, 0, Norm::l2,
      [&](const PointPair& own) -> bool { return moves_again(own.y) || moves_again(own.z); });
  if (!pair) return {};
  const ExactVector& y = moves_again(pair->y) ? pair->y : pair->z;
  return {Truth::no, name + " sends " + in_full(y) + " to " + brief(T(to_real(y))) +
                         ", and that on to " + brief(T(T(to_real(y))))};
}

Membership test_curvature(const Function& f, const Real& least, const Real& greatest) {
  const Curvature own = f.curvature();
  const Truth too_flat = less(own.least, least);
  const Truth too_steep = less(greatest, own.greatest);
  if (too_flat == Truth::yes)
    return {Truth::no, f.bend_beyond(between(least, own.least, false), false)};
  if (too_steep == Truth::yes)
    return {Truth::no, f.bend_beyond(between(greatest, own.greatest, true), true)};
  return {negation(either(too_flat, too_steep))};
}

Membership test_monotone(const AffineForm& F) {
  const std::optional<ExactVector> direction = negative_direction(F.matrix + transpose(F.matrix));
  if (!direction) return {Truth::yes};
  const ExactVector v = whole_multiple(*direction);
  return {Truth::no,
          "at y = " + in_full(v) + " and z = 0, <Fy - Fz, y - z> = " + brief(dot(F.matrix * v, v))};
}

}  // namespace ratecheck
