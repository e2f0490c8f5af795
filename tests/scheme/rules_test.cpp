#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

SchemeText scalars(const std::string& iteration) { return {"'c in reals'", "c = 3", iteration}; }

SchemeText vectors(const std::string& iteration, const std::string& norm = "") {
  return {"'T in nonexpansive', 'x0 in space'",
          "T = {type = 'affine', matrix = [[0, -1], [1, 0]]}\nx0 = [1, 2]", iteration,
          "for = ['n >= 0']\nshow = 'norm(x(n)) <= 3'", norm};
}

TEST(Rules, MemoryGivesFibonaccisNumbers) {
  const std::string text = scalars("'x(0)' = '0'\n'x(1)' = '1'\n'x(n+2)' = 'x(n+1) + x(n)'").text();
  EXPECT_EQ(value_of(text, "[x(1), x(10), x(100)]"), "1, 55, 354224848179261915075");
  EXPECT_EQ(witness_of(check_scheme(text).results.at(0), "n"), "3");
}

TEST(Rules, CoupledSequencesAreOrderedByWhatTheyRead) {
  // Pell's numbers: x/y tends to sqrt(2).
  const std::string text =
      scalars(
          "'z(n)' = 'x(n+1) - y(n+1)'\n'x(0)' = '1'\n'x(n+1)' = 'y(n+1) + y(n)'\n"
          "'y(0)' = '1'\n'y(n+1)' = 'x(n) + y(n)'")
          .text();
  EXPECT_EQ(value_of(text, "[x(5), y(5), z(5)]"), "99, 70, 70");
}

TEST(Rules, ATermAtAConstantIndexIsAnAnchor) {
  const std::string text =
      scalars("'x(0)' = 'c'\n'x(n+1)' = 'x(n) + x(0)'\n'y(n)' = 'x(n) - x(4)'").text();
  EXPECT_EQ(value_of(text, "[x(7), y(0), y(7)]"), "24, -12, 9");
}

TEST(Rules, ANonlinearRuleIsFollowedExactly) {
  const std::string text = scalars("'x(0)' = '1'\n'x(n+1)' = '(x(n) + 2/x(n))/2'").text();
  EXPECT_EQ(value_of(text, "x(3)"), "577/408");
}

TEST(Rules, MistakesPointAtTheSpot) {
  EXPECT_TRUE(mentions(refusal_of(scalars("'x(n)' = 'settled(m, m != 500)'")), {"horizon"}));
  EXPECT_TRUE(mentions(refusal_of(scalars("'x(n)' = 'y(n)'\n'y(n)' = 'x(n) + 1'")),
                       {"instance:", "circle", "x(n)", "y(n)"}));
  EXPECT_TRUE(mentions(refusal_of(scalars("'x(n+1)' = 'x(n)'")), {"instance:3:", "x(0)"}));
  EXPECT_TRUE(mentions(refusal_of(scalars("'x(1)' = '1'\n'x(n+1)' = 'x(n)'")),
                       {"x(0)", "starts at 0", "any value"}));
  EXPECT_TRUE(
      mentions(refusal_of(scalars("'x(0)' = '1'\n'x(n+2)' = 'x(n)'")), {"instance:4:", "x(1)"}));
  EXPECT_TRUE(
      mentions(refusal_of(scalars("'x(0)' = '1'\n'x(n+1)' = 'x(n-1)'")), {"instance:4:", "x(-1)"}));
  EXPECT_TRUE(mentions(refusal_of(scalars("'x(0)' = '1'\n'x(n+1)' = 'x(2*n)'")),
                       {"instance:4:", "offset"}));
  EXPECT_TRUE(mentions(refusal_of(vectors("'x(0)' = 'x0'\n'x(n+1)' = 'x(n)/x0'")),
                       {"instance:4:", "vector"}));
  EXPECT_TRUE(mentions(refusal_of(vectors("'x(0)' = 'x0'\n'x(n+1)' = 'dot(x0, x0)*x(n)'", "l1")),
                       {"instance:6:", "dot", "normed"}));
  EXPECT_TRUE(mentions(refusal_of({"'c in reals'", ""}), {"instance:", "'c'", "value"}));
}

TEST(Rules, ASchemeSeesNoneOfXusNames) {
  for (const char* name : {"K", "Q", "alpha(n)", "residual(n)", "gamma"})
    EXPECT_TRUE(
        mentions(refusal_of(scalars("'x(n)' = '" + std::string(name) + "'")), {"instance:3:"}))
        << name;
}

TEST(Rules, TheLimitsAreStated) {
  std::string many = "'x(n)' = '1'";
  for (int i = 1; i < 16; ++i) many += "\n'y" + std::to_string(i) + "(n)' = 'x(n)'";
  EXPECT_EQ(value_of(scalars(many).text(), "y15(3)"), "1");
  EXPECT_TRUE(mentions(refusal_of(scalars(many + "\n'z(n)' = '1'")), {"16"}));
  EXPECT_TRUE(mentions(
      refusal_of(scalars("'x(n)' = 'y(n+1000)'\n'y(n)' = 'n'\n'z(n)' = 'x(n) + y(n)'")), {"64"}));
}

}  // namespace

}  // namespace ratecheck::test
