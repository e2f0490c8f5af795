// A sum or a product whose end moves with n. Lanes cannot compute it side by side, so it is a
// source of its own: its terms come from a second tape, and are then taken in one after another.
#pragma once

#include "tape/tape.hpp"

namespace ratecheck {

struct RunningFold {
  Tape terms;
  Column term = no_column;  // at the index n
  std::int64_t first = 0;   // the index of the first term, which is not negative
  bool multiplies = false;
};

// Its term n is the fold over first..n. It is one that `tape` reads already, if that is the same.
Channel channel_for(RunningFold fold, const Tape& tape);

}  // namespace ratecheck
