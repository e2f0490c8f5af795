// Inputs on which a verdict was wrong or misleading. Each stands for a kind of fault.
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

std::string case_file(const std::string& name) { return source_file("tests/cases/" + name); }

Report check_case(const std::string& claims, const std::string& instance = reflection) {
  return check(Instance::from_text(instance), Claims::from_file(case_file(claims + ".toml")));
}

Outcome verify_case(const std::string& name) {
  return program({"verify", case_file(name + ".json")});
}

TEST(Cases, NoNameIsCapturedInEitherProgram) {
  for (const std::string name : {"recurrence-start", "function-argument"}) {
    const Report report = check_case(name);
    EXPECT_EQ(result_of(report, "false-one").verdict, Verdict::refuted) << name;
    EXPECT_EQ(result_of(report, "true-one").verdict, Verdict::proved) << name;
    const json both = certify(reflection, {}, contents_of(case_file(name + ".toml")));
    EXPECT_EQ(both["results"].size(), 2U) << findings(both);
    expect_rejected(both, {{"/results/1/verdict", "refuted", ""}});
  }
}

TEST(Cases, AForgedCertificateIsInvalid) {
  const std::map<std::string, std::string> causes{
      {"hidden-definition", "as it reads, the conclusion fails"},
      {"spaces", "the statement is not that of the enclosed claim"},
      {"skipped-points", R"(fails at {"j": "0", "i": "-18446744073709551615"})"},  // 1 - 2^64
      {"empty-range", "empty quantifier"},
      {"unnatural-argument", "no integer"}};
  for (const auto& [name, cause] : causes) {
    const Outcome outcome = verify_case("forged-" + name);
    EXPECT_EQ(outcome.code, 1) << name;
    EXPECT_TRUE(mentions(outcome.out, {"INVALID", cause}));
  }
}

TEST(Cases, ATrueStatementIsNotExportedAsRefuted) {
  for (const std::string name : {"enclosure", "statement"}) {
    const Outcome outcome = program({"export", case_file("forged-export-" + name + ".json")});
    EXPECT_EQ(outcome.code, 2) << name;
    EXPECT_TRUE(mentions(outcome.err, {"cannot export 'mine'"}));
  }
}

TEST(Cases, ALineOfVerifyIsTrueAsItStands) {
  EXPECT_TRUE(mentions(verify_case("misleading-pin").out, {"ok", "only for the pins m = 0"}));
  EXPECT_TRUE(mentions(verify_case("misleading-instance").out,
                       {"ok", "on its own instance {A: 1, u: [0], x0: [0]"}));
  EXPECT_TRUE(mentions(verify_case("misleading-tail").out,
                       {"ok", "every n >= rate(k), a start that is only known to be at least"}));
}

TEST(Cases, ARateIsNotTakenAtANumberThatIsNoInteger) {
  for (const char* argument : {"exp(100)", "exp(10^6)", "2^200 + 1/2", "sqrt(2)*2^5000"}) {
    try {
      EXPECT_EQ(check_claim(halving, std::string("show = 'sigma1(") + argument + ") >= 1'").verdict,
                Verdict::undecided);
    } catch (const InputError& error) {
      EXPECT_TRUE(mentions(error.what(), {"the argument of a rate"}));
    }
  }
  EXPECT_EQ(check_claim(halving, "show = 'sigma1(ceil(exp(100))) >= 1'").verdict, Verdict::proved);
}

TEST(Cases, TheOrderOfOperandsDoesNotMatter) {
  const Report report = check_case("operand-order");
  EXPECT_EQ(result_of(report, "empty-first").verdict, Verdict::proved);
  EXPECT_EQ(result_of(report, "empty-last").verdict, Verdict::proved);
}

TEST(Cases, IntegersStayIntegersAndEveryOutputSaysSo) {
  const Scratch scratch;
  const std::vector<std::string> run{
      "check", example("reflection"), "--claims", case_file("integers.toml"), "--steps", "50"};
  std::vector<std::string> with_files = run;
  for (const std::string kind : {"html", "junit", "certificate"})
    with_files.insert(with_files.end(), {"--" + kind, scratch.path(kind)});
  const Outcome outcome = program(with_files);
  EXPECT_EQ(outcome.code, 0);
  EXPECT_TRUE(mentions(outcome.err, {"warning", "eps in reals", "lambda in interval(0, 1)"}));
  for (const std::string& text :
       {outcome.out, contents_of(scratch.path("html")), contents_of(scratch.path("junit")),
        program({"verify", scratch.path("certificate")}).out})
    EXPECT_TRUE(mentions(text, {"integer eps", "integer lambda"}));
  EXPECT_TRUE(mentions(contents_of(scratch.path("certificate")), {"eps: integer"}));
  with_files = run;
  with_files.emplace_back("--json");
  const json results = program(with_files).json()["results"];
  EXPECT_EQ(results[0]["verdict"], "checked");
  EXPECT_EQ(results[1]["verdict"], "proved");
  EXPECT_TRUE(mentions(results[0]["variables"].dump(), {"eps", "integer"}));
}

TEST(Cases, ARealVariableIsDecidedOnItsWholeInterval) {
  const Report report = check_case("reals");
  EXPECT_EQ(result_of(report, "true-with-room").verdict, Verdict::proved);
  EXPECT_EQ(result_of(report, "true-with-a-tie").verdict, Verdict::proved);
  EXPECT_NEAR(result_of(report, "true-with-a-tie").tightest.value().ratio, 1, 1e-9);
  EXPECT_EQ(result_of(report, "false-near-a-third").verdict, Verdict::refuted);
  EXPECT_EQ(result_of(report, "false-below-one").verdict, Verdict::refuted);
}

TEST(Cases, ALimitThatIsMetOnlyForSmallKIsUnreached) {
  // The distance tends to sqrt(2)/4, which is below 1/2 and above 1/3.
  const Result result = check_case("false-limit", contents_of(example("halpern"))).results.at(0);
  EXPECT_EQ(result.verdict, Verdict::unreached);
  EXPECT_TRUE(mentions(result.reason, {"k = 2"}));
}

TEST(Cases, AWitnessLastsAsFarAsTheHorizon) {
  const Report report = check(Instance::from_file(case_file("late-step.toml")), {},
                              {.ids = {"prop19"}, .at = {"k=1", "f(j)=j"}});
  const Result result = result_of(report, "prop19");
  EXPECT_EQ(witness_of(result, "z"), "0");
  EXPECT_GT(std::stol(witness_of(result, "N")), 400);
  EXPECT_TRUE(result.inner_sampled);
}

}  // namespace
}  // namespace ratecheck::test
