/// The report of a check or a search as a document, as the command line writes it
/// (docs/commands.md). `claims` are those that the report was made with.
#pragma once

#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

/// Later releases may add members at the end.
struct RenderOptions {
  std::string instance_name;  ///< for titles, and for the commands that the text suggests
  std::string claims_name;
  bool named = false;  ///< the statements were chosen by id, so a known erratum is a failure
  bool verbose = false;
  std::vector<std::string> arguments;  ///< further ones of `check`, for the suggested commands
};

/// For a terminal of 100 columns. Its layout may change in any release.
std::string to_text(const Report& report, const Claims& claims = {},
                    const RenderOptions& options = {});
/// One page that works offline.
std::string to_html(const Report& report, const Claims& claims = {},
                    const RenderOptions& options = {});
/// The counterexamples, as a fragment that needs no package.
std::string to_latex(const Report& report, const Claims& claims = {},
                     const RenderOptions& options = {});
std::string to_junit(const Report& report, const Claims& claims = {},
                     const RenderOptions& options = {});

}  // namespace ratecheck
