// FLINT 3 absorbed Arb and moved its headers. This is the one file that knows.
#pragma once

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#define RATECHECK_ARB_HEADER(name) <flint/name>
#else
#include <arb.h>
#define RATECHECK_ARB_HEADER(name) <name>
#endif
