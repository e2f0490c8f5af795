#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(Language, DefinitionsRecurrencesAndTables) {
  const std::string defined = reflection + R"toml(
    [define]
    "fib(0)" = "[0, 1]"
    "fib(n+1)" = "[fib(n)[1], fib(n)[0] + fib(n)[1]]"
    "geometric(q, 0)" = "1"
    "geometric(q, n+1)" = "q*geometric(q, n)"
    "twice(g, t)" = "g(g(t))"
    "square(t)" = "t^2"
    "digits(n)" = [3, 1, 4, 1, 5]
    "bumpy(j)" = "mod(7*j, 10)")toml";
  EXPECT_EQ(value_of(defined, "fib(90)[0]"), "2880067194370816120");
  EXPECT_EQ(value_of(defined, "sum(q, 2, 3, geometric(q, 4))"), "97");
  EXPECT_EQ(value_of(defined, "[twice(square, 3), twice(sqrt, 81), digits(2)]"), "81, 3, 4");
  EXPECT_EQ(
      value_of(defined, "[running_max(bumpy, 3), running_max(bumpy, 7), running_max(bumpy, 4)]"),
      "7, 9, 8");
  EXPECT_EQ(value_of(defined, "[f(1), f(10^9), running_max(f, 10^30)]", {"f(j)=[2, 9, 4]"}),
            "9, 4, 9");
  EXPECT_EQ(value_of(defined, "[running_max(f, 4), running_max(f, 5), running_max(f, 10^30)]",
                     {"f(j)=if(j < 5, 2*j, 3)"}),
            "8, 8, 8");
}

TEST(Language, ErrorsPointAtTheSpot) {
  const auto error = [](const std::string& show) {
    return error_of([&] {
      check(Instance::from_text(reference),
            Claims::from_text("[[claim]]\nid = 'a'\nfor = ['n >= 0']\nshow = '" + show + "'",
                              "mine.toml"));
    });
  };
  EXPECT_TRUE(mentions(
      error("norm(x(n) + 1) <= 2"),
      {"mine.toml:4", "a vector and a scalar", "\n    norm(x(n) + 1) <= 2\n              ^"}));
  EXPECT_TRUE(mentions(error("x(n) <= 2"), {"type error", "norm(...)"}));
  EXPECT_TRUE(mentions(error("u * u <= 2"), {"dot(a, b)"}));
  EXPECT_TRUE(mentions(error("nrom(u) <= 2"), {"did you mean 'norm'"}));
  EXPECT_TRUE(mentions(error("K(n + 1) <= 2"), {"not a function"}));
  EXPECT_TRUE(mentions(error("2 n <= 2"), {"write * for a product"}));
  EXPECT_TRUE(mentions(error("n = 2"), {"write =="}));
  EXPECT_TRUE(mentions(error("n <= 0,5"), {"decimals with a point"}));
  EXPECT_TRUE(mentions(error("norm(u)"), {"not a condition"}));
  EXPECT_TRUE(mentions(error("Phi(1, 2) > 0"), {"takes 1 argument"}));
  EXPECT_TRUE(mentions(error("1/n > 0"), {"division by zero"}));
  EXPECT_TRUE(mentions(error("0*(1/(n - 700)) < 1"), {"division by zero"}));
  EXPECT_TRUE(mentions(error("sqrt(500 - n) >= 0"), {"negative"}));
  EXPECT_TRUE(mentions(error("norm(x(n - 1)) >= 0"), {"negative"}));
  EXPECT_TRUE(mentions(error("norm(x(n/2)) >= 0"), {"not an integer"}));
  EXPECT_TRUE(mentions(error("norm(x(n) - [1, 2]) >= 0"), {"sizes 3 and 2"}));
}

TEST(Language, AUserCannotVouchForAClaim) {
  EXPECT_TRUE(
      mentions(error_of([] { check_claim(reflection, "show = '1 > 0'\nproved_if = '1 > 0'"); }),
               {"unknown key 'proved_if'"}));
  EXPECT_TRUE(mentions(error_of([] { check_claim(reflection, "show = '1 > 0'\ntail = '1 > 0'"); }),
                       {"unknown key 'tail'"}));
  EXPECT_TRUE(mentions(
      error_of([] { check_claim(reflection, "show = 'all(y in space, norm(y) < 9, 1 > 0)'"); }),
      {"takes 2 arguments"}));
}

TEST(Language, AnInstanceCannotRedefineThePaper) {
  const Instance sly = Instance::from_text(contents_of(example("errata/prop8")) +
                                           "[define]\n\"PhiStar(k)\" = '10^4'\nK = '100'");
  EXPECT_EQ(result_of(check(sly, {}, {.ids = {"prop8"}}), "prop8").verdict, Verdict::refuted);
}

}  // namespace
}  // namespace ratecheck::test
