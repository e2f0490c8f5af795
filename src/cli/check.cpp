#include <iostream>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/report_files.hpp"
#include "report/json.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

struct CheckArguments {
  std::string file;
  std::string claims;
  std::string certificate;
  CheckOptions options;
  Budgets budgets;
  ReportFiles files;
  bool verbose = false;
};

int run_check(CheckArguments& arguments, bool json) {
  const Instance instance = instance_from(arguments.file);
  const Claims claims = claims_from(arguments.claims);
  const std::unique_ptr<OutputFile> certificate =
      output_to(arguments.certificate, {arguments.file, arguments.claims});
  CheckOptions& options = arguments.options;
  arguments.files.open(arguments.file, arguments.claims);
  ProgressLine progress;
  arguments.budgets.apply(options, progress);
  const Report report = check(instance, claims, options);
  progress.clear();
  const bool detailed = arguments.verbose || !options.ids.empty() || !arguments.claims.empty();
  std::cout << (json ? json_text(report) : terminal_text(report, detailed));
  arguments.files.write(report, claims, options.ids);
  if (certificate) commit_certificate(*certificate, report, claims, options);
  return report.exit_code;
}

}  // namespace

void add_check(CommandLine& line) {
  const auto arguments = std::make_shared<CheckArguments>();
  Command command = line.add("check", "Check the paper's statements, or your own, on an instance",
                             "ratecheck check examples/halpern.toml --claim lemma5 --steps 1000",
                             [arguments](bool json) -> int { return run_check(*arguments, json); });
  command.add("FILE", arguments->file, "The instance");
  command.add("--claim", arguments->options.ids,
              "Check only this id and its parts; may be repeated");
  command.add("--claims", arguments->claims, "A file of your own claims");
  command.add("--certificate", arguments->certificate,
              "Write a certificate for 'verify' to this file");
  command.add("--at", arguments->options.at,
              "Pin a variable, as in 'k=0' or 'f(j)=2*j+1'; may be repeated");
  command.add("--steps", arguments->options.steps,
              "Cover every n up to this (default: what a second allows)");
  command.add("--max-k", arguments->options.max_k, "The last k (default: ten values)");
  arguments->budgets.add_to(command);
  arguments->files.add_to(command);
  command.add("--verbose", arguments->verbose, "Show notes and hypotheses under every statement");
}

}  // namespace ratecheck
