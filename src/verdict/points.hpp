// The points of a claim form a tree with one level, or axis, for each variable. A path names a part
// of that tree, and a box is a range that a result may state.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "number/fraction.hpp"

namespace ratecheck::kernel {

// The numbers between two ends, with both. By default, everything.
struct Span {
  std::optional<Fraction> first;
  std::optional<Fraction> last;

  [[nodiscard]] bool is_empty() const { return first && last && *last < *first; }
  [[nodiscard]] bool is_before(const Span& other) const {
    return last && other.first && *last < *other.first;
  }
  [[nodiscard]] bool meets(const Span& other) const {
    return !is_empty() && !other.is_empty() && !is_before(other) && !other.is_before(*this);
  }
  [[nodiscard]] bool contains(const Span& other) const {
    return (!first || (other.first && *first <= *other.first)) &&
           (!last || (other.last && *other.last <= *last));
  }
};

// Two values have the same number if a reader could take one for the other.
using SampleId = int;

// Values of one variable: a span, or else one of the values that were listed for it.
struct Step {
  std::optional<Span> span;
  std::size_t position = 0;  // in that list
  SampleId sample = 0;
  bool is_planned = true;  // the run means to visit it

  static Step between(const Fraction& first, const Fraction& last) { return {Span{first, last}}; }
  // Listed values come first.
  bool operator<(const Step& other) const {
    if (span && other.span) return span->first < other.span->first;
    return span || other.span ? !span : position < other.position;
  }
};

// All points whose first variables have these values. Only the last step may be a longer span.
using Path = std::vector<Step>;

struct Side {
  std::optional<Span> span;
  std::set<SampleId> samples;

  [[nodiscard]] bool meets(const Step& step) const {
    return step.span ? span && span->meets(*step.span) : samples.contains(step.sample);
  }
  [[nodiscard]] bool contains(const Step& step) const {
    return step.span ? span && span->contains(*step.span) : samples.contains(step.sample);
  }
  void include(const Step& step);
};

using Box = std::vector<Side>;  // one for each axis

bool meets(const Box& box, const Path& path);
bool contains(const Box& box, const Path& path);

}  // namespace ratecheck::kernel
