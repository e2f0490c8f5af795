#include <iostream>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "report/json.hpp"
#include "report/orbit_csv.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

struct IterateArguments {
  std::string file;
  std::optional<std::int64_t> steps;
  std::string arithmetic = "ball";
  std::optional<std::int64_t> precision;
  std::string csv;
  ClaimSource scheme;
  std::string sequence;
};

int run_iterate(const IterateArguments& arguments, bool json) {
  const bool exact = arguments.arithmetic == "exact";
  if (exact && arguments.precision)
    throw InputError("--precision has no meaning with --arith exact; drop one of them");
  const Claims scheme = arguments.scheme.read();
  const Instance instance = arguments.scheme.instance(arguments.file, scheme);
  const std::unique_ptr<OutputFile> csv =
      output_to(arguments.csv, {arguments.file, arguments.scheme.path});
  ProgressLine progress;
  IterateOptions options{arguments.steps.value_or(0), exact, arguments.precision,
                         watch_for_interrupt(), progress.callback()};
  std::tie(options.scheme, options.sequence) = std::tie(scheme, arguments.sequence);
  OrbitCsv rows(csv.get());
  if (csv) options.each = [&rows](const Iterate& term) -> void { rows.add(term); };
  const Iterate result = iterate(instance, options);
  progress.clear();
  if (csv) rows.commit();
  std::cout << (json ? json_text(result) : terminal_text(result));
  if (result.steps < options.steps)
    std::cerr << "ratecheck: interrupted at step " << result.steps << "\n";
  if (result.radius == "inf")
    std::cerr << "ratecheck: the enclosure overflowed; raise --precision\n";
  return result.steps < options.steps || result.radius == "inf" ? 3 : 0;
}

}  // namespace

void add_iterate(CommandLine& line) {
  const auto arguments = std::make_shared<IterateArguments>();
  Command command =
      line.add("iterate", "Compute x(N), exactly or within a proved distance",
               "ratecheck iterate examples/reference.toml --steps 5 --arith exact",
               [arguments](bool json) -> int { return run_iterate(*arguments, json); });
  command.add("FILE", arguments->file, "The instance, or a scheme with its own values");
  command.make_optional("FILE");
  arguments->scheme.add_to(command, "A scheme to iterate instead of Xu's");
  command.add("--sequence", arguments->sequence, "Which of the scheme's sequences (default: x)");
  command.add("--steps", arguments->steps, "N");
  command.require("--steps");
  command.add_choice("--arith", arguments->arithmetic, {"exact", "ball"},
                     "The arithmetic (default: ball)");
  command.add("--precision", arguments->precision,
              "Bits of the midpoint; 53 and 106 run in hardware (default: as needed)");
  command.add("--csv", arguments->csv, "Also write x(0), ..., x(N) and their radii to this file");
}

}  // namespace ratecheck
