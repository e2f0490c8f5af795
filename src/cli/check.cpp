#include <fmt/format.h>

#include <iostream>

#include "api/access.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/report_files.hpp"
#include "ratecheck/render.hpp"
#include "report/json.hpp"

namespace ratecheck {
namespace {

struct CheckArguments {
  std::string file;
  ClaimSource claims;
  std::string certificate;
  CheckOptions options;
  Budgets budgets;
  ReportFiles files;
  bool verbose = false;
};

// What a second run needs to look at the same points.
std::vector<std::string> reach_of(const CheckArguments& arguments) {
  std::vector<std::string> words;
  const auto add = [&words]<class Number>(const char* flag,
                                          const std::optional<Number>& value) -> void {
    if (value) words.insert(words.end(), {flag, fmt::format("{}", *value)});
  };
  for (const std::string& pin : arguments.options.at) words.insert(words.end(), {"--at", pin});
  add("--steps", arguments.options.steps);
  add("--max-k", arguments.options.max_k);
  add("--precision", arguments.budgets.precision);
  add("--effort", arguments.budgets.effort);
  return words;
}

int run_check(CheckArguments& arguments, bool json) {
  const Claims given = arguments.claims.read();
  const Instance instance = arguments.claims.instance(arguments.file, given);
  const Claims& claims = Access::claims_on(instance, given);
  const std::string name = arguments.file.empty() ? arguments.claims.name() : arguments.file;
  const std::unique_ptr<OutputFile> certificate =
      output_to(arguments.certificate, {arguments.file, arguments.claims.path});
  CheckOptions& options = arguments.options;
  arguments.files.open(name, arguments.claims.name());
  ProgressLine progress;
  arguments.budgets.apply(options, progress);
  const Report report = check(instance, claims, options);
  progress.clear();
  const RenderOptions names{name, arguments.claims.name(), !options.ids.empty(), arguments.verbose,
                            reach_of(arguments)};
  std::cout << (json ? json_text(report) : to_text(report, claims, names));
  arguments.files.write(report, claims, options.ids);
  if (certificate) commit_certificate(*certificate, report, claims, options);
  return report.exit_code;
}

}  // namespace

void add_check(CommandLine& line) {
  const auto arguments = std::make_shared<CheckArguments>();
  Command command =
      line.add("check", "Check your claims, or those of Firmino's paper, on an instance",
               "ratecheck check examples/halpern.toml --claim lemma5 --steps 1000",
               [arguments](bool json) -> int { return run_check(*arguments, json); });
  command.add("FILE", arguments->file, "The instance, or a scheme with its own values");
  command.make_optional("FILE");
  command.add(
      "--claim", arguments->options.ids,
      "Check only this statement and its parts, as in prop8 or 'Proposition 8'; may be repeated");
  arguments->claims.add_to(command, "A file of your own claims, or a scheme");
  command.add("--certificate", arguments->certificate,
              "Write a certificate for 'verify' to this file");
  command.add("--at", arguments->options.at,
              "Pin a variable, as in 'k=0' or 'f(j)=2*j+1'; may be repeated");
  command.add("--steps", arguments->options.steps,
              "Cover every n up to this (default: what a second allows)");
  command.add("--max-k", arguments->options.max_k,
              "The last k, unless it counts a scheme's steps (default: ten values)");
  arguments->budgets.add_to(command);
  arguments->files.add_to(command);
  command.add("--verbose", arguments->verbose,
              "Show every range, note, hypothesis and counterexample");
}

}  // namespace ratecheck
