#include "search/generator.hpp"

namespace ratecheck {

Depth Depth::adjusted(const SearchOptions& options) const {
  const std::int64_t wanted = options.steps.value_or(steps);
  const double growth = std::max(1.0, static_cast<double>(wanted) / static_cast<double>(steps));
  return {wanted, options.max_k ? options.max_k : max_k,
          static_cast<Work>(std::min(static_cast<double>(work) * growth * options.effort, 1e17)),
          options.precision, options.stop};
}

Depth depth_for_rates(Chooser& choose) {
  const int reach = choose.pick("depth", 32);
  if (reach < 29) return {};
  return {reach == 31 ? 50'000 : 1500, reach == 29 ? std::optional<std::int64_t>(30) : std::nullopt,
          15 * millisecond_of_work};
}

}  // namespace ratecheck
