#include "search/climb.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

constexpr std::uint64_t changes_for_each_line = 5;
constexpr double rounding_of_a_score = 1e-11;

}  // namespace

// Mostly along one gene. Along two it can follow a ridge.
std::optional<Climb::Line> Climb::draw_line() const {
  std::vector<std::string> fine;
  for (const auto& [name, gene] : best_) {
    if (gene.is_fine()) fine.push_back(name);
  }
  if (fine.empty()) return std::nullopt;
  Line line{.step = 8 << random_() % 8};
  for (int genes = random_() % 4 == 0 ? 2 : 1; genes > 0; --genes) {
    const std::string& name = fine[random_() % fine.size()];
    line.signs[name] = random_() % 2 == 0 ? 1 : -1;
  }
  return line;
}

Genome Climb::propose() {
  if (!line_ && random_() % changes_for_each_line == 0) line_ = draw_line();
  if (!line_) {
    Genome changed = best_;
    changed.erase("depth");  // or the climb would settle on the dearest cases
    return mutated(std::move(changed), random_);
  }
  Genome moved = best_;
  for (const auto& [name, sign] : line_->signs) {
    if (const auto gene = moved.find(name); gene != moved.end())
      gene->second.move_by(sign * line_->step);
  }
  return moved;
}

// A first step that fails is turned round. The steps double until they pass the peak, and from then
// on each that fails is halved and turned round.
void Climb::follow_line(double score) {
  Line& line = *line_;
  if (score >= height_) {
    if (!line.has_passed_peak)
      line.step = std::clamp(2 * line.step, -fine_count / 4, fine_count / 4);
  } else if (line.is_new) {
    line.step = -line.step;
  } else {
    line.step = -line.step / 2;
    line.has_passed_peak = true;
  }
  line.is_new = false;
  const bool is_level = std::abs(score - height_) <= rounding_of_a_score * std::abs(height_);
  if (is_level || line.step == 0) line_.reset();
}

void Climb::report(const Genome& genome, double score) {
  if (line_) follow_line(score);
  // Moving on a level lets the climb cross plateaus.
  if (score >= height_) std::tie(best_, height_) = std::pair(genome, score);
}

}  // namespace ratecheck
