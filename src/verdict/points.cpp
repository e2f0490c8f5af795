#include "verdict/points.hpp"

#include <algorithm>

namespace ratecheck::kernel {

void Side::include(const Step& step) {
  if (!step.span) {
    samples.insert(step.sample);
    return;
  }
  if (!span) span = step.span;
  span->first = std::min(span->first, step.span->first);  // no value sorts first
  span->last = span->last && step.span->last ? std::max(span->last, step.span->last) : std::nullopt;
}

bool meets(const Box& box, const Path& path) {
  for (std::size_t axis = 0; axis < path.size(); ++axis) {
    if (!box.at(axis).meets(path[axis])) return false;
  }
  return true;
}

bool contains(const Box& box, const Path& path) {
  for (std::size_t axis = 0; axis < path.size(); ++axis) {
    if (!box.at(axis).contains(path[axis])) return false;
  }
  return true;
}

}  // namespace ratecheck::kernel
