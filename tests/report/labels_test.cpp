// What a result says beside its verdict, so that nobody reads more into it than was shown.
#include "ratecheck/error.hpp"
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

TEST(Labels, TheStatementsWhoseProofsUseAFalseStepAreOpen) {
  std::set<std::string> open;
  for (const Statement& statement : statements()) {
    if (statement.status == StatementStatus::open) open.insert(statement.id);
    EXPECT_NE(statement.status, StatementStatus::none);
    if (statement.status != StatementStatus::open)
      EXPECT_EQ(statement.status == StatementStatus::false_as_printed, !statement.erratum.empty());
  }
  EXPECT_EQ(open, (std::set<std::string>{"theorem2", "theorem4", "theorem5", "corollary3"}));
}

TEST(Labels, EveryOutputHasTheStatus) {
  const Scratch scratch;
  std::vector<std::string> run{"check", example("halpern"), "--claim", "theorem2", "--max-k", "1"};
  for (const std::string kind : {"html", "junit", "certificate"})
    run.insert(run.end(), {"--" + kind, scratch.path(kind)});
  const Outcome outcome = program(run);
  EXPECT_EQ(outcome.code, 0);
  for (const std::string& text :
       {outcome.out, contents_of(scratch.path("html")), contents_of(scratch.path("junit")),
        program({"verify", scratch.path("certificate")}).out, program({"list"}).out,
        program({"explain", "theorem2"}).out,
        program({"search", "--claim", "theorem2", "--cases", "3"}).out})
    EXPECT_TRUE(mentions(text, {"open"}));
  run.emplace_back("--json");
  const json result = program(run).json()["results"][0];
  EXPECT_EQ(result["status"], "open");
  EXPECT_EQ(result["known_erratum"], false);
}

// On this instance x(n) = 1/(n+1), so the least N with x(N) <= 1/(k+1) is k.
TEST(Labels, ABoundBeyondTheHorizonIsCalledUntestedAndTheLeastValueIsGiven) {
  const auto with_bound = [](const std::string& bound) {
    return check_claim(
        halving, "for = ['k in 0..3']\nshow = 'any(N in 0.." + bound + ", x(N)[0] <= 1/(k+1))'",
        {.steps = 1000});
  };
  const Result far = with_bound("10^9");
  EXPECT_EQ(far.verdict, Verdict::proved);
  ASSERT_TRUE(far.untested_bound);
  EXPECT_TRUE(far.untested_bound->is_least);
  ASSERT_EQ(far.untested_bound->found.size(), 4U);
  for (const std::vector<Quantity>& point : far.untested_bound->found)
    EXPECT_EQ(point.front().entries[0].value, point.back().entries[0].value);
  EXPECT_FALSE(with_bound("100").untested_bound);
  EXPECT_FALSE(with_bound("10^(3*k)").untested_bound);  // it could have failed at k = 0
}

TEST(Labels, AWitnessThatRestsOnSamplesIsACandidate) {
  const Scratch scratch;
  const auto text = [&](const std::string& inner) {
    const std::string claims =
        scratch.write("claims.toml", "[[claim]]\nid = 'own'\nshow = 'any(N in 0..20, all(" + inner +
                                         ", x(n)[0] <= 2/9))'");
    return program({"check", scratch.write("halving.toml", halving), "--claims", claims}).out;
  };
  EXPECT_TRUE(mentions(text("n >= N"), {"checked", "candidate N = 4"}));
  EXPECT_TRUE(mentions(text("n in N..N + 9"), {"proved", "witness N = 4"}));
}

TEST(Labels, AVerdictThatTheVerifierContradictsIsReportedAsABug) {
  const Claims claims =
      Claims::from_text("[[claim]]\nid = 'own'\nfor = ['n in 0..9']\nshow = 'n < 5'");
  Report report = check(Instance::from_text(halving), claims);
  Result& result = report.results.at(0);
  result = {.id = "own", .verdict = Verdict::proved, .range = {{"n", "0", "9"}}, .points = 10};
  try {
    certificate(report, claims);
    ADD_FAILURE();
  } catch (const InternalContradiction& bug) {
    EXPECT_TRUE(mentions(bug.what(), {"BUG", "'own' proved", R"({"n": "5"})", "open an issue"}));
  }
}

}  // namespace
}  // namespace ratecheck::test
