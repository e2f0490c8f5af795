#include <iostream>

#include "cli/commands.hpp"
#include "report/json.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

struct EvalArguments {
  std::string file;
  std::string formula;
  std::string claims;
  std::vector<std::string> at;
  std::optional<std::int64_t> precision;
};

int run_eval(const EvalArguments& arguments, bool json) {
  EvaluateOptions options{arguments.at, claims_from(arguments.claims)};
  options.precision = arguments.precision.value_or(options.precision);
  const Evaluation result = evaluate(instance_from(arguments.file), arguments.formula, options);
  std::cout << (json ? json_text(result) : terminal_text(result));
  return result.decided ? 0 : 3;
}

}  // namespace

void add_eval(CommandLine& line) {
  const auto arguments = std::make_shared<EvalArguments>();
  Command command = line.add("eval", "Evaluate a formula on an instance",
                             "ratecheck eval examples/reference.toml 'PhiStar(9)'",
                             [arguments](bool json) -> int { return run_eval(*arguments, json); });
  command.add("FILE", arguments->file, "The instance");
  command.add("EXPR", arguments->formula,
              "The formula; put -- before one that starts with a minus");
  command.add("--at", arguments->at, "Name a value, as in 'k=0' or 'f(j)=2*j+1'; may be repeated");
  command.add("--claims", arguments->claims, "A claim file whose [define] the formula may use");
  command.add("--precision", arguments->precision, "Bits of an enclosure (default: 128)");
}

}  // namespace ratecheck
