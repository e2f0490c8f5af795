#include "cli/report_files.hpp"

#include <iostream>

#include "cli/commands.hpp"
#include "ratecheck/render.hpp"

namespace ratecheck {

void ReportFiles::add_to(Command& command) {
  command.add("--html", html_.path, "Also write a page with the statements and plots");
  command.add("--latex", latex_.path, "Also write each counterexample as a fragment for a paper");
  command.add("--junit", junit_.path, "Also write the verdicts for a CI system");
}

void ReportFiles::open(const std::string& instance_file, const std::string& claims_file) {
  instance_file_ = instance_file;
  claims_file_ = claims_file;
  for (Output* output : {&html_, &latex_, &junit_})
    output->file = output_to(output->path, {instance_file, claims_file});
}

void ReportFiles::write(const Report& report, const Claims& claims,
                        const std::vector<std::string>& ids) {
  std::cout.flush();  // the verdicts need not wait for the plots
  const RenderOptions options{instance_file_, claims_file_, !ids.empty()};
  if (junit_.file) junit_.file->commit(to_junit(report, claims, options));
  if (latex_.file) latex_.file->commit(to_latex(report, claims, options));
  if (html_.file) html_.file->commit(to_html(report, claims, options));
}

}  // namespace ratecheck
