// Writes certificates. Each result is put to the verifier first, so that what is written verifies.
#pragma once

#include "claim/claim.hpp"
#include "ratecheck/certificate.hpp"

namespace ratecheck {

// `claim_file` is null if the user has no claims.
std::string write_certificate(const Report& report, const ClaimFile& own, const Node* claim_file,
                              const CertificateOptions& options);

}  // namespace ratecheck
