/// Writing certificates, and exporting their refutations (docs/certificates.md).
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

/// Later releases may add members at the end.
struct CertificateOptions {
  /// Certify each range to its end. By default one that would take over some seconds is cut.
  bool whole_ranges = false;
  /// Multiplies the work budget.
  double effort = 1;
  /// Told, a sentence at a time, what is left out or cut short.
  std::function<void(const std::string&)> warn;
  /// Set it to leave out the results that are still to come.
  const std::atomic<bool>* stop = nullptr;
  /// Told now and then, on the calling thread, how many of all results are done.
  std::function<void(std::int64_t, std::int64_t)> progress;
};

/// The JSON text of a certificate for the results of the report that the verifier confirms; it
/// lists the others apart. `claims` are those that the report was made with. A result's instance is
/// its own if it has one, and otherwise the report's.
std::string certificate(const Report& report, const Claims& claims = {},
                        const CertificateOptions& options = {});

/// The refutation of `id` in a certificate as an SMT-LIB script, which is satisfiable if the claim
/// fails at the witness. The id may be left out if there is only one. Throws InputError.
std::string to_smtlib(const std::string& certificate, const std::string& id = "",
                      const std::string& name = "certificate");

}  // namespace ratecheck
