#include "orbit/hardware_map.hpp"

#include "operator/affine.hpp"
#include "operator/box.hpp"
#include "operator/composition.hpp"
#include "operator/halfspace.hpp"
#include "operator/piecewise.hpp"
#include "operator/sphere.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_hinges = 64;
constexpr double largest_growth = 0x1p100;  // within a composition

template <class Number>
void append(std::vector<Number>& to, const ExactVector& exact) {
  for (const Fraction& entry : exact) to.push_back(nearest<Number>(entry));
}

// At least the Euclidean norm, and infinite outside the range of the analysis.
double size_bound(const ExactVector& x) {
  const ArithmeticScope scope(with_bits(64));
  const double size = sqrt(Ball(squared_norm(x))).upper_double();
  return size < hardware_range ? size : infinity;
}

// An error of at most unit (slope |x| + floor).
template <class Number>
HardwareMap<Number> single(Move<Number> move, std::size_t roundings, double slope, double floor) {
  const double unit = rounding_unit<Number>(roundings);
  return {{std::move(move)}, slope * unit, floor * unit + underflow};
}

// With the normal a scaled so that |a| >= 1, and w = t a / |a|^2, the image x - w max(a.x - b, 0)
// has error <= unit (|x| + |w| (|a| |x| + |b|)) <= unit (3 |x| + 2 |b|).
template <class Number>
HardwareMap<Number> rounded(const Halfspace& set) {
  Fraction largest = 0;
  for (const Fraction& entry : set.normal) largest = std::max(largest, abs(entry));
  const ExactVector normal = (1 / largest) * set.normal;
  Move<Number> move{set.is_hyperplane ? Move<Number>::Kind::hyperplane
                                      : Move<Number>::Kind::halfspace};
  append(move.first, normal);
  append(move.second, (-set.relax / squared_norm(normal)) * normal);
  move.scalar = nearest<Number>(-set.offset / largest);
  return single(std::move(move), normal.size(), 3, 2 * size_bound({set.offset / largest}));
}

// |P x| <= |x| + |P 0|, so x + t (P x - x) has error <= unit (5 |x| + 2 |P 0|).
template <class Number>
HardwareMap<Number> rounded(const Box& set) {
  Move<Number> move{.kind = Move<Number>::Kind::box, .factor = nearest<Number>(set.relax)};
  ExactVector nearest_to_origin;
  for (std::size_t i = 0; i < set.lower.size(); ++i) {
    const std::optional<Fraction>& lower = set.lower[i];
    const std::optional<Fraction>& upper = set.upper[i];
    move.first.push_back(lower ? nearest<Number>(*lower) : Number{-infinity});
    move.second.push_back(upper ? nearest<Number>(*upper) : Number{infinity});
    nearest_to_origin.push_back(std::max(lower.value_or(upper ? std::min(*upper, Fraction(0)) : 0),
                                         std::min(upper.value_or(0), Fraction(0))));
  }
  return single(std::move(move), set.lower.size(), 5, 2 * size_bound(nearest_to_origin));
}

// The factor t max(1 - r/|x - c|, 0) is at most 2 and has error <= 2 unit, and the image is
// 2-Lipschitz in x - c: error <= 8 unit (|x| + |c|).
template <class Number>
HardwareMap<Number> rounded(const Sphere& ball) {
  Move<Number> move{.kind = Move<Number>::Kind::ball,
                    .scalar = nearest<Number>(ball.radius),
                    .factor = nearest<Number>(ball.relax)};
  append(move.first, ball.center);
  return single(std::move(move), ball.center.size(), 8, 8 * size_bound(ball.center));
}

// error <= unit (|L|_F |x| + |b|)
template <class Number>
HardwareMap<Number> rounded(const Affine& map) {
  Move<Number> move{Move<Number>::Kind::affine};
  ExactVector entries;
  for (const ExactVector& column : transpose(map.matrix).rows)
    entries.insert(entries.end(), column.begin(), column.end());
  append(move.first, entries);
  append(move.second, map.shift);
  return single(std::move(move), map.shift.size(), size_bound(entries), size_bound(map.shift));
}

// In each coordinate, c + m x + the sum of b max(x - s, 0) has
// error <= unit (|c| + |m| |x| + the sum of |b| (|x| + |s|)).
template <class Number>
HardwareMap<Number> rounded(const Piecewise& map, std::size_t dimension) {
  Move<Number> move{.kind = Move<Number>::Kind::piecewise,
                    .scalar = nearest<Number>(map.intercept),
                    .factor = nearest<Number>(map.first_slope)};
  Fraction slope = abs(map.first_slope);
  Fraction floor = abs(map.intercept);
  ExactVector places;
  for (const auto& [s, bend] : map.hinges) {
    places.push_back(s);
    move.second.push_back(nearest<Number>(bend));
    slope += abs(bend);
    floor += abs(bend * s);
  }
  append(move.first, places);
  return single(std::move(move), map.hinges.size(), size_bound({slope}),
                size_bound(ExactVector(dimension, floor)) + 0 * size_bound(places));
}

// Let y be the computed image so far, with |y| <= growth |x| + shift. A part T that is L-Lipschitz
// multiplies the error by L, and adds its own at y.
template <class Number>
std::optional<HardwareMap<Number>> rounded(const Composition& map, std::size_t dimension) {
  if (map.relax != 1) return std::nullopt;
  const ArithmeticScope scope({});
  HardwareMap<Number> whole;
  double growth = 1;
  double shift = 0;
  for (const Map& part : map.parts) {
    if (part.as<Composition>() != nullptr) return std::nullopt;  // `growth` misses its inner points
    const std::optional<HardwareMap<Number>> own = in_hardware<Number>(part, dimension);
    if (!own || !(std::max(growth, shift) < largest_growth)) return std::nullopt;
    const double L = Ball(part->stretch(Norm::l2).lipschitz).upper_double();
    const double at_zero = norm(part(RealVector(dimension))).ball().upper_double();
    const double added_slope = own->error_slope * growth;
    const double added_floor = own->error_slope * shift + own->error_floor;
    whole.moves.insert(whole.moves.end(), own->moves.begin(), own->moves.end());
    whole.error_slope = (L * whole.error_slope + added_slope) * round_up + underflow;
    whole.error_floor = (L * whole.error_floor + added_floor) * round_up + underflow;
    growth = (L * growth + added_slope) * round_up + underflow;
    shift = (L * shift + at_zero + added_floor) * round_up + underflow;
  }
  return whole;
}

}  // namespace

template <class Number>
std::optional<HardwareMap<Number>> in_hardware(const Map& map, std::size_t dimension) {
  if (map.relax() < 0 || map.relax() > 2) return std::nullopt;
  if (map.as<Identity>() != nullptr) return HardwareMap<Number>();
  if (const auto* set = map.as<Halfspace>()) return rounded<Number>(*set);
  if (const auto* set = map.as<Box>()) return rounded<Number>(*set);
  if (const auto* set = map.as<Sphere>()) return rounded<Number>(*set);
  if (const auto* affine = map.as<Affine>()) return rounded<Number>(*affine);
  if (const auto* chain = map.as<Composition>()) return rounded<Number>(*chain, dimension);
  const auto* piecewise = map.as<Piecewise>();
  if (piecewise == nullptr || piecewise->hinges.size() > most_hinges) return std::nullopt;
  return rounded<Number>(*piecewise, dimension);
}

template std::optional<HardwareMap<double>> in_hardware(const Map&, std::size_t);
template std::optional<HardwareMap<DoubleDouble>> in_hardware(const Map&, std::size_t);

}  // namespace ratecheck
