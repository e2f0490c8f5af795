// Formulas as mathematicians type them.
#include "support/certificates.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

// On `halving`, x(n) = alpha(n) = 1/(n+1), and T is the identity.
TEST(Spelling, EachNotationMeansItsPlainForm) {
  const std::vector<std::pair<std::string, std::string>> values{
      {"x_3", "1/4"},
      {"x_{2+2}", "1/5"},
      {"x_n", "1/8"},
      {"x_{n+1}", "1/9"},
      {"x₁₂", "1/13"},
      {"xₙ₊₁", "1/9"},
      {"alpha_n", "1/8"},
      {"α_{n-1}", "1/7"},
      {"‖[3, 4]‖", "5"},
      {"||[3, 4]||^2", "25"},
      {"‖‖[3, 4]‖·[0, 2]‖", "10"},
      {"‖[3, 4]‖ − ‖[0, 1]‖", "4"},
      {"⟨[1, 2], [3, 4]⟩", "11"},
      {"√9 + 7", "10"},
      {"√(9 + 7)", "4"},
      {"√‖[0, 16]‖", "4"},
      {"√2.25", "3/2"},
      {"n²", "49"},
      {"2⁻¹", "1/2"},
      {"⌈7/2⌉·⌊7/2⌋", "12"},
      {"γ", "1"},
      {"T(x_1)", "1/2"},
      {"T_{n+1}(x_1)", "1/2"},
      {"x^*", "0"},
      {"b_A", "1"},
      {"σ_1(5)", "5"},
      {"σ_{1}(5)", "5"},
      {"log2(1024)", "10"},
      {"log10(log2(1024)^3)", "3"},
      {"ceil(log2(1025))", "11"},
      {"floor(10^15·π)", "3141592653589793"}};
  for (const auto& [formula, value] : values)
    EXPECT_EQ(value_of(halving, formula, {"n=7"}), value) << formula;
}

TEST(Spelling, AWholeClaimIsCertifiedInThePlainLanguage) {
  const json certificate = one_claim(
      halving, "for = ['n ∈ 1..9']\nassume = ['n ≠ 2']\nshow = '‖x_{n+1} − T(x_n)‖ ≤ π·α_n²'");
  EXPECT_TRUE(certifies(certificate, "proved"));
  EXPECT_TRUE(
      mentions(certificate["results"][0]["statement"]["show"], {"norm(x_(n+1) - T(x_n)) <= pi*"}));
}

TEST(Spelling, TheVerifierKnowsPiToManyDigits) {
  const std::string digits = "3.14159265358979323846264338327950288419716939937510";  // then 582
  EXPECT_TRUE(
      certifies(one_claim(halving, "show = '" + digits + "5 < pi < " + digits + "6'"), "proved"));
  for (const std::string& show : {"pi < " + digits + "5", "pi > " + digits + "6"})
    EXPECT_TRUE(mentions(findings(forged("show = '" + show + "'", proved)), {"rejected", "fails"}));
}

TEST(Spelling, ANameThatAFileDefinesKeepsItsMeaning) {
  const std::string own = halving + "[define]\nx_1 = 5\npi = 3\n'log2(t)' = 't'\n'ln(t)' = '0'\n";
  EXPECT_EQ(value_of(own, "[x_1, pi, log2(8)]"), "5, 3, 8");
  EXPECT_EQ(value_of(halving + "[define]\n'ln(t)' = '0'\n", "log2(8)"), "3");
  EXPECT_EQ(check_claim(halving, "for = ['x_n in 3..3', 'n in 0..0']\nshow = 'x_n == 3'").verdict,
            Verdict::proved);
}

TEST(Spelling, WhatCouldBeMisreadIsRefused) {
  for (const std::string claim :
       {"'n⁺ + 1 == n'", "'(-n)⁻ + 1 < 0'", "'2³^2 == 512'", "'mod_3(7) == 3'",
        "'max_n(alpha_n) >= n'", "'max_{n+1}(0) >= n'", "'⌊0.9⌉ == 0'", "'⌈0.1) == 1'",
        "'101₂ == 1012'", "'alpha_{n+1} < alpha_n'\nwhere.alpha_n = '2^n'",
        "'x_0[0] == 1'\nwhere.x = '[5, 6]'", "'x_1[0] < 1'\nwhere.x1 = '[5]'"}) {
    const auto run = [&] { check_claim(halving, "for = ['n in 1..5']\nshow = " + claim); };
    EXPECT_THROW(run(), InputError) << claim;
  }
  EXPECT_EQ(check_claim(halving, "show = 'sigma_1(3) == -1'\nwhere.'sigma(i, k)' = '-1'").verdict,
            Verdict::proved);
}

TEST(Spelling, AMapWithoutItsIndexNeedsAnInstanceWithOne) {
  const Result result = check_claim(reference, "show = 'norm(T(p) - p) <= 0'");
  EXPECT_EQ(result.verdict, Verdict::inapplicable);
  EXPECT_TRUE(mentions(result.reason, {"one map", "T(i, y)"}));
}

TEST(Spelling, WhatIsAmbiguousIsRefusedWithTheFormulaRewritten) {
  const std::vector<std::pair<std::string, std::string>> guesses{
      {"|x0 - u| <= 2*|u|", "norm(x0 - u) <= 2*norm(u)"},
      {"<x0, u> >= <u, u>", "dot(x0, u) >= dot(u, u)"},
      {"2^{K} > 0", "2^(K) > 0"},
      {R"(\dfrac{1}{2} < K)", "(1)/(2) < K"},
      {"‖x_1 - x*‖ >= 0", "norm(x_1 - xstar) >= 0"},
      {"log(K + 1) > 0", "ln(K + 1) > 0"},
      {R"(\|x_{1} - x^*\| \le \frac{2K}{3})", "norm(x_1 - xstar) <= (2*K)/(3)"},
      {R"($\langle u, x0 \rangle \geq \gamma \sqrt{2}$)", "dot(u, x0) >= gamma*sqrt(2)"}};
  for (const auto& [written, guess] : guesses) {
    const std::string claim = "show = '" + written + "'";
    EXPECT_TRUE(mentions(error_of([&] { check_claim(halving, claim); }), {"'" + guess + "'"}));
    EXPECT_LE(check_claim(halving, "show = '" + guess + "'").verdict, Verdict::refuted);
  }
  EXPECT_TRUE(mentions(error_of([] { check_claim(halving, "show = 'norm(x_n) <= 1'"); }),
                       {R"(for = ["n >= 0"] beside 'norm(x_n) <= 1')"}));
}

TEST(Spelling, EvalTakesALeadingMinusAndAFileOfDefinitions) {
  const Scratch scratch;
  const std::string instance = scratch.write("i.toml", halving);
  const std::string definitions = scratch.write("d.toml", "[define]\nc = 3");
  EXPECT_EQ(program({"eval", instance, "-c*x0", "--claims", definitions}).out, "[-3]\n");
  const Outcome checked = program({"check", instance, "--claims", definitions});
  EXPECT_EQ(checked.code, 2);
  EXPECT_TRUE(mentions(checked.err, {"only definitions"}));
}

TEST(Spelling, AStatementMayBeNamedAsThePaperDoes) {
  for (const char* name : {"Proposition 8", "prop 8", "Prop. 8", "PROP8"})
    EXPECT_EQ(statements({name}).front().id, "prop8") << name;
  EXPECT_EQ(statements({"Thm 3"}).front().id, "theorem3");
  EXPECT_EQ(statements({"repaired Corollary 3"}).front().id, "corollary3-fixed");
  EXPECT_TRUE(mentions(error_of([] { statements({"Proposition 99"}); }), {"'Proposition 99'"}));
  const Claims own = Claims::from_text("[[claim]]\nid = 'Lemma 7'\nshow = '0 < 1'");
  EXPECT_EQ(statements({"Lemma 7"}, own).front().id, "Lemma 7");
}

TEST(Spelling, OtherHabitsOfPaperAreToldTheirForm) {
  for (const auto& [claim, advice] : std::initializer_list<std::pair<std::string, std::string>>{
           {"for = ['t ∈ [0, 1]']\nshow = 't >= 0'", "interval(a, b)"},
           {"for = ['t in (0, 1]']\nshow = 't >= 0'", "interval(a, b)"},
           {"for = ['n ∈ ℕ']\nshow = 'n >= 0'", "'n >= 0'"},
           {"show = 'log_2(8) == 3'", "write log2"},
           {"show = 'eps^2 >= 0'", "eps in reals"},
           {R"(show = '\sum_{i=0}^{3} \alpha_i > 0')", "sum(i, 0, n, a(i))"}}) {
    const auto run = [text = claim] { check_claim(halving, text); };
    EXPECT_TRUE(mentions(error_of(run), {advice}));
  }
}

// Each would be true if the subscript were joined to its stem.
TEST(Spelling, AnUnusedNameTurnsASubscriptIntoAnErrorAtWorst) {
  const std::string own = "for = ['i in 0..5']\nshow = 'p_i > 3'\nwhere.'p(j)' = '1/(j + 2)'";
  EXPECT_EQ(check_claim(halving, own).verdict, Verdict::refuted);
  EXPECT_THROW(check_claim(halving + "[define]\np_q = 0", own), InputError);
  EXPECT_THROW(check_claim(halving, "for = ['i in 0..0']\nshow = 'p_i > 3'"), InputError);
  const std::string start = "show = 's_0 == 2'\nwhere.'s(j)' = '1'\nwhere.s0 = '2'";
  EXPECT_THROW(check_claim(halving + "[define]\ns_q = 0", start), InputError);
}

TEST(Spelling, DotsAndFractionsMeanWhatTheyDoOnPaper) {
  EXPECT_EQ(check_claim(halving, "show = 'all(i in 0...40, i <= 3)'").verdict, Verdict::refuted);
  EXPECT_EQ(value_of(halving, "[9^1\u20442, 1/1\u20442, 1\u200B1\u20442, 1\u20442, 2^1_000/2^999]"),
            "3, 2, 3/2, 1/2, 2");
  EXPECT_EQ(value_of(halving, "[9^−1\u20442, √1\u20444, 3\u20442²]"), "1/3, 1/2, 9/4");
  EXPECT_THROW(value_of(changed(halving, "[1]", "['1\u200B1\u20442']"), "x0"), InputError);
  for (const char* formula : {"K^2_1", "K^-1_2", "min(5, 1,000)"})
    EXPECT_THROW(value_of(halving, formula), InputError) << formula;
}

TEST(Spelling, AConditionOnATermIsNoNewVariable) {
  for (const char* claim : {"for = ['n in 0..5', 'a_n > 0']\nshow = 'a_n >= 1'",
                            "for = ['n in 0..5']\nshow = 'any(a_n > 1, a_n == 2)'"}) {
    const SchemeText scheme{.let = "'a in sequences(0, 1)'", .values = "a = '1/2'", .claim = claim};
    EXPECT_TRUE(mentions(refusal_of(scheme), {"reads like a term of 'a'"}));
  }
  const Claims own = Claims::from_text(
      "[define]\n'a(n)' = '1/2'\n[[claim]]\nid = 'c'\nfor = ['n in 0..5', 'a_n > 0']\nshow = 'a_n "
      ">= 1'");
  EXPECT_TRUE(mentions(own.warnings().at(0), {"no term of 'a'"}));
}

}  // namespace
}  // namespace ratecheck::test
