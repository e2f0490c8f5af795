#include <algorithm>
#include <fstream>
#include <regex>
#include <set>
#include <span>

#include "claim/claim.hpp"
#include "ratecheck/search.hpp"
#include "support/support.hpp"
#include "text/place.hpp"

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

// Paths within the checkout.
std::vector<std::string> manual_pages() {
  std::vector<std::string> pages{"README.md", "CONTRIBUTING.md"};
  for (const fs::directory_entry& file : fs::directory_iterator(source_file("docs"))) {
    if (file.path().extension() == ".md")
      pages.push_back("docs/" + file.path().filename().string());
  }
  std::ranges::sort(pages);
  return pages;
}

struct Block {
  std::string kind;  // the language of its fence, or else "indented" or "prose"
  std::string text;
};

// Outside a fence, each line is a block.
std::vector<Block> blocks_of(const std::string& page) {
  std::vector<Block> blocks;
  bool fenced = false;
  for (const std::string& line : lines_of(page)) {
    const std::size_t start = line.find_first_not_of(' ');
    if (start != std::string::npos && line.compare(start, 3, "```") == 0) {
      fenced = !fenced;
      if (fenced) blocks.push_back({line.substr(start + 3), ""});
    } else if (fenced) {
      blocks.back().text += line + "\n";
    } else {
      blocks.push_back({line.starts_with("    ") ? "indented" : "prose", line});
    }
  }
  return blocks;
}

struct Step {
  std::string command;
  std::vector<std::string> output;
};

std::vector<Step> steps_of(const Block& console) {
  std::vector<Step> steps;
  for (const std::string& line : lines_of(console.text)) {
    if (line.starts_with("$ ")) {
      steps.push_back({line.substr(2), {}});
    } else if (steps.empty()) {
      ADD_FAILURE() << "a console block must open with a command: " << line;
    } else {
      steps.back().output.push_back(line);
    }
  }
  return steps;
}

// The only commands that are shown and not run here. ./run does the work of the first four, and
// .ci/steps/60-install.sh that of the others.
bool builds_or_installs(const std::string& command) {
  static const std::regex exempt(R"(\./run (test|bench|mutants)( [^;&|]*)?)"
                                 R"(|apt-get install g\+\+[-\w ]*)"
                                 R"(|cmake -B build -G Ninja -DRATECHECK_TESTS=OFF)"
                                 R"(|cmake --build build)"
                                 R"(|cmake --install build --prefix \S+)"
                                 R"(|cpack --config build/CPackConfig\.cmake -B build)"
                                 R"(|sudo apt-get install \./build/ratecheck_\*\.deb)");
  return std::regex_match(command, exempt);
}

// Any command of an sh block counts, and in other blocks a call of the program.
std::vector<std::string> commands_not_run(const std::string& page) {
  static const std::regex call(R"((^|[\s|;&'"/]|[$<]\()(\./run|ratecheck(-verify)?) +\S)");
  std::vector<std::string> commands;
  for (const auto& [kind, text] : blocks_of(page)) {
    if (kind == "console" || kind == "prose" || kind == "cmake") continue;
    for (std::string line : lines_of(std::regex_replace(text, std::regex(R"(\\\n)"), ""))) {
      line.erase(0, line.find_first_not_of(' '));
      if (line.empty() || builds_or_installs(line)) continue;
      if (kind == "sh" || std::regex_search(line, call)) commands.push_back(line);
    }
  }
  return commands;
}

// As GitHub names them.
std::set<std::string> anchors_of(const std::string& page) {
  std::set<std::string> anchors;
  for (const auto& [kind, text] : blocks_of(page)) {
    if (kind != "prose" || !text.starts_with('#')) continue;
    std::string anchor;
    for (const char letter : lower_case(text.substr(text.find(' ') + 1))) {
      if (letter == ' ' || letter == '-') anchor += '-';
      if (letter == '_' || std::isalnum(static_cast<unsigned char>(letter)) != 0) anchor += letter;
    }
    anchors.insert(anchor);
  }
  return anchors;
}

class Page : public testing::TestWithParam<std::string> {
 protected:
  const fs::path path = source_file(GetParam());
  const std::string page = contents_of(path);
};

// A toml block that opens with "# NAME.toml" is saved under that name. ./run is the built program
// here, since these tests already run under it.
TEST_P(Page, ItsCommandsPrintWhatItShows) {
  const Scratch scratch;
  fs::create_directory_symlink(source_file("examples"), scratch.path("examples"));
  for (const char* name : {"run", "ratecheck"})
    fs::create_symlink(RATECHECK_PROGRAM, scratch.path(name));
  fs::create_symlink(RATECHECK_PROGRAM "-verify", scratch.path("ratecheck-verify"));
  const std::regex file_name("^# ([-\\w]+\\.toml)\n");
  for (const Block& block : blocks_of(page)) {
    std::smatch name;
    if (block.kind == "toml" && std::regex_search(block.text, name, file_name))
      scratch.write(name[1], block.text);
    if (block.kind != "console") continue;
    for (const auto& [command, output] : steps_of(block)) {
      if (builds_or_installs(command)) continue;
      const Outcome outcome =
          shell("cd " + shell_word(scratch.path()) + " && PATH=.:$PATH && " + command);
      SCOPED_TRACE(command + "\n" + outcome.out + outcome.err);
      EXPECT_TRUE(matches(output, lines_of(outcome.out)));
      // "..." would match a command that is refused, so only one that shows its error may be.
      const bool gave_a_result = outcome.code == 0 || outcome.code == 1 || outcome.code == 3;
      EXPECT_TRUE(gave_a_result || command.find("2>&1") != std::string::npos);
    }
  }
}

TEST_P(Page, ShowsNoCommandThatIsNotRun) {
  for (const std::string& command : commands_not_run(page))
    ADD_FAILURE() << "put this in a console block: " << command;
}

TEST_P(Page, ItsLinksLeadToFilesAndHeadings) {
  const std::regex link(R"(\]\(([\w./-]*)(#([^)]*))?\))");
  for (std::sregex_iterator found(page.begin(), page.end(), link); found != std::sregex_iterator();
       ++found) {
    const std::smatch& parts = *found;
    const fs::path target = parts.length(1) == 0 ? path : path.parent_path() / parts.str(1);
    EXPECT_TRUE(fs::exists(target) &&
                (!parts[2].matched || anchors_of(contents_of(target)).contains(parts.str(3))))
        << parts.str();
  }
}

INSTANTIATE_TEST_SUITE_P(Docs, Page, testing::ValuesIn(manual_pages()), [](const auto& each) {
  return std::regex_replace(fs::path(each.param).stem().string(), std::regex("-"), "_");
});

TEST(Docs, ACommandOutsideAConsoleBlockIsFound) {
  for (const char* page :
       {"    ratecheck check a.toml", "```\n$ ./run list\n```", "```sh\nmake install\n```",
        "```text\ncat a | ratecheck-verify -\n```", "    ./run test && ./run list"})
    EXPECT_EQ(commands_not_run(page).size(), 1U) << page;
  for (const char* page : {"ratecheck runs it.", "    x(n+1) = T(x(n))", "```sh\n./run test\n```",
                           "```console\n$ ratecheck list\n```"})
    EXPECT_TRUE(commands_not_run(page).empty()) << page;
}

// Those of the README and the tutorial are shown with their refutations.
TEST(Docs, EachClaimThatIsShownAsTrueSurvivesASearch) {
  std::vector<std::string> files{contents_of(example("claims/lieder"))};
  for (const std::string& page : manual_pages()) {
    if (page == "README.md" || page == "docs/tutorial.md") continue;
    for (const auto& [kind, text] : blocks_of(contents_of(source_file(page)))) {
      if (kind == "toml" && text.find("[[claim]]") != std::string::npos) files.push_back(text);
    }
  }
  ASSERT_GE(files.size(), 2U);
  for (const std::string& file : files) {
    for (const Result& result : search(Claims::from_text(file), {.cases = 2000}).results)
      EXPECT_EQ(result.verdict, Verdict::checked) << file << result.instance;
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
