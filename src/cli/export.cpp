#include <iostream>
#include <nlohmann/json.hpp>

#include "api/access.hpp"
#include "cli/commands.hpp"
#include "ratecheck/certificate.hpp"
#include "ratecheck/check.hpp"
#include "report/json.hpp"
#include "text/document.hpp"
#include "text/encoding.hpp"

namespace ratecheck {
namespace {

struct ExportArguments {
  std::string file;
  std::string id;
  std::string output;
  ClaimSource claims;
  CheckOptions options;
};

bool is_certificate(const std::string& bytes, const std::string& file) {
  return trim(decode(bytes, file)).starts_with('{') &&
         parse_document(bytes, file).find("results") != nullptr;
}

std::string certify_refutations(ExportArguments& arguments) {
  const Claims given = arguments.claims.read();
  const Instance instance = arguments.claims.instance(arguments.file, given);
  const Claims& claims = Access::claims_on(instance, given);
  if (!arguments.id.empty()) arguments.options.ids = {arguments.id};
  Report report = check(instance, claims, arguments.options);
  std::erase_if(report.results,
                [](const Result& result) -> bool { return result.verdict != Verdict::refuted; });
  if (report.results.empty())
    fail({arguments.file},
         "nothing is refuted here, so there is nothing to export; see 'ratecheck check'");
  return certificate(report, claims, {.warn = warn});
}

int run_export(ExportArguments& arguments, bool json) {
  const std::unique_ptr<OutputFile> output =
      output_to(arguments.output, {arguments.file, arguments.claims.path});
  std::string text = read_bytes(arguments.file);
  if (!is_certificate(text, arguments.file)) {
    text = certify_refutations(arguments);
  } else if (!arguments.claims.name().empty() || !arguments.options.at.empty() ||
             arguments.options.steps) {
    fail({arguments.file},
         "a certificate holds its own claims and witnesses; drop --claims, --at and --steps");
  }
  const std::string script = to_smtlib(text, arguments.id, arguments.file);
  if (output) output->commit(script);
  if (json) std::cout << json_text(Json{{"smtlib", script}});
  if (!json && !output) std::cout << script;
  return 0;
}

}  // namespace

void add_export(CommandLine& line) {
  const auto arguments = std::make_shared<ExportArguments>();
  Command command =
      line.add("export", "Write a refutation as SMT-LIB, for a solver to confirm",
               "ratecheck export prop8.json --claim prop8 | z3 -in",
               [arguments](bool json) -> int { return run_export(*arguments, json); });
  command.add("FILE", arguments->file, "A certificate, or an instance to check first");
  command.add("--claim", arguments->id, "The id of the refutation, if there are several");
  command.add("--output", arguments->output, "Write to this file (default: standard output)");
  arguments->claims.add_to(command, "With an instance: a file of your own claims, or a scheme");
  command.add("--at", arguments->options.at, "With an instance: pin a variable; may be repeated");
  command.add("--steps", arguments->options.steps,
              "With an instance: look for a refutation up to this n");
}

}  // namespace ratecheck
