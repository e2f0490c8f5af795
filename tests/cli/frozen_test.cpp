// The JSON of every command on every example, against the record in tests/frozen/. That record is
// no proof that an answer is right: it makes each change of one a line in a diff.
#include <fstream>
#include <regex>

#include "claim/papers.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

using Ordered = nlohmann::ordered_json;

// A line for each value, which names the result that it belongs to.
void flatten(const Ordered& value, const std::string& path, int depth, std::string& lines) {
  const bool is_table = value.is_array() && !value.empty() && value[0].is_object();
  if (depth == 3 || value.empty() || !(value.is_object() || is_table)) {
    lines += path + ": " + value.dump() + "\n";
    return;
  }
  for (const auto& item : value.items()) {
    const std::string key =
        is_table ? item.value().value("id", item.value().value("name", item.key())) : item.key();
    flatten(item.value(), path.empty() ? key : path + "/" + key, depth + 1, lines);
  }
}

// Runs commands in a folder of its own, so that no path of the checkout gets into the record.
class Record {
 public:
  Record() {
    std::filesystem::create_directory_symlink(source_file("examples"), scratch_.path("examples"));
  }

  void run(const std::string& arguments, const std::string& saved_as = "") {
    const Outcome outcome =
        shell("cd " + shell_word(scratch_.path()) + " && RATECHECK_PORTABLE=1 " +
              shell_word(RATECHECK_PROGRAM) + " " + arguments + " --json");
    if (!saved_as.empty()) scratch_.write(saved_as, outcome.out);
    lines_ += "$ ratecheck " + arguments + "\nexit code: " + std::to_string(outcome.code) + "\n";
    add(outcome.out);
  }

  void show(const std::string& file) {
    lines_ += "$ cat " + file + "\n";
    add(contents_of(scratch_.path(file)));
  }

  void compare(const std::string& name) const {
    const std::string path = source_file("tests/frozen/" + name + ".txt");
    if (std::getenv("RATECHECK_REWRITE") != nullptr) std::ofstream(path) << lines_;
    const Outcome difference = shell("diff -U0 " + shell_word(path) + " " +
                                     shell_word(scratch_.write("now", lines_)) + " | cut -c1-400");
    EXPECT_TRUE(contents_of(path) == lines_)
        << difference.out.substr(0, 8000)
        << "If this is meant, run ./run freeze and say why in the commit.";
  }

 private:
  void add(const std::string& json) {
    Ordered document = Ordered::parse(json);
    if (document.contains("version")) document["version"] = "any";
    flatten(document, "", 0, lines_);
    lines_ += "\n";
  }

  Scratch scratch_;
  std::string lines_;
};

std::vector<std::string> example_instances() {
  std::vector<std::string> names{"starter/instance.toml"};
  for (const std::string folder : {"", "errata/"}) {
    for (const auto& file : std::filesystem::directory_iterator(source_file("examples/" + folder)))
      if (file.is_regular_file()) names.push_back(folder + file.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string record_name(const std::string& file) {
  return std::regex_replace(file.substr(0, file.rfind('.')), std::regex("\\W"), "_");
}

class Frozen : public testing::TestWithParam<std::string> {};

TEST_P(Frozen, Commands) {
  const std::string file = " examples/" + GetParam();
  Record record;
  record.run("check" + file);
  record.run("rates" + file + " --max-k 3 --steps 100000");
  record.run("solve" + file);
  record.run("iterate" + file + " --steps 1000");
  record.run("iterate" + file + " --steps 12 --arith exact");
  record.run("eval" + file + " '[PhiStar(1), residual(7)]'");
  for (const char* claims : {"claims/guess", "claims/lieder", "starter/claims"})
    record.run("check" + file + " --claims examples/" + claims + ".toml --steps 200");
  const bool is_erratum = GetParam().starts_with("errata/");
  record.run("check" + file + " --certificate c.json --claim " +
             (is_erratum ? std::filesystem::path(file).stem().string()
                         : "lemma1 --claim lemma7 --claim prop21-fixed --steps 40"));
  record.show("c.json");
  record.run("verify c.json");
  if (is_erratum)
    record.run("export c.json --claim " + std::filesystem::path(file).stem().string());
  record.compare(record_name(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(Examples, Frozen, testing::ValuesIn(example_instances()),
                         [](const auto& info) { return record_name(info.param); });

TEST(FrozenCommands, Schemes) {
  Record record;
  const std::string starter = " examples/starter/scheme.toml";
  record.run("list --claims" + starter);
  record.run("iterate" + starter + " --steps 1000");
  record.run("iterate" + starter + " --steps 12 --arith exact");
  record.run("eval" + starter + " 'residual(7)'");
  record.run("search" + starter + " --cases 50");
  record.run("check" + starter + " --steps 200 --certificate c.json");
  record.show("c.json");
  record.run("verify c.json");
  for (const Paper& paper : papers()) record.run("check --steps 60 --paper " + paper.name);
  record.compare("schemes");
}

TEST(FrozenCommands, WithoutAnInstance) {
  Record record;
  record.run("list");
  record.run("list --claims examples/starter/claims.toml");
  record.run("explain prop8");
  record.run("explain theorem5");
  record.run("init");
  record.compare("statements");
}

TEST(FrozenCommands, Search) {
  Record record;
  record.run("search --claims examples/claims/guess.toml --cases 100");
  const std::string search = "search --claim prop20 --claim lemma7 --cases 200 --shard ";
  record.run(search + "1/2", "1.json");
  record.run(search + "2/2", "2.json");
  record.run("merge 1.json 2.json");
  record.compare("search");
}

}  // namespace
}  // namespace ratecheck::test
