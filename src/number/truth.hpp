// What is known about a condition. The values are ordered, so that `and` is the minimum, `or` the
// maximum and `not` the mirror image.
#pragma once

#include <algorithm>

namespace ratecheck {

enum class Truth {
  no = -2,
  no_on_samples = -1,  // a witness was sought among samples of an infinite set, in vain
  unknown = 0,         // the arithmetic was too coarse
  yes_on_samples = 1,  // held at each sample of an infinite set
  yes = 2,
};

inline Truth truth_of(bool certain) { return certain ? Truth::yes : Truth::no; }
inline Truth negation(Truth a) { return static_cast<Truth>(-static_cast<int>(a)); }
inline Truth both(Truth a, Truth b) { return std::min(a, b); }
inline Truth either(Truth a, Truth b) { return std::max(a, b); }

}  // namespace ratecheck
