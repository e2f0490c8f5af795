#include "support/pages.hpp"
#include "typeset/escape.hpp"

namespace ratecheck::test {
namespace {

TEST(Notation, UsesThePapersSymbols) {
  EXPECT_EQ(bare(typeset_text("norm(x(n+1) - Ttilde(n, xstar)) <= bA*gamma*alpha(n)")),
            "\\|x_n+1-\\tildeT_nx^*\\|\\leqb_A\\gamma\\alpha_n");
  EXPECT_EQ(bare(typeset_text("PhiTildeStar_fixed(k) + sigma2star(m, k)")),
            "\\tilde\\Phi_fixed^*(k)+\\sigma_2^*(m,k)");
  EXPECT_TRUE(
      mentions(typeset_text("sum(i, 0, n, 1/x0)").html(),
               {"<munderover>", "∑", "<mfrac>", "<msub><mrow><mi>x</mi></mrow><mrow><mn>0"}));
}

TEST(Notation, KeepsTheMeaningOfBrackets) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a - (b - c)", "a-(b-c)"},
      {"(a - b) - c", "a-b-c"},
      {"(a + b)*c", "(a+b)c"},
      {"a*(-b)", "a(-b)"},
      {"-(a + b)", "-(a+b)"},
      {"-a^2", "-a^2"},
      {"(-a)^2", "(-a)^2"},
      {"(a^b)^c", "(a^b)^c"},
      {"(a/b)^2", "(\\fracab)^2"},
      {"2*3", "2\\cdot3"},
      {"2*(1/3)", "2\\cdot\\frac13"},
      {"2e3^2", "(2\\cdot10^3)^2"},
      {"x(a/(b*c))", "x_a/(bc)"},
      {"x(a/b*c)", "x_(a/b)c"},
      {"sum(i, 0, n, i + 1)*c", "(\\sum_i=0^n(i+1))c"},
      {"T(0, y + z)*2", "(T_0(y+z))\\cdot2"},
      {"a < b <= c", "a<b\\leqc"},
      {"a < b and b <= c", "a<bandb\\leqc"},
      {"(p or q) and r", "(porq)andr"},
      {"not (p and q)", "\\neg(pandq)"},
      {"(p implies q) implies r", "(p\\Rightarrowq)\\Rightarrowr"},
      {"step_sum(i, n)", "step\\_sum(i,n)"}};
  for (const auto& [formula, expected] : cases)
    EXPECT_EQ(bare(typeset_text(formula)), expected) << formula;
}

TEST(Escape, TextStaysText) {
  EXPECT_EQ(xml_escaped("<a b=\"c\">&'é"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;é");
  for (const std::string bad : {"\xFF", "\xC3", "\x1B", "\xEF\xBF\xBF", "\xED\xA0\x80", "\xC2\x85"})
    EXPECT_EQ(xml_escaped("a" + bad + "b"), "a\uFFFDb");
  EXPECT_EQ(xml_escaped("\xC0\xBC"), "\uFFFD\uFFFD");  // an overlong '<'
  EXPECT_EQ(latex_escaped("\\a%_é α中"),
            "\\texttt{\\char92}a\\%\\_é \\ensuremath{\\alpha}{[U+4E2D]}");
}

}  // namespace
}  // namespace ratecheck::test
