// The certificate reader, with the verifier and the export behind it.
#include "ratecheck/certificate.hpp"

#include "ratecheck/verify.hpp"
#include "target.hpp"

void ratecheck::fuzz(const std::string& input) {
  constexpr double effort = 1e-4;
  const Verification verification = verify(input, "fuzz", effort);
  expect(!verification.valid || !verification.results.empty());
  if (verification.valid) expect(to_smtlib(input).ends_with("(check-sat)\n"));
}
