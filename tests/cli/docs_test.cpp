#include <fstream>
#include <regex>
#include <span>

#include "claim/claim.hpp"
#include "ratecheck/search.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// A line of "..." stands for any number of lines.
bool matches(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return printed.empty();
  if (shown[0] == "...")
    return matches(shown.subspan(1), printed) ||
           (!printed.empty() && matches(shown, printed.subspan(1)));
  return !printed.empty() && shown[0] == printed[0] &&
         matches(shown.subspan(1), printed.subspan(1));
}

struct Step {
  std::string command;
  std::vector<std::string> output;
};

// The commands of the console blocks. A toml block that opens with "# NAME.toml" is saved first.
std::vector<Step> steps_of(const std::string& page, const Scratch& scratch) {
  std::vector<Step> steps;
  std::string fence;
  std::string block;
  for (const std::string& line : lines_of(page)) {
    if (line.starts_with("```")) {
      std::smatch name;
      if (fence == "```toml" && std::regex_search(block, name, std::regex("^# (\\w+\\.toml)\n")))
        scratch.write(name[1], block);
      fence = fence.empty() ? line : "";
      block.clear();
    } else if (fence == "```console" && line.starts_with("$ ")) {
      steps.push_back({line.substr(2), {}});
    } else if (fence == "```console") {
      steps.back().output.push_back(line);
    } else {
      block += line + "\n";
    }
  }
  return steps;
}

class Page : public testing::TestWithParam<std::string> {};

// ./run is the built program here, since these tests already run under it.
TEST_P(Page, ItsCommandsPrintWhatItShows) {
  const Scratch scratch;
  fs::create_directory_symlink(source_file("examples"), scratch.path("examples"));
  for (const char* name : {"run", "ratecheck"})
    fs::create_symlink(RATECHECK_PROGRAM, scratch.path(name));
  const std::vector<Step> steps = steps_of(contents_of(source_file(GetParam() + ".md")), scratch);
  ASSERT_FALSE(steps.empty());
  for (const Step& step : steps) {
    if (step.command == "./run test") continue;
    const Outcome outcome =
        shell("cd " + shell_word(scratch.path()) + " && PATH=.:$PATH && " + step.command);
    EXPECT_TRUE(matches(step.output, lines_of(outcome.out))) << step.command << "\n"
                                                             << outcome.out << outcome.err;
  }
}

// Those of the README and the tutorials are shown with their refutations.
TEST(Docs, EachClaimThatIsShownAsTrueSurvivesASearch) {
  std::vector<std::string> files{contents_of(example("claims/lieder"))};
  for (const fs::directory_entry& page : fs::directory_iterator(source_file("docs"))) {
    if (page.path().extension() != ".md" || page.path().stem().string().starts_with("tutorial"))
      continue;
    const std::string text = contents_of(page.path());
    for (std::size_t at = 0; (at = text.find("```toml\n", at)) != std::string::npos; ++at) {
      const std::string block = text.substr(at + 8, text.find("```", at + 8) - at - 8);
      if (block.find("[[claim]]") != std::string::npos) files.push_back(block);
    }
  }
  ASSERT_GE(files.size(), 2U);
  for (const std::string& file : files) {
    for (const Result& result : search(Claims::from_text(file), {.cases = 2000}).results)
      EXPECT_EQ(result.verdict, Verdict::checked) << file << result.instance;
  }
}

INSTANTIATE_TEST_SUITE_P(Docs, Page,
                         testing::Values("README", "docs/tutorial", "docs/tutorial-xu",
                                         "docs/errata", "docs/tails"),
                         [](const auto& info) {
                           return std::regex_replace(fs::path(info.param).filename().string(),
                                                     std::regex("-"), "_");
                         });

TEST(Docs, EveryLinkLeadsToAFile) {
  std::vector<fs::path> pages{source_file("README.md"), source_file("CONTRIBUTING.md")};
  for (const auto& file : fs::directory_iterator(source_file("docs"))) {
    if (file.path().extension() == ".md") pages.push_back(file.path());
  }
  const std::regex link(R"(\]\(([\w./-]+\.(md|png))[)#])");
  for (const fs::path& page : pages) {
    const std::string text = contents_of(page);
    for (std::sregex_iterator found(text.begin(), text.end(), link);
         found != std::sregex_iterator(); ++found) {
      EXPECT_TRUE(fs::exists(page.parent_path() / (*found)[1].str()))
          << page << " links to " << (*found)[1];
    }
  }
}

std::string place_in_paper(const std::string& id) {
  std::smatch parts;
  if (!std::regex_search(id, parts, std::regex("^([a-z]+)([0-9]+)"))) return "not in the paper";
  std::string kind = parts[1] == "prop" ? "proposition" : parts[1].str();
  kind[0] = static_cast<char>(std::toupper(kind[0]));
  return kind + " " + parts[2].str();
}

TEST(Docs, TheTableOfStatementsIsThatOfProofsChecks) {
  std::string table;
  std::string file;
  for (const Statement& statement : statements()) {
    if (statement.file != file)
      table += "\n## `" + (file = statement.file) +
               "`\n\n| Paper | Id | Says | Method |\n|---|---|---|---|\n";
    table += "| " + place_in_paper(statement.id) + " | `" + statement.id + "` | " +
             std::regex_replace(statement.title, std::regex("[|*]"), "\\$&") +
             (statement.status == StatementStatus::no_fault_known
                  ? ""
                  : " (**" + name_of(statement.status) + "**)") +
             " | " + std::regex_replace(statement.method, std::regex("[|*]"), "\\$&") + " |\n";
  }
  const std::string page = contents_of(source_file("docs/statements.md"));
  const std::string expected = page.substr(0, page.find("\n## ")) + table;
  if (std::getenv("RATECHECK_REWRITE") != nullptr)
    std::ofstream(source_file("docs/statements.md")) << expected;
  EXPECT_TRUE(page == expected) << "docs/statements.md is out of date; run ./run freeze";
}

}  // namespace
}  // namespace ratecheck::test
