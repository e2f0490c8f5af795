#include "number/thread_caches.hpp"

#include "number/flint.hpp"

namespace ratecheck {

void free_caches_at_thread_exit() {
  struct Cleaner {
    ~Cleaner() { flint_cleanup(); }
  };
  thread_local const Cleaner cleaner;
}

}  // namespace ratecheck
