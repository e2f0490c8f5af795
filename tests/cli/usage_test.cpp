// What a new user meets first: init, --version, the man page and the completion.
#include <boost/version.hpp>
#include <sstream>

#include "number/flint.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(Init, WritesFilesThatCheck) {
  const Scratch scratch;
  const Outcome made = program({"init", scratch.path("new/one"), "--json"});
  ASSERT_EQ(made.code, 0) << made.err;
  const std::string instance = made.json()["instance"];
  const std::string claims = made.json()["claims"];
  EXPECT_EQ(
      program({"check", instance, "--claims", claims, "--json"}).json()["results"][0]["verdict"],
      "checked");

  std::string text = contents_of(claims);
  for (std::size_t at = text.find("\n# [[claim]]"); at != std::string::npos;
       at = text.find("\n# ", at))
    text.erase(at + 1, 2);
  const Report report = check(Instance::from_file(instance), Claims::from_text(text));
  EXPECT_EQ(result_of(report, "fast-decay").verdict, Verdict::refuted);
}

TEST(Init, SuggestsOnlySettingsThatHold) {
  std::istringstream lines(contents_of(example("starter/instance")));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    const bool is_setting =
        line == "# [steps]" || (line.starts_with("# ") && line.find(" = ") == line.find(' ', 2));
    text += line.substr(is_setting ? 2 : 0) + "\n";
  }
  EXPECT_EQ(value_of(text, "K + gamma + alpha(1)"), "85/4");
}

TEST(Init, NeverOverwrites) {
  const Scratch scratch;
  scratch.write("instance.toml", "mine");
  const Outcome outcome =
      shell("cd " + shell_word(scratch.path()) + " && " + shell_word(RATECHECK_PROGRAM) + " init");
  EXPECT_EQ(outcome.code, 2);
  EXPECT_TRUE(mentions(outcome.err, {"instance.toml", "exists"}));
  EXPECT_EQ(contents_of(scratch.path("instance.toml")), "mine");
  EXPECT_FALSE(std::filesystem::exists(scratch.path("claims.toml")));
  EXPECT_EQ(program({"init", scratch.path("instance.toml")}).code, 2);
}

TEST(Version, NamesTheLibraries) {
  std::string boost = BOOST_LIB_VERSION;
  boost[boost.find('_')] = '.';
  EXPECT_TRUE(mentions(program({"--version"}).out,
                       {"ratecheck " + version(), "Boost " + boost.substr(0, boost.find('_')),
                        "FLINT " FLINT_VERSION, "\nArb "}));
}

std::string completed(const std::string& words) {
  const Scratch scratch;
  const std::string script = program({"--completion"}).out + "COMP_WORDS=(ratecheck " + words +
                             ")\nCOMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n_ratecheck\n"
                             "echo -n \"${COMPREPLY[*]}\"\n";
  return shell("bash " + shell_word(scratch.write("complete", script))).out;
}

TEST(Completion, OffersWhatFitsThePlace) {
  EXPECT_EQ(completed("sol"), "solve");
  EXPECT_EQ(completed("--vers"), "--version");
  EXPECT_EQ(completed("check a.toml --max"), "--max-k");
  EXPECT_EQ(completed("iterate a.toml --arith ''"), "exact ball");
  EXPECT_TRUE(mentions(completed("check --claim prop8-"), {"prop8-fixed"}));
  EXPECT_TRUE(mentions(completed("explain lemma"), {"lemma1", "lemma9"}));
  EXPECT_EQ(completed("solve ''"), "");  // so the shell offers files
}

TEST(ManPage, HasEveryOptionOfEveryCommand) {
  std::string page = program({"--man"}).out;
  std::erase(page, '\\');
  std::istringstream commands(completed("''"));
  int options = 0;
  for (std::string command; commands >> command;) {
    const std::size_t start = page.find(".SS " + command + "\n");
    ASSERT_NE(start, std::string::npos) << command;
    const std::string section = page.substr(start, page.find("\n.S", start) - start);
    std::istringstream help(program({command, "--help"}).out);
    for (std::string line; std::getline(help, line);) {
      if (!line.starts_with("  --")) continue;
      EXPECT_TRUE(mentions(section, {".TP\nfB" + line.substr(2, line.find(' ', 2) - 2) + "fR"}));
      ++options;
    }
  }
  EXPECT_GT(options, 20);
}

}  // namespace
}  // namespace ratecheck::test
