// A search in parts, and `merge`.
#include <unistd.h>

#include "support/support.hpp"
#include "text/output_file.hpp"

namespace ratecheck::test {
namespace {

using nlohmann::json;

TEST(Search, ShardsUnderGnuParallelMergeIntoTheWholeRun) {
  const Scratch scratch;
  const std::string command = shell_word(RATECHECK_PROGRAM) +
                              " search --claim prop21 --claim lemma7 --seed 5 --cases 1450 --json";
  shell("cd " + shell_word(scratch.path()) + " && HOME=. parallel " +
        shell_word(command + " --jobs 1 --shard {}/3 > {}.json") + " ::: 1 2 3");
  const Outcome merged = program(
      {"merge", scratch.path("2.json"), scratch.path("3.json"), scratch.path("1.json"), "--json"});
  ASSERT_EQ(merged.code, 1) << merged.err;
  const json whole = shell(command).json();
  EXPECT_EQ(merged.json()["results"][0]["instance"], whole["results"][0]["instance"]);
  for (const char* key : {"cases", "met", "verdicts"})
    EXPECT_EQ(merged.json()["results"][1]["search"][key], whole["results"][1]["search"][key]);
  EXPECT_TRUE(mentions(program({"merge", scratch.path("1.json"), scratch.path("3.json")}).err,
                       {"shard 2/3 is missing"}));
  EXPECT_TRUE(
      mentions(program({"merge", scratch.path("1.json"), scratch.path("1.json")}).err, {"twice"}));
  EXPECT_EQ(program({"merge", scratch.write("cut.json", "{\"format\": 1}")}).code, 2);
}

// One claim of each outcome, and one that has no value on some cases.
const std::string mixed = R"toml(claim = [
  {id = 'holds', for = 'n >= Q', show = 'norm(x(n) - p) <= K'},
  {id = 'late', requires = ['C1q'], for = 'n >= 10^6 * K * (Q + 1)', show = 'norm(x(n)) >= 0'},
  {id = 'partial', show = '1/(l - 1) > 0'},
  {id = 'false', for = ['f in counterfunctions', 'y in space'], show = 'norm(y) + f(0) < 5 + sqrt(2)'}]
)toml";

TEST(Merge, GivesTheReportAndTheCertificateOfTheWholeRun) {
  const Scratch scratch;
  const std::string claims = scratch.write("c.toml", mixed);
  const std::string command =
      shell_word(RATECHECK_PROGRAM) + " search --claims " + shell_word(claims) + " --cases 300";
  std::vector<std::string> merge{"merge", "--verbose", "--claims", claims};
  for (const std::string i : {"2", "3", "1"})
    merge.push_back(scratch.write(i + ".json", shell(command + " --json --shard " + i + "/3").out));
  const auto without_counts_of_false = [](std::string text) {
    const std::size_t start = text.find("\nfalse ");
    return text.erase(start, text.find('\n', start + 1) - start);
  };
  EXPECT_EQ(without_counts_of_false(program(merge).out),
            without_counts_of_false(shell(command + " --verbose").out));

  merge.insert(merge.end(), {"--json", "--certificate", scratch.path("found.json")});
  const json merged = program(merge).json();
  const json whole = shell(command + " --json").json();
  for (const std::size_t i : {0, 1, 2}) EXPECT_EQ(merged["results"][i], whole["results"][i]);
  EXPECT_EQ(merged["results"][1]["verdict"], "unreached");
  EXPECT_NE(merged["results"][2]["search"]["errors"], "0");
  const json verified = program({"verify", scratch.path("found.json"), "--json"}).json();
  EXPECT_EQ(verified["valid"], true);
  EXPECT_EQ(verified["results"].back()["verdict"], "refuted");
}

TEST(Merge, RefusesTheShardsOfAnotherSearch) {
  const Scratch scratch;
  const auto shard = [&](const std::string& name, const std::string& show, const std::string& part,
                         const std::string& steps = "10") {
    const std::string claims =
        scratch.write(name + ".toml", "[[claim]]\nid = 'c'\nshow = '" + show + "'");
    return scratch.write(name + ".json", program({"search", "--claims", claims, "--cases", "101",
                                                  "--steps", steps, "--shard", part, "--json"})
                                             .out);
  };
  const std::string first = shard("first", "l >= 1", "1/2");
  const std::string second = shard("elsewhere", "l >= 1", "2/2");
  EXPECT_EQ(program({"merge", first, second}).code, 0);
  EXPECT_TRUE(mentions(program({"merge", first, shard("edited", "dim >= 1", "2/2")}).err,
                       {"claims differ"}));
  EXPECT_TRUE(mentions(program({"merge", first, shard("deeper", "l >= 1", "2/2", "20")}).err,
                       {"'depth' differs"}));
  json stray = json::parse(contents_of(first));
  stray["shard"] = "7";
  EXPECT_EQ(program({"merge", first, second, scratch.write("stray.json", stray.dump())}).code, 2);
}

TEST(Merge, OpensShardsThatStateNeitherClaimsNorScores) {
  const Outcome merged = program({"merge", source_file("tests/formats/shards-1/1.json"),
                                  source_file("tests/formats/shards-1/2.json"), "--json"});
  ASSERT_EQ(merged.code, 1) << merged.err;
  EXPECT_EQ(merged.json()["results"][0]["verdict"], "refuted");
  EXPECT_EQ(merged.json()["results"][1]["search"]["cases"], "200");
}

TEST(SharedFolder, APartFileOfAnotherMachineIsLeftAlone) {
  const Scratch scratch;
  const std::string prefix = ".ratecheck-" + std::to_string(getpid()) + "-";
  for (int serial = 0; serial < 500; ++serial)
    scratch.write(prefix + std::to_string(serial) + ".part", "theirs");
  OutputFile(scratch.path("out")).commit("ours");
  EXPECT_EQ(contents_of(scratch.path("out")), "ours");
  EXPECT_EQ(contents_of(scratch.path(prefix + "0.part")), "theirs");
}

}  // namespace
}  // namespace ratecheck::test
