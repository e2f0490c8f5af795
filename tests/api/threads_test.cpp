#include <thread>

#include "support/support.hpp"

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace ratecheck::test {
namespace {

TEST(Threads, OneThatEndsLeavesNoCacheBehind) {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
  const Instance instance = Instance::from_text(reference);
  const auto bytes_after = [&](int threads) -> std::size_t {
    for (int i = 0; i < threads; ++i) {
      std::thread([&]() -> void {
        evaluate(instance, "ln(3^200) + norm(x(50)) + ceil(ln(8)/ln(2))");
      }).join();
    }
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
  };
  const std::size_t settled = bytes_after(3);
  constexpr std::size_t allowed_each = 1024;  // the caches take over 200 KB
  EXPECT_LT(bytes_after(20), settled + 20 * allowed_each);
#else
  GTEST_SKIP() << "it counts with mallinfo2";
#endif
}

}  // namespace
}  // namespace ratecheck::test
