#include <iostream>

#include "api/access.hpp"
#include "cli/commands.hpp"
#include "report/json.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

struct EvalArguments {
  std::string file;
  std::string formula;
  ClaimSource claims;
  std::vector<std::string> at;
  std::optional<std::int64_t> precision;
};

int run_eval(EvalArguments& arguments, bool json) {
  EvaluateOptions options{arguments.at, arguments.claims.read()};
  options.precision = arguments.precision.value_or(options.precision);

  // With a scheme that has its own values, the one word is the formula.
  if (arguments.formula.empty() && Access::file(options.definitions).scheme)
    std::swap(arguments.file, arguments.formula);
  if (arguments.formula.empty()) throw InputError("EXPR is required; see 'ratecheck eval --help'");
  const Evaluation result = evaluate(arguments.claims.instance(arguments.file, options.definitions),
                                     arguments.formula, options);
  std::cout << (json ? json_text(result) : terminal_text(result));
  return result.decided ? 0 : 3;
}

}  // namespace

void add_eval(CommandLine& line) {
  const auto arguments = std::make_shared<EvalArguments>();
  Command command = line.add("eval", "Evaluate a formula on an instance",
                             "ratecheck eval examples/reference.toml 'PhiStar(9)'",
                             [arguments](bool json) -> int { return run_eval(*arguments, json); });
  command.add("FILE", arguments->file, "The instance, or a scheme with its own values");
  command.add("EXPR", arguments->formula, "The formula");
  command.make_optional("EXPR");
  command.add("--at", arguments->at, "Name a value, as in 'k=0' or 'f(j)=2*j+1'; may be repeated");
  arguments->claims.add_to(command, "A claim file whose [define] the formula may use, or a scheme");
  command.add("--precision", arguments->precision, "Bits of an enclosure (default: 128)");
}

}  // namespace ratecheck
