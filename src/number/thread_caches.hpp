// FLINT keeps caches for each thread, and frees them only when told to.
#pragma once

namespace ratecheck {

// Has them freed when the calling thread ends.
void free_caches_at_thread_exit();

}  // namespace ratecheck
