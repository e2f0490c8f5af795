#include "ratecheck/rates.hpp"
#include "support/oracle.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

Result first_result(const std::string& instance, const CheckOptions& options) {
  return check(Instance::from_text(instance), {}, options).results.at(0);
}

TEST(Tail, ClosesForAllN) {
  const std::string reference = contents_of(example("reference"));
  const Result pinned = first_result(reference, {.ids = {"prop8-fixed"}, .at = {"k=9"}});
  EXPECT_EQ(pinned.verdict, Verdict::proved);
  EXPECT_EQ(range_of(pinned, "n"), "5645636..inf");
  // At step N the envelope is 2 * 112/(N + 3) here, so it takes N >= 2237.
  EXPECT_EQ(pinned.tails.at(0).from, "4096");
  EXPECT_EQ(first_result(reference, {.ids = {"prop8-fixed"}, .at = {"k=9"}, .steps = 2238}).verdict,
            Verdict::proved);
  EXPECT_EQ(first_result(reference, {.ids = {"prop8-fixed"}, .at = {"k=9"}, .steps = 2236}).verdict,
            Verdict::unreached);
  const Result free = first_result(reference, {.ids = {"prop7"}});
  EXPECT_EQ(free.verdict, Verdict::checked);
  EXPECT_EQ(range_of(free, "k"), "0..9");
  EXPECT_TRUE(range_of(free, "n").ends_with("..inf"));
}

TEST(Tail, StaysOpenWhereTheEnvelopeDoesNotApply) {
  const Result staircase = first_result(contents_of(example("staircase")),
                                        {.ids = {"prop7.claim1"}, .at = {"k=0"}, .steps = 9000});
  EXPECT_EQ(staircase.verdict, Verdict::checked);
  EXPECT_TRUE(range_of(staircase, "n").ends_with("..9000"));
  // The envelope is small long before this head ends with a large step.
  std::string head = "[steps]\nhead = [";
  for (int n = 0; n < 400; ++n) head += "'1/" + std::to_string(n + 1) + "', ";
  const RateRow row =
      rates(Instance::from_text(contents_of(example("reflection")) + head + "1]"), {.max_k = 0})
          .rows.at(0);
  EXPECT_TRUE(row.proved);
  EXPECT_GT(row.least, 400);
}

TEST(LeastRate, AgreesWithThePlainMethod) {
  const RateTable table = rates(Instance::from_file(example("reference")));
  Oracle oracle(read_document(example("reference")));
  std::vector<long> least(10);
  for (long n = 0; n <= 150; ++n) {
    const Rational square = oracle.squared_residual(n);
    for (long k = 0; k <= 9; ++k) least[k] = square * (k + 1) * (k + 1) > 1 ? n + 1 : least[k];
  }
  for (const RateRow& row : table.rows) {
    EXPECT_TRUE(row.proved);
    EXPECT_EQ(row.least, least[row.k]);
  }
  EXPECT_EQ(table.rows.at(9).least, 132);
  EXPECT_EQ(table.rows.at(9).paper.at(1).value->value, "5640596");
  EXPECT_EQ(table.rows.at(9).paper.at(1).overshoot, "42730");
}

// The residual is 2/(n+1) at even n and 0 at odd n, so it last exceeds 1/(k+1) at n = 2k.
TEST(LeastRate, OfTheReflection) {
  for (const RateRow& row : rates(Instance::from_file(example("reflection")), {.max_k = 30}).rows)
    EXPECT_EQ(row.least, 2 * row.k + 1);
  // With x0 = 2 and u = 0 it is 4/(n+1), which ties with 1/(k+1) at n = 4k + 3.
  for (const RateRow& row :
       rates(Instance::from_text("A = 1\nu = [0]\nx0 = [2]\n[[map]]\ntype = 'affine'\nmatrix = -1"))
           .rows) {
    EXPECT_EQ(row.least, 4 * row.k + 3);
  }
}

TEST(LeastRate, NamesWhatThePapersRatesAssume) {
  const Scratch scratch;
  const std::string start = "A = 1\nu = [0]\nx0 = [1]\nmap = [{type = 'affine', matrix = -1}]\n";
  EXPECT_TRUE(rates(Instance::from_text(start), {.max_k = 0}).assumed.empty());
  const std::string file = scratch.write("i.toml", start + "rates.sigma3 = 'if(k < 5, 7, k + 2)'");
  EXPECT_EQ(program({"rates", file, "--max-k", "0", "--json"}).json()["assumed"],
            nlohmann::json::array({"C3q"}));
  const Outcome shown = program({"rates", file, "--max-k", "0", "--latex", scratch.path("t.tex"),
                                 "--html", scratch.path("t.html")});
  for (const std::string& text :
       {shown.out, contents_of(scratch.path("t.tex")), contents_of(scratch.path("t.html"))})
    EXPECT_TRUE(mentions(text, {"only checked on a range: C3q"}));
}

TEST(LeastRate, IsNotCalledProvedWithoutAnEnvelope) {
  EXPECT_FALSE(rates(Instance::from_file(example("staircase")), {.max_k = 0}).rows.at(0).proved);
  const Scratch scratch;
  const Outcome cut = program({"rates", example("reference"), "--steps", "300", "--max-k", "1",
                               "--json", "--csv", scratch.path("a.csv")});
  EXPECT_EQ(cut.code, 3);
  EXPECT_EQ(cut.json()["rows"][0]["proved"], true);
  EXPECT_EQ(cut.json()["rows"][1]["proved"], false);
  EXPECT_EQ(cut.json()["rows"][0]["PhiStar"], "56024");
  EXPECT_TRUE(mentions(contents_of(scratch.path("a.csv")),
                       {"k,least,proved,", "\n0,10,true,", "\n1,24,false,300,"}));
}

}  // namespace
}  // namespace ratecheck::test
