// The first line of every public function.
#pragma once

#include "host/strict_modes.hpp"
#include "number/thread_caches.hpp"

namespace ratecheck {

// Computes in the modes that the bounds assume, and leaves nothing behind on the host's thread.
class LibraryCall : public StrictModes {
 public:
  LibraryCall() { free_caches_at_thread_exit(); }
};

}  // namespace ratecheck
