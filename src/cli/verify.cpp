// The command `verify`, and what --certificate does.
#include <iostream>

#include "cli/commands.hpp"
#include "ratecheck/certificate.hpp"
#include "ratecheck/check.hpp"
#include "verify/command.hpp"

namespace ratecheck {
namespace {

struct VerifyArguments {
  std::string file;
  std::optional<double> effort;
};

}  // namespace

void warn(const std::string& text) { std::cerr << "ratecheck: " << text << "\n"; }

void commit_certificate(OutputFile& file, const Report& report, const Claims& claims,
                        const CheckOptions& options) {
  std::cout.flush();
  ProgressLine progress("certifying result");
  const auto warn_below = [&](const std::string& text) -> void {
    progress.clear();
    warn(text);
  };
  // After Ctrl-C, what was established is still certified.
  file.commit(
      certificate(report, claims,
                  {options.steps && !report.interrupted, std::max(options.effort, 1.0), warn_below,
                   report.interrupted ? nullptr : options.stop, progress.callback()}));
}

void add_verify(CommandLine& line) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command =
      line.add("verify", "Re-derive the results of a certificate, independently of the checker",
               "ratecheck verify prop8.json", [arguments](bool json) -> int {
                 return verifier::verify_file(arguments->file, json, arguments->effort.value_or(1));
               });
  command.add("CERTIFICATE", arguments->file, "A file written by --certificate");
  command.add("--effort", arguments->effort, "Multiply the work budget by this (default: 1)");
}

}  // namespace ratecheck
