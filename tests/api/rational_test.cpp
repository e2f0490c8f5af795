#include "ratecheck/rational.hpp"

#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(MakeRational, TakesEitherSignAnywhere) {
  EXPECT_EQ(make_rational(3, -6).str(), "-1/2");
  EXPECT_EQ(make_rational(-3, -6).str(), "1/2");
  EXPECT_EQ(make_rational(-3, 6).str(), "-1/2");
  EXPECT_EQ(make_rational(0, -6).str(), "0");
  EXPECT_EQ(make_rational(1, INT64_MIN).str(), "-1/9223372036854775808");
  EXPECT_EQ(make_rational(boost::multiprecision::cpp_int(4), -6).str(), "-2/3");
  EXPECT_THROW(make_rational(1, 0), InputError);
}

}  // namespace
}  // namespace ratecheck::test
