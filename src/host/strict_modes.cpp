#include "host/strict_modes.hpp"

#include <stdexcept>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace ratecheck {
namespace {

#if defined(__x86_64__)
constexpr std::uint32_t strict_sse = 0x1f80;  // all traps masked, to nearest, no FTZ and no DAZ

// The control word and the exception flags.
std::uint32_t x87_state() {
  std::uint16_t control = 0;
  std::uint16_t status = 0;
  __asm__ volatile("fnstcw %0\n\tfnstsw %1" : "=m"(control), "=m"(status));
  return static_cast<std::uint32_t>(control) << 16U | (status & 0xffU);
}
#endif

// The C standard does not mention flushing, so FE_DFL_ENV is not taken on trust.
bool keeps_subnormals() {
  const volatile double least_normal = 0x1p-1022;
  const volatile double half = least_normal / 2;
  return half * 2 == least_normal;
}

}  // namespace

FloatModes FloatModes::current() {
  FloatModes modes;
  std::fegetenv(&modes.environment_);
#if defined(__x86_64__)
  modes.sse_ = _mm_getcsr();
  modes.x87_ = x87_state();
#endif
  return modes;
}

void FloatModes::install() const {
#if defined(__x86_64__)
  // Nearly all the time of fesetenv goes to the x87 unit, which is seldom touched.
  if (x87_state() != x87_) std::fesetenv(&environment_);
  _mm_setcsr(sse_);
#else
  std::fesetenv(&environment_);
#endif
}

StrictModes::StrictModes() : host_(FloatModes::current()) {
  const bool is_default = std::fesetenv(FE_DFL_ENV) == 0;
#if defined(__x86_64__)
  _mm_setcsr(strict_sse);
#endif
  if (!is_default || std::fegetround() != FE_TONEAREST || !keeps_subnormals())
    throw std::runtime_error("this system does not let ratecheck set IEEE floating-point modes");
  strict_ = FloatModes::current();
}

}  // namespace ratecheck
