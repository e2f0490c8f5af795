#include "ratecheck/render.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "page/html.hpp"
#include "report/junit.hpp"
#include "report/latex.hpp"
#include "report/search_report.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

Origin origin_of(const Claims& claims, const RenderOptions& options) {
  return {options.instance_name, options.claims_name, Access::file(claims).claims, options.named,
          options.arguments};
}

}  // namespace

std::string to_text(const Report& report, const Claims& claims, const RenderOptions& options) {
  const LibraryCall call;
  const Claims own = Access::claims_behind(report, claims);
  const bool is_search = !report.results.empty() && report.results.front().search;
  return is_search ? search_text(report, origin_of(own, options), options.verbose)
                   : terminal_text(report, origin_of(own, options), options.verbose);
}

std::string to_html(const Report& report, const Claims& claims, const RenderOptions& options) {
  const LibraryCall call;
  const Claims own = Access::claims_behind(report, claims);
  return html_text(report, origin_of(own, options));
}

std::string to_latex(const Report& report, const Claims& claims, const RenderOptions& options) {
  const LibraryCall call;
  const Claims own = Access::claims_behind(report, claims);
  return latex_text(report, origin_of(own, options));
}

std::string to_junit(const Report& report, const Claims& claims, const RenderOptions& options) {
  const LibraryCall call;
  const Claims own = Access::claims_behind(report, claims);
  return junit_text(report, origin_of(own, options));
}

}  // namespace ratecheck
