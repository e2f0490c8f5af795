// What a file says of its space.
#pragma once

#include <string>

namespace ratecheck {

enum class Norm { l2, l1, linf };

inline std::string name_of(Norm norm) {
  if (norm == Norm::l2) return "l2";
  return norm == Norm::l1 ? "l1" : "linf";
}

struct Dimension {
  std::size_t size = 1;
  std::string origin = "u";  // the key that sets it
};

}  // namespace ratecheck
