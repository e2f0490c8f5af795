// Each function adds one command. The work is the library's.
#pragma once

#include "cli/command_line.hpp"
#include "cli/console.hpp"
#include "ratecheck/instance.hpp"
#include "ratecheck/options.hpp"
#include "ratecheck/report.hpp"
#include "text/output_file.hpp"

namespace ratecheck {

void add_check(CommandLine& line);
void add_verify(CommandLine& line);
void add_export(CommandLine& line);
void add_iterate(CommandLine& line);
void add_eval(CommandLine& line);
void add_search(CommandLine& line);
void add_merge(CommandLine& line);
void add_rates(CommandLine& line);
void add_solve(CommandLine& line);
void add_init(CommandLine& line);
void add_list(CommandLine& line);
void add_explain(CommandLine& line);

// Prints the reader's warnings on standard error.
Instance instance_from(const std::string& path);

// No path gives no claims.
Claims claims_from(const std::string& path);

// --claims, or --paper in its place.
struct ClaimSource {
  std::string path;
  std::string paper;

  void add_to(Command& command, const std::string& help);
  [[nodiscard]] Claims read() const;
  [[nodiscard]] std::string name() const { return paper.empty() ? path : paper; }

  // The instance in `file`, or without one the scheme's own example.
  [[nodiscard]] Instance instance(const std::string& file, const Claims& claims) const;
};

// Null for no path. Refuses a path that cannot be written, or that is an input or another output.
std::unique_ptr<OutputFile> output_to(const std::string& path,
                                      const std::vector<std::string>& inputs);

void warn(const std::string& text);  // on standard error

// Writes the certificate of a run, and says on standard error what it leaves out.
void commit_certificate(OutputFile& file, const Report& report, const Claims& claims,
                        const CheckOptions& options);

// --precision and --effort.
struct Budgets {
  std::optional<std::int64_t> precision;
  std::optional<double> effort;

  void add_to(Command& command);
  // Also connects the progress line and Ctrl-C.
  void apply(CheckOptions& options, ProgressLine& progress) const;
};

}  // namespace ratecheck
