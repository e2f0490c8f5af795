// Formulas for the steps that are, or only resemble, a family.
#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

std::string with_steps(const std::string& formula, const std::string& more = "") {
  return halving + "[define]\n'root(j)' = 'sqrt(j)'\n[steps]\nformula = '" + formula + "'\n" + more;
}

// "family scale shift exponent", or "formula".
std::string stated_steps(const std::string& formula, const std::string& more = "") {
  const Report report =
      check(Instance::from_text(with_steps(formula, more)), {}, {.ids = {"lemma1"}});
  const json steps = json::parse(report.instance)["steps"];
  std::string text = steps.value("family", "formula");
  for (const char* key : {"scale", "shift", "exponent"}) {
    if (steps.contains(key)) text += " " + steps[key].get<std::string>();
  }
  return text;
}

TEST(StepFamily, RootStepsGetTheirRates) {
  const std::string text = contents_of(source_file("tests/cases/root-steps.toml"));
  // 1/sqrt(n + 1) <= 1/(k + 1) from n = (k + 1)^2 - 1 on.
  EXPECT_EQ(value_of(text, "sigma1(9)"), "99");
  const Report report = check(Instance::from_text(text), {}, {.ids = {"lemma7"}});
  EXPECT_EQ(report.results.at(0).verdict, Verdict::checked);
  EXPECT_TRUE(report.results.at(0).assumed.empty());
  const auto steps =
      std::find_if(report.hypotheses.begin(), report.hypotheses.end(),
                   [](const Hypothesis& one) -> bool { return one.name == "steps"; });
  EXPECT_TRUE(mentions(steps->evidence, {"1/sqrt(n+1)", "recognised", "power", "exponent = 1/2"}));
  EXPECT_TRUE(
      certifies(one_claim(text, "for = ['n >= sigma1(2)']\nshow = 'alpha(n) <= 1/3'"), "checked"));
}

TEST(StepFamily, IsFoundInAnySpelling) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"2/(n+2)", "harmonic 2 2"},
      {"1/(2*n+4)", "harmonic 1/2 2"},
      {"1 - n/(n+1)", "harmonic 1 1"},
      {"-1/(-n-1.5)", "harmonic 1 3/2"},
      {"(n+3)/(n^2+4*n+3)", "harmonic 1 1"},
      {"1/(gamma*(n + ceil(1/gamma)))", "harmonic 1 1"},
      {"1/sqrt(n^2+4*n+4)", "harmonic 1 2"},
      {"1/abs(-n-1)", "harmonic 1 1"},
      {"(n+1)^(-1/2)", "power 1 1 1/2"},
      {"1/root(n+1)", "power 1 1 1/2"},
      {"sqrt(n+1)/(n+1)", "power 1 1 1/2"},
      {"1/sqrt(4*n+8)", "power 1/2 2 1/2"},
      {"sqrt(2)/sqrt(2*n+2)", "power 1 1 1/2"},
      {"1/(sqrt(n+1) + sqrt(4*n+4))", "power 1/3 1 1/2"},
      {"(8*n+8)^(-2/3)", "power 1/4 1 2/3"},
      {"1/(n+1)^0.75", "power 1 1 3/4"},
      {"exp(-ln(n+1)/3)", "power 1 1 1/3"},
      {"1/(n*n+2*n+1)", "power 1 1 2"},
      {"1/ceil(sqrt(1+n))", "staircase"}};
  for (const auto& [formula, family] : cases) {
    EXPECT_EQ(stated_steps(formula), family) << formula;
    const std::string gap = "abs(alpha(n) - (" + formula + ")) < 1/10^20";
    EXPECT_EQ(value_of(with_steps(formula), "all(n in 0..12, " + gap + ")"), "true") << formula;
  }
  EXPECT_EQ(stated_steps("1/n", "head = [1]"), "harmonic 1 0");
  EXPECT_EQ(stated_steps("1/sqrt(n-1)", "head = [1, 0.5]"), "power 1 -1 1/2");
  EXPECT_EQ(value_of(with_steps("1/sqrt(n-1)", "head = [1, 0.5]"), "[alpha(1), alpha(5)]"),
            "1/2, 1/2");
}

TEST(StepFamily, IsNotFoundInWhatOnlyResemblesIt) {
  for (const char* formula :
       {"1/(n + 1 + n^2/10^80)", "1/(n + 1) - 1/10^80", "if(n == 10^9, 1, 1/(n+1))",
        "(n - 10^9)/((n - 10^9)*(n+1))", "1/(n+1) + 0/(n - 10^9)", "(n - 10^9)^0/(n+1)",
        "sqrt((n - 10^9)^2)/((10^9 - n)*(n+1))", "sqrt(10^9 - n)^2/((10^9 - n)*(n+1))",
        "1/(n+1) + 0*sqrt(10^9 - n)", "1/sqrt(2*n+2)", "1/(sqrt(n+1) + 1)", "1/sqrt(n^2+1)",
        "1/ceil(sqrt(n+2))", "1/2"})
    EXPECT_EQ(stated_steps(formula), "formula") << formula;
}

TEST(StepFamily, AFirstStepOutOfRangeIsRefusedAsAFormula) {
  EXPECT_TRUE(mentions(error_of([]() -> void { stated_steps("3/(n+2)"); }),
                       {"alpha(0) = 3/2", "shift the formula"}));
}

}  // namespace
}  // namespace ratecheck::test
