#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "claim/papers.hpp"
#include "cli/commands.hpp"
#include "report/json.hpp"
#include "text/embedded.hpp"
#include "text/place.hpp"

namespace ratecheck {

const std::vector<EmbeddedFile>& embedded_starters();  // examples/starter

namespace {

namespace fs = std::filesystem;

struct InitArguments {
  std::string folder;
  bool scheme = false;
  std::string paper;
};

void write_all(const fs::path& folder, const std::vector<EmbeddedFile>& files) {
  std::error_code error;
  for (const EmbeddedFile& file : files) {
    if (!fs::exists(fs::symlink_status(folder / file.name, error))) continue;
    fail({folder / file.name},
         "this file exists, so nothing was written; move it, or name another folder");
  }
  if (!folder.empty() && !fs::create_directories(folder, error) && error)
    fail({folder}, "this folder cannot be made: " + error.message() + "; name another");
  for (const EmbeddedFile& file : files) OutputFile(folder / file.name).commit(file.text);
}

int start_scheme(const fs::path& folder, const EmbeddedFile& file, bool json) {
  write_all(folder, {file});
  const std::string scheme = folder / file.name;
  if (json) std::cout << json_text(Json{{"scheme", scheme}});
  if (!json)
    std::cout << "Wrote " << printable(scheme) << ". Try:\n  ratecheck check " << shell_word(scheme)
              << "\n";
  return 0;
}

int run_init(const InitArguments& arguments, bool json) {
  const fs::path folder = arguments.folder;
  std::vector<EmbeddedFile> starters = embedded_starters();
  if (!arguments.paper.empty()) return start_scheme(folder, paper_named(arguments.paper), json);
  const auto scheme =
      std::find_if(starters.begin(), starters.end(),
                   [](const EmbeddedFile& file) -> bool { return file.name == "scheme.toml"; });
  if (arguments.scheme) return start_scheme(folder, *scheme, json);
  starters.erase(scheme);
  write_all(folder, starters);
  const std::string instance = folder / "instance.toml";
  const std::string claims = folder / "claims.toml";
  if (json) {
    std::cout << json_text(Json{{"instance", instance}, {"claims", claims}});
    return 0;
  }
  std::cout << "Wrote " << printable(instance) << " and " << printable(claims) << ". Try:\n"
            << "  ratecheck check " << shell_word(instance) << "\n"
            << "  ratecheck check " << shell_word(instance) << " --claims " << shell_word(claims)
            << "\n"
            << "For an iteration of your own, add --scheme.\n";
  return 0;
}

}  // namespace

void add_init(CommandLine& line) {
  const auto arguments = std::make_shared<InitArguments>();
  Command command =
      line.add("init", "Write a commented instance and claim file, or a scheme, to start from",
               "ratecheck init my-problem",
               [arguments](bool json) -> int { return run_init(*arguments, json); });
  command.add("FOLDER", arguments->folder,
              "Where to write them (default: here); no file is overwritten");
  command.make_optional("FOLDER");
  command.add("--scheme", arguments->scheme, "Write a scheme, for an iteration of your own");
  command.add("--paper", arguments->paper, "Write a copy of a scheme that ships with ratecheck");
}

}  // namespace ratecheck
