#include "ratecheck/certificate.hpp"

#include "api/access.hpp"
#include "certificate/writer.hpp"

namespace ratecheck {

std::string certificate(const Report& report, const Claims& claims,
                        const CertificateOptions& options) {
  return write_certificate(report, Access::file(claims).claims, Access::document(claims), options);
}

}  // namespace ratecheck
