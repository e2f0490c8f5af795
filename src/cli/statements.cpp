#include <algorithm>
#include <iostream>

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "cli/commands.hpp"
#include "report/json.hpp"
#include "report/terminal.hpp"
#include "report/vocabulary.hpp"

namespace ratecheck {
namespace {

// The statement and its parts, then the repair of the statement itself.
int run_explain(const std::string& id, const Claims& claims, bool json) {
  const Origin origin{"", "", Access::file(claims).claims};
  const auto is_it = [&](const Claim& own) -> bool {
    return own.id == id || own.id.starts_with(id + ".");
  };
  const Scheme* scheme = Access::file(claims).scheme.get();
  const bool is_statement = (scheme == nullptr && origin.claim(id) != nullptr) ||
                            std::any_of(origin.users.begin(), origin.users.end(), is_it);
  if (const std::vector<Meaning> meanings = meanings_of(id, scheme);
      !is_statement && !meanings.empty()) {
    std::cout << (json ? json_text(meanings) : terminal_text(meanings));
    return 0;
  }
  for (const Paper& paper : is_statement ? std::vector<Paper>() : papers()) {
    if (paper.name == id)
      throw InputError(in_quotes(id) + " is a scheme, and no claim; try 'ratecheck list --paper " +
                       id + "'");
  }
  std::vector<Statement> found = statements({id}, claims);
  if (const std::string repair = found.front().repair; !repair.empty())
    found.push_back(statements({repair}).front());
  if (json) std::cout << json_text(found);
  for (std::size_t i = 0; !json && i < found.size(); ++i)
    std::cout << (i > 0 ? "\n" : "") << explanation(found[i], *origin.claim(found[i].id));
  return 0;
}

}  // namespace

void add_list(CommandLine& line) {
  const auto source = std::make_shared<ClaimSource>();
  const auto file = std::make_shared<std::string>();
  Command command =
      line.add("list", "List the statements, and the papers that ship as schemes", "ratecheck list",
               [source, file](bool json) -> int {
                 if (!file->empty() && !source->name().empty())
                   throw InputError("FILE stands for --claims here, and both are given; drop one");
                 const Claims claims = file->empty() ? source->read() : claims_from(*file);
                 const ClaimFile& own = Access::file(claims);
                 const std::vector<Paper> others =
                     file->empty() && source->name().empty() ? papers() : std::vector<Paper>();
                 std::cout << (json ? json_text(statements({}, claims), others)
                                    : listing(choose_claims({}, Access::claims_for({}, claims)),
                                              own.scheme.get(), others));
                 return 0;
               });
  command.add("FILE", *file, "A claim file or a scheme, as for --claims");
  command.make_optional("FILE");
  source->add_to(command, "List this file's claims instead");
}

void add_explain(CommandLine& line) {
  const auto id = std::make_shared<std::string>();
  const auto source = std::make_shared<ClaimSource>();
  Command command =
      line.add("explain", "Show a statement, or say what a symbol, a verdict or a word means",
               "ratecheck explain prop8",
               [id, source](bool json) -> int { return run_explain(*id, source->read(), json); });
  command.add("ID", *id,
              "An id from 'ratecheck list', a symbol such as K, or a word such as horizon");
  source->add_to(command, "A file of your own claims, or a scheme");
}

}  // namespace ratecheck
