#include "ratecheck/certificate.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "certificate/writer.hpp"

namespace ratecheck {

std::string certificate(const Report& report, const Claims& claims,
                        const CertificateOptions& options) {
  const LibraryCall call;
  const Claims own = Access::claims_behind(report, claims);
  CertificateOptions inner = options;
  inner.warn = call.hosted(options.warn);
  inner.progress = call.hosted(options.progress);
  return write_certificate(report, Access::file(own), Access::document(own), inner);
}

}  // namespace ratecheck
