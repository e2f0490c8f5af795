// Looks for a higher score near the best case so far. Many bounds are tight only at one value of a
// continuous parameter, which a draw does not hit but a search along a line finds in twenty cases.
#pragma once

#include <cmath>

#include "generate/genes.hpp"

namespace ratecheck {

class Climb {
 public:
  explicit Climb(RandomBits random) : random_(std::move(random)) {}

  // The next case to try. Its score must be reported before another is asked for.
  Genome propose();
  // Of a proposed case, or of one that was drawn afresh.
  void report(const Genome& genome, double score);

 private:
  // A direction among the fine genes, and how far to go from the best case.
  struct Line {
    std::map<std::string, int> signs;
    int step = 0;
    bool is_new = true;
    bool has_passed_peak = false;
  };

  [[nodiscard]] std::optional<Line> draw_line() const;
  void follow_line(double score);

  RandomBits random_;
  Genome best_;
  double height_ = -HUGE_VAL;
  std::optional<Line> line_;
};

}  // namespace ratecheck
