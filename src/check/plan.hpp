// How the variables of a program are visited: how far each goes, and in what order.
#pragma once

#include <span>

#include "claim/program.hpp"

namespace ratecheck {

struct Plan {
  struct Role {
    bool to_horizon = false;  // if it is open; otherwise it takes a few values, as k does
    bool is_index = false;    // it flows into an index of the orbit or of a sequence
  };

  std::vector<Role> roles;  // by variable
  // The variable that runs innermost, along the orbit, if there is one.
  std::optional<std::size_t> swept;
  // The real variable that is decided on its whole set, if there is one. It comes last.
  std::optional<std::size_t> surveyed;
  std::vector<std::size_t> outer;  // the others, in order
  // assumptions[i] can be decided once the first i outer variables have values. The last entry
  // holds those that depend on the swept variable.
  std::vector<std::vector<std::size_t>> assumptions;
  // Its work grows faster than the horizon, or a hypothesis must be checked up to the horizon.
  bool wants_short_horizon = false;
};

// One order for all the programs of a claim. A limit sweeps its own n, the last variable, or
// nothing.
Plan make_plan(std::span<const Program> programs, const Claim& claim);

// Whether the run chooses its points among the reals.
bool is_free_real(const Program::Variable& variable);

}  // namespace ratecheck
