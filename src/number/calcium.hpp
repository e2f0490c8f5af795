// Calcium's header, made fit for C++.
#pragma once

#include "number/flint.hpp"

#if __FLINT_VERSION >= 3
#include <flint/ca.h>
#include <flint/qqbar.h>
#else

namespace ratecheck {

// The inline functions of Calcium 0.4 assign void* to other pointers, as only C allows.
struct UntypedMemory {
  void* address;

  template <class Target>
  operator Target*() const {
    return static_cast<Target*>(address);
  }
};

}  // namespace ratecheck

#define flint_malloc(size) (ratecheck::UntypedMemory{flint_malloc(size)})
#define flint_realloc(old, size) (ratecheck::UntypedMemory{flint_realloc(old, size)})
#include <calcium/ca.h>
#undef flint_malloc
#undef flint_realloc

#endif
