// The values behind a counterexample, so that a reader can follow it by hand. They illustrate a
// verdict, and decide nothing.
#pragma once

#include "claim/program.hpp"
#include "instance/model.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// Each is named by its call, as in "psi(3)", and comes after the values that went into it.
struct Working {
  std::vector<Quantity> bounds;    // rates and definitions that do not read the orbit
  std::vector<Quantity> iterates;  // and what is made of them
  bool is_cut = false;
};

Working work_out(const Claim& claim, const std::vector<Quantity>& witness, Model& model,
                 std::int64_t horizon);

// The program whose counterfunctions are those of the point. Throws Unavailable if there is none.
Program program_at(const Claim& claim, const Given& given, const std::vector<Quantity>& point);

}  // namespace ratecheck
