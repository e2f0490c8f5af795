// How much of a run a certificate states.
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

TEST(WholeRun, TheDefaultCertificateHasNearlyEachResultWithItsWholeRange) {
  const Report report = check(Instance::from_text(reference));
  std::vector<std::int64_t> done;
  const json written = json::parse(certificate(
      report, {}, {.progress = [&](std::int64_t count, std::int64_t) { done.push_back(count); }}));
  EXPECT_TRUE(done.size() > 10 && std::is_sorted(done.begin(), done.end()));
  const auto decided =
      std::count_if(report.results.begin(), report.results.end(), [](const Result& result) {
        return result.verdict == Verdict::proved || result.verdict == Verdict::checked ||
               result.verdict == Verdict::refuted;
      });
  EXPECT_GE(100 * std::ssize(written["results"]), 95 * decided);
  int along_the_orbit = 0;
  for (const json& entry : written["results"]) {
    if (!entry["range"].contains("n")) continue;
    const json& n = entry["range"]["n"];
    EXPECT_EQ(n[0].get<std::string>() + ".." + n[1].get<std::string>(),
              range_of(result_of(report, entry["id"]), "n"))
        << entry["id"];
    along_the_orbit += n[1] == "100000" ? 1 : 0;
  }
  EXPECT_GE(along_the_orbit, 15);
}

TEST(WholeRun, ACutSaysHowMuchIsLeft) {
  const Report report = check(Instance::from_text(reference), {}, {.ids = {"lemma7"}});
  std::string warnings;
  const json written = json::parse(certificate(
      report, {},
      {.effort = 0.01, .warn = [&](const std::string& text) { warnings += text + "\n"; }}));
  const std::string last = written["results"][0]["range"]["n"][1];
  EXPECT_LT(std::stoi(last), 100'000);
  EXPECT_TRUE(mentions(warnings, {"lemma7: n in 3.." + last + " of 3..100000", "--steps"}));
  EXPECT_TRUE(certifies(written, "checked"));
}

// At x* = (-7/25, 1/25, 3/5), u - Ax* is 239/200 (1, 2, 2) + 23/200 (3, -4, 0), so the least bounds
// are 717/200 and 23/40.
TEST(WholeRun, TheMultipliersProveAnInnerForAll) {
  for (const std::string id : {"prop14", "prop15", "prop16", "prop18"})
    EXPECT_TRUE(certifies(certify_example("reference", {.ids = {id}, .max_k = 1}), "checked"))
        << id;
  const json written = certify_example("reference", {.ids = {"prop18"}, .max_k = 0});
  EXPECT_EQ(written["solution"]["bounds"], json({"717/200", "23/40"}));
  expect_rejected(written, {{"/solution/bounds/0", "716/200", "too small"},
                            {"/solution/bounds/1", "-23/40", "too small"},
                            {"/solution/bounds", {"9"}, "one bound for each map"}});
  json without = written;
  without["solution"].erase("bounds");
  EXPECT_TRUE(mentions(findings(without), {"rejected", "not re-derived"}));
}

TEST(WholeRun, NoTextOfAUserCanSayThatAnInnerForAllIsProved) {
  const std::string lie = "if(all(i in 0..3, i < 0, 0 < 1), 7, 2)";
  const json written = certify_example("halpern", {.ids = {"lemma7"}, .at = {"n=7"}});
  const json forgery =
      with(with(written, "/instance/at/n", lie), "/results/0/statement/at/0/formula", lie);
  EXPECT_TRUE(mentions(findings(forgery), {"rejected", "all(i in 0..5"}));
  const Instance halpern = Instance::from_file(example("halpern"));
  for (const CheckOptions& options : {CheckOptions{.ids = {"lemma7"}, .at = {"n=" + lie}},
                                      CheckOptions{.ids = {"theorem2"}, .at = {"f(j)=" + lie}}})
    EXPECT_TRUE(mentions(error_of([&] { check(halpern, {}, options); }), {"all(i in 0..5"}));
  const Instance sequences =
      Instance::from_text("[sequences]\na = '1/2'\ntheta = '2*k + " + lie + "'\n");
  EXPECT_TRUE(mentions(error_of([&] { check(sequences, {}, {.ids = {"lemma2.sequences"}}); }),
                       {"all(i in 0..5"}));
}

// Fix T is the line y = 0, and Ty - y = (0, -y/2). There u - Ax* = (0, 3), so 6 is the least bound.
TEST(WholeRun, TheBoundOfAnAffineMapIsChecked) {
  const json written =
      certify("A = 1\nu = [1, 3]\n[[map]]\ntype = 'affine'\nmatrix = [[1, 0], [0, '1/2']]\n",
              {.ids = {"prop18"}, .max_k = 0});
  EXPECT_EQ(written["solution"]["bounds"], json({"6"}));
  expect_rejected(written, {{"/solution/bounds/0", "599/100", "too small"}});
}

}  // namespace
}  // namespace ratecheck::test
