#include "cli/commands.hpp"
#include "number/libraries.hpp"
#include "ratecheck/check.hpp"

int main(int argc, char** argv) {
  using namespace ratecheck;
  CommandLine line("Checks bounds on iterations, with no doubt left about rounding.",
                   "ratecheck " + version() + "\n" + library_versions(),
                   "Exit codes: 0 nothing refuted, 1 something refuted, 2 bad usage or input, 3 "
                   "something undecided, 4 a bug: the verifier contradicts the checker.\n\n"
                   "Example:\n  ratecheck check examples/halpern.toml");
  add_check(line);
  add_verify(line);
  add_export(line);
  add_iterate(line);
  add_eval(line);
  add_search(line);
  add_merge(line);
  add_rates(line);
  add_solve(line);
  add_init(line);
  add_list(line);
  add_explain(line);
  return line.run(argc, argv);
}
