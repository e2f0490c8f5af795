#include <iostream>

#include "cli/commands.hpp"
#include "report/optimum.hpp"

namespace ratecheck {

void add_solve(CommandLine& line) {
  const auto path = std::make_shared<std::string>();
  Command command =
      line.add("solve", "Find the exact minimiser, with its objective and multipliers",
               "ratecheck solve examples/portfolio.qps", [path](bool json) -> int {
                 const Optimum optimum = solve(instance_from(*path));
                 std::cout << (json ? json_text(optimum) : terminal_text(optimum));
                 return 0;
               });
  command.add("FILE", *path, "The instance, or a QPS or MPS file");
}

}  // namespace ratecheck
