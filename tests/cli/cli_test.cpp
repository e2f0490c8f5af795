#include "support/support.hpp"

namespace ratecheck::test {
namespace {

using nlohmann::json;

TEST(CommandLine, CheckPrintsTheKeysOfTheInterface) {
  const Outcome outcome =
      program({"check", example("reference"), "--claim", "lemma5", "--steps", "1e3", "--json"});
  EXPECT_EQ(outcome.code, 0);
  EXPECT_EQ(outcome.err, "");
  const json report = outcome.json();
  EXPECT_EQ(report["format"], 1);
  EXPECT_EQ(
      report["constants"],
      json::parse(
          R"({"gamma": "1/2", "l": "2", "p": ["-7/25", "1/25", "3/5"], "K": "7", "Q": "3", "bA": "3", "bU": "4", "bp": "1"})"));
  ASSERT_EQ(report["results"].size(), 4);
  const json& shift = report["results"][1];
  EXPECT_EQ(shift["id"], "lemma5.shift");
  EXPECT_EQ(shift["verdict"], "checked");
  EXPECT_EQ(shift["range"], json::parse(R"({"n": ["3", "1000"]})"));
  EXPECT_EQ(shift["assumed"], json::array());
  EXPECT_EQ(program({"check", example("errata/prop20"), "--claim", "prop20", "--json"})
                .json()["results"][0]["witness"]["y"],
            json::array({"-1"}));
}

TEST(CommandLine, IterateEvalListAndExplain) {
  const json exact =
      program({"iterate", example("reference"), "--steps", "1", "--arith", "exact", "--json"})
          .json();
  EXPECT_EQ(exact["x"], json::array({"0", "5/6", "13/6"}));
  EXPECT_EQ(exact["radius"], "0");
  EXPECT_EQ(program({"eval", example("reference"), "PhiStar(9)", "--json"}).json()["value"],
            "5640596");
  EXPECT_EQ(program({"eval", example("reference"), "x(1)", "--json"}).json()["value"], exact["x"]);
  const json e = program({"eval", example("reference"), "exp(1)", "--json"}).json();
  EXPECT_FALSE(e.contains("value"));
  EXPECT_TRUE(e["lower"].get<std::string>().starts_with("2.7182818284590452353602874713"));
  EXPECT_LT(e["lower"], e["upper"]);
  EXPECT_EQ(program({"list", "--json"}).json()["statements"][0]["id"], "lemma1");
  EXPECT_TRUE(
      mentions(program({"explain", "prop8"}).out,
               {"SigmaStar(k) = max(", "erratum", "7/4", "prop8-fixed:", "SigmaStar_fixed(k) ="}));
}

TEST(CommandLine, ExitCodes) {
  const Scratch scratch;
  EXPECT_EQ(program({"check", example("errata/prop8")}).code, 0);
  EXPECT_EQ(program({"check", example("errata/prop8"), "--claim", "prop8"}).code, 1);
  EXPECT_EQ(program({"check", example("reflection"), "--claims", example("claims/guess")}).code, 1);
  EXPECT_EQ(program({"check", example("reflection"), "--claims",
                     scratch.write("tie.toml",
                                   "[[claim]]\nid = 'e'\nshow = '2^(1/97)*3^(1/97) <= 6^(1/97)'")})
                .code,
            3);
  for (const std::vector<std::string>& arguments : std::vector<std::vector<std::string>>{
           {},
           {"chekc"},
           {"check"},
           {"check", scratch.path("absent.toml")},
           {"check", scratch.path()},
           {"check", example("reflection"), "--claim", "lemma10"},
           {"check", example("reflection"), "--steps", "-1"},
           {"check", example("reflection"), "--steps", "1.5"},
           {"check", example("reflection"), "--at", "k"},
           {"check", example("reflection"), "--at", "k=1/2"},
           {"check", example("claims/guess")},
           {"check", example("reflection"), "--claims", example("reflection")},
           {"iterate", example("reflection")},
           {"iterate", example("reflection"), "--steps", "1", "--precision", "1"},
           {"iterate", example("sequences"), "--steps", "1"},
           {"search", "--shard", "4/3"},
           {"search", "--jobs", "0"},
           {"rates", example("reflection"), "--csv", scratch.path("no/a.csv")}}) {
    const Outcome outcome = program(arguments);
    EXPECT_EQ(outcome.code, 2) << testing::PrintToString(arguments);
    EXPECT_NE(outcome.err, "");
  }
}

TEST(CommandLine, EveryCommandHasHelpWithAnExample) {
  for (const std::string command :
       {"check", "iterate", "eval", "list", "explain", "search", "merge", "rates"}) {
    const Outcome help = program({command, "--help"});
    EXPECT_EQ(help.code, 0);
    EXPECT_TRUE(mentions(help.out, {"--json", "Example:\n  ratecheck " + command}));
  }
}

TEST(CommandLine, AUsersTextCannotSteerTheTerminal) {
  const Scratch scratch;
  const std::string claims =
      scratch.write("a.toml", "[[claim]]\nid = \"a\\u001b[2J{}\\\"\"\nshow = '1 < 2'");
  EXPECT_EQ(program({"check", example("reflection"), "--claims", claims}).out.find('\x1b'),
            std::string::npos);
  EXPECT_EQ(program({"check", example("reflection"), "--claims", claims, "--json"})
                .json()["results"][0]["id"],
            "a\x1b[2J{}\"");
}

TEST(CommandLine, CtrlCPrintsWhatWasEstablished) {
  const Outcome outcome =
      shell("timeout --foreground --preserve-status -s INT 1 " + shell_word(RATECHECK_PROGRAM) +
            " check " + shell_word(example("reference")) + " --claim lemma7 --steps 1e14 --json");
  EXPECT_EQ(outcome.code, 3);
  EXPECT_EQ(outcome.json()["interrupted"], true);
  EXPECT_NE(outcome.json()["results"][0]["range"].dump(), R"({"n":["3","100000000000000"]})");
}

TEST(CommandLine, TheExampleOfAUsersPropertyPasses) {
  const Outcome outcome = shell("RC_PARAMS=seed=1 " + shell_word(RATECHECK_PROPERTY_EXAMPLE));
  EXPECT_EQ(outcome.code, 0);
  EXPECT_TRUE(mentions(outcome.err, {"OK, passed 100 tests"}));
}

}  // namespace
}  // namespace ratecheck::test
