// --html, --latex and --junit, for every command that returns a Report.
#pragma once

#include "cli/command_line.hpp"
#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"
#include "text/output_file.hpp"

namespace ratecheck {

class ReportFiles {
 public:
  void add_to(Command& command);
  // Call it before the run, with the paths of the inputs. Either may be empty.
  void open(const std::string& instance_file, const std::string& claims_file);
  // `ids` are those of --claim.
  void write(const Report& report, const Claims& claims, const std::vector<std::string>& ids);

 private:
  struct Output {
    std::string path;
    std::unique_ptr<OutputFile> file;
  };

  Output html_;
  Output latex_;
  Output junit_;
  std::string instance_file_;
  std::string claims_file_;
};

}  // namespace ratecheck
