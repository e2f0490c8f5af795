#include "generate/numbers.hpp"

#include <cmath>

namespace ratecheck {
namespace {

constexpr double nudges_to_double = 1024;

// A share of the way from the lower end to the upper. Tuning moves its odds, so it stays inside.
Fraction draw_share(Chooser& choose, const std::string& name, const Leeway& leeway) {
  auto share = choose.among<Fraction>(
      name, {{1, 2}, 1, 0, {3, 4}, {1, 4}, 1, {9, 10}, {1, 10}, 0, {99, 100}, {1, 100}});
  if (share == 1 && leeway.high.value().is_open) share = {19, 20};
  if (share == 0 && leeway.low.value().is_open) share = {1, 20};
  if (share == 0 || share == 1) return share;
  const Fraction odds = tuned(choose, name, share / (1 - share));
  return odds / (1 + odds);
}

}  // namespace

void Leeway::raise_to(const End& end) {
  if (!low || end.at > low->at || (end.at == low->at && end.is_open)) low = end;
}

void Leeway::lower_to(const End& end) {
  if (!high || end.at < high->at || (end.at == high->at && end.is_open)) high = end;
}

// The powers are rounded to 20 bits, so that no library's last digit changes a case.
Fraction tuned(Chooser& choose, const std::string& name, const Fraction& simple) {
  const int nudge = simple == 0 ? 0 : choose.nudge(name + ".tune");
  if (nudge == 0) return simple;
  const double play = std::min(nudge & -nudge, 512) / 2.0;
  const auto at = [&](double position) -> Fraction {
    return abs(simple) *
           Fraction(std::lround(std::exp2(20 + position / nudges_to_double)), 1 << 20);
  };
  return simple.sign() * simplest_between(at(nudge - play), at(nudge + play));
}

Fraction draw_size(Chooser& choose, const std::string& name) {
  return tuned(choose, name,
               choose.among<Fraction>(name, {1, {1, 2}, 2, {1, 4}, 5, {1, 10}, 20, {1, 50}}));
}

Fraction draw_number(Chooser& choose, const std::string& name, const Leeway& leeway) {
  const auto& [low, high] = leeway;
  if (low && high) return low->at + draw_share(choose, name, leeway) * (high->at - low->at);
  const Fraction size = draw_size(choose, name);
  if (!low && !high) return size * choose.among(name + ".sign", {1, -1, 1, 0});
  const Leeway::End& end = low ? *low : *high;
  if (!end.is_open && choose.pick(name + ".end", 3) == 1) return end.at;
  return low ? end.at + size : end.at - size;
}

ExactVector draw_vector(Chooser& choose, const std::string& name, std::size_t dimension) {
  const Fraction size = draw_size(choose, name);
  ExactVector direction = unit_vector(dimension, 0);
  switch (choose.pick(name + ".direction", 8)) {
    case 1: direction[0] = -1; break;
    case 2: direction = ExactVector(dimension, 1); break;
    case 3: direction = unit_vector(dimension, dimension - 1); break;
    case 4: direction[0] = 0; break;
    case 5:
    case 6:
      for (std::size_t i = 0; i < dimension; ++i) {
        const std::string gene = name + "." + std::to_string(i);
        direction[i] = tuned(choose, gene, choose.among<Fraction>(gene, {1, -1, {1, 2}, 0, -2}));
      }
      break;
    default: break;
  }
  return size * direction;
}

ExactMatrix draw_symmetric(Chooser& choose, const std::string& name, std::size_t dimension,
                           const Leeway& spectrum) {
  ExactMatrix A =
      ExactMatrix::scaled_identity(dimension, draw_number(choose, name + ".0", spectrum));
  const int shape = dimension == 1 ? 0 : choose.pick(name + ".shape", 3);
  for (std::size_t i = 1; shape > 0 && i < dimension; ++i)
    A[i][i] = draw_number(choose, name + "." + std::to_string(i), spectrum);
  if (shape < 2) return A;
  const ExactMatrix axes = reflection(nonzero_vector(choose, name + ".axes", dimension));
  return axes * A * axes;
}

}  // namespace ratecheck
