#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "report/json.hpp"
#include "text/embedded.hpp"
#include "text/place.hpp"

namespace ratecheck {

const std::vector<EmbeddedFile>& embedded_starters();  // examples/starter

namespace {

namespace fs = std::filesystem;

int run_init(const fs::path& folder, bool json) {
  std::error_code error;
  for (const EmbeddedFile& starter : embedded_starters()) {
    if (!fs::exists(fs::symlink_status(folder / starter.name, error))) continue;
    fail({folder / starter.name},
         "this file exists, so nothing was written; move it, or name another folder");
  }
  if (!folder.empty() && !fs::create_directories(folder, error) && error)
    fail({folder}, "this folder cannot be made: " + error.message() + "; name another");
  for (const EmbeddedFile& starter : embedded_starters())
    OutputFile(folder / starter.name).commit(starter.text);
  const std::string instance = folder / "instance.toml";
  const std::string claims = folder / "claims.toml";
  if (json) {
    std::cout << json_text(Json{{"instance", instance}, {"claims", claims}});
    return 0;
  }
  std::cout << "Wrote " << printable(instance) << " and " << printable(claims) << ". Try:\n"
            << "  ratecheck check " << shell_word(instance) << "\n"
            << "  ratecheck check " << shell_word(instance) << " --claims " << shell_word(claims)
            << "\n";
  return 0;
}

}  // namespace

void add_init(CommandLine& line) {
  const auto folder = std::make_shared<std::string>();
  Command command = line.add("init", "Write a commented instance and claim file to start from",
                             "ratecheck init my-problem",
                             [folder](bool json) -> int { return run_init(*folder, json); });
  command.add("FOLDER", *folder, "Where to write them (default: here); no file is overwritten");
  command.make_optional("FOLDER");
}

}  // namespace ratecheck
