#include "check/tail.hpp"

namespace ratecheck {

std::optional<std::int64_t> close_tail(Case& current, std::int64_t last) {
  const Program& program = current.program();
  if (!program.tail || last < 0) return std::nullopt;
  try {
    const Budget budget(INT64_MAX / 2);  // the hardware orbit up to `last` is all that it can cost
    for (std::int64_t N = std::min<std::int64_t>(16, last);; N = std::min(2 * N, last)) {
      current.evaluator().assign(program.tail_slot, Real(N));
      if (current.judge().glance(*program.tail).answer.truth == Truth::yes) return N;
      if (N == last) break;
    }
  } catch (const Unavailable&) {
    return std::nullopt;  // the steps are not harmonic
  }
  return std::nullopt;
}

}  // namespace ratecheck
