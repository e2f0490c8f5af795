#include "ratecheck/search.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

// Lemma 9 needs its ends to be fixed far more nearly than the point between them. With a convex
// residual the same accuracy would do, so only a map with a bend can show that.
TEST(XuSearch, RefutesAStrengtheningOfLemma9) {
  const Claims claims = Claims::from_text(R"toml([[claim]]
id = "convex"
for = ["y in ball(p, K)", "z in ball(p, K)"]
where = {"r(v)" = "norm(v - T(0, v))"}
show = "r((y + z)/2) <= max(r(y), r(z))")toml");
  const Result result = search(claims, {.cases = 3000}).results.at(0);
  ASSERT_EQ(result.verdict, Verdict::refuted);
  EXPECT_TRUE(mentions(result.instance, {"piecewise"}));
}

}  // namespace
}  // namespace ratecheck::test
