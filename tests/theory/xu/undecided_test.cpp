// What cannot be decided is never reported as false.
#include "number/obstacles.hpp"
#include "support/support.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::test {
namespace {

const std::string one_dimension = "A = 1\nu = [1]\nmap = [{type = 'identity'}]\n";
// Exactly 1, but of too high a degree to ask Calcium.
const std::string hidden_one = "(2^(1/97) * 3^(1/97) / 6^(1/97))";

XuModel model_with(const std::string& lines) {
  return XuModel(parse_document(one_dimension + lines, "instance"));
}

TEST(Undecided, ARateWithALogarithmHasItsExactValues) {
  const std::string text = contents_of(source_file("tests/cases/log-rate.toml"));
  EXPECT_EQ(value_of(text, "sigma1(0)"), "1");
  EXPECT_EQ(value_of(text, "sigma1(6)"), "9");
  EXPECT_EQ(result_of(check(Instance::from_text(text), {}, {.ids = {"lemma7"}}), "lemma7").verdict,
            Verdict::checked);
}

TEST(Undecided, ARateWhoseValuesCannotBeToldIsAssumed) {
  const std::string rates = "rates = {sigma1 = 'k + ceil" + hidden_one + "'}";
  XuModel model = model_with(rates);
  EXPECT_EQ(model.hypothesis("C1q").status, Hypothesis::Status::assumed);
  EXPECT_EQ(model.hypothesis("K").status, Hypothesis::Status::unavailable);
  EXPECT_TRUE(mentions(model.hypothesis("K").evidence, {"could not be decided"}));
  EXPECT_EQ(check_claim(one_dimension + rates, "show = 'sigma1(3) == 4'").verdict,
            Verdict::undecided);
}

TEST(Undecided, ARateThatOutgrowsExactNumbersStillLoads) {
  EXPECT_NE(model_with("rates = {sigma2 = '(3^(k+2) - 1)/2'}").hypothesis("C2q").status,
            Hypothesis::Status::unavailable);
}

TEST(Undecided, ACertainFailureIsStillRefused) {
  for (const std::string formula : {"k + ln(3)", "k + sqrt(2)", "k + 1/2", "k - exp(50)"}) {
    EXPECT_TRUE(
        mentions(error_of([&]() -> void { model_with("rates = {sigma1 = '" + formula + "'}"); }),
                 {"natural numbers as values' fails"}));
  }
}

TEST(Undecided, AStepTooCloseToOneIsNotCalledTooLarge) {
  const std::string error =
      error_of([]() -> void { model_with("steps = {formula = '" + hidden_one + "/(n+1)'}"); });
  EXPECT_TRUE(mentions(error, {"could not be decided", "alpha(0)"}));
  EXPECT_EQ(error.find("fails"), std::string::npos);
  EXPECT_NO_THROW(model_with("steps = {formula = 'ln(2)/ln(n+2)'}"));
}

// The first step is 1/(1 + 10^-400)^(1/3), which is below 1.
TEST(Undecided, AFirstStepJustBelowOneIsAccepted) {
  EXPECT_NO_THROW(model_with("steps = {family = 'power', exponent = '1/3', shift = '1." +
                             std::string(399, '0') + "1'}"));
}

// K needs x(Q), with Q near a million.
TEST(Undecided, AStopLeavesAHypothesisOpen) {
  std::atomic<bool> stop = false;
  XuModel model(parse_document("A = 1000000\nu = [1]\nmap = [{type = 'identity'}]\n"
                               "rates = {sigma1 = '5*k'}",
                               "instance"),
                XuModel::default_formula_range, &stop);
  stop = true;
  EXPECT_THROW(model.hypothesis("K"), Interrupted);
  const std::vector<Hypothesis> listed = model.hypotheses();
  EXPECT_TRUE(std::any_of(listed.begin(), listed.end(), [](const Hypothesis& one) -> bool {
    return one.name == "K" && one.evidence.starts_with("interrupted");
  }));
  EXPECT_NO_THROW(model.filled_document());
}

}  // namespace
}  // namespace ratecheck::test
