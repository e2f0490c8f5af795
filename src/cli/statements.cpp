#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "report/json.hpp"
#include "report/terminal.hpp"

namespace ratecheck {
namespace {

// The statement and its parts, then the repair of the statement itself.
int run_explain(const std::string& id, const Claims& claims, bool json) {
  std::vector<Statement> found = statements({id}, claims);
  if (const std::string repair = found.front().repair; !repair.empty())
    found.push_back(statements({repair}).front());
  if (json) std::cout << json_text(found);
  for (std::size_t i = 0; !json && i < found.size(); ++i)
    std::cout << (i > 0 ? "\n" : "") << explanation(found[i]);
  return 0;
}

}  // namespace

void add_list(CommandLine& line) {
  const auto path = std::make_shared<std::string>();
  Command command =
      line.add("list", "List the statements", "ratecheck list", [path](bool json) -> int {
        const std::vector<Statement> all = statements({}, claims_from(*path));
        std::cout << (json ? json_text(all) : listing(all));
        return 0;
      });
  command.add("--claims", *path, "List this file's claims instead");
}

void add_explain(CommandLine& line) {
  const auto id = std::make_shared<std::string>();
  const auto path = std::make_shared<std::string>();
  Command command = line.add("explain", "Show a statement, and for an erratum its cause and repair",
                             "ratecheck explain prop8", [id, path](bool json) -> int {
                               return run_explain(*id, claims_from(*path), json);
                             });
  command.add("ID", *id, "An id from 'ratecheck list'");
  command.add("--claims", *path, "A file of your own claims");
}

}  // namespace ratecheck
