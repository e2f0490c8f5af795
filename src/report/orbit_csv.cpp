#include "report/orbit_csv.hpp"

#include "text/place.hpp"

namespace ratecheck {

// No cell holds a user's text, so none needs quoting.
void OrbitCsv::add(const Iterate& term) {
  constexpr std::size_t buffer_bytes = 1 << 16;
  if (term.steps == 0) {
    pending_ = "n,";
    for (std::size_t i = 0; i < term.x.size(); ++i) pending_ += "x_" + std::to_string(i) + ",";
    pending_ += "radius\n";
  }
  pending_ += std::to_string(term.steps) + "," + join(term.x, ",") + "," + term.radius + "\n";
  if (pending_.size() < buffer_bytes) return;
  file_->append(pending_);
  pending_.clear();
}

}  // namespace ratecheck
