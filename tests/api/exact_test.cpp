#include "ratecheck/exact.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

TEST(ExactAccess, AnInstanceBuiltInCodeRunsAsItsFileDoes) {
  using Row = std::vector<Rational>;
  const Rational half(1, 2);
  const Rational quarter(1, 4);
  const auto halfspace = [](const Row& normal, int offset) {
    return Entry::table({{"type", "halfspace"}, {"normal", normal}, {"offset", offset}});
  };
  const Instance built = make_instance(
      {{"gamma", half},
       {"A", std::vector<Row>{{2, half, 0}, {half, 3 * half, quarter}, {0, quarter, 1}}},
       {"u", Row{1, 2, 3}},
       {"x0", Row{1, 1, 1}},
       {"map", Entry::list({halfspace({1, 2, 2}, 1), halfspace({3, -4, 0}, -1)})}});
  EXPECT_EQ(exact(iterate(built, {1, true})), (Row{0, Rational(5, 6), Rational(13, 6)}));
  EXPECT_EQ(exact(iterate(built, {1, false})), std::nullopt);
}

TEST(ExactAccess, ValuesBuiltInCodeServeAScheme) {
  const Instance values = make_instance(
      {{"values", Entry::table({{"T", Entry::table({{"type", "affine"}, {"matrix", -1}})},
                                {"x0", std::vector<Rational>{3}}})}});
  const Claims scheme = Claims::from_text(changed(paper("halpern"), "<= 2*", "< 2*"));
  const Result result = check(values, scheme).results.at(0);
  ASSERT_TRUE(result.sides);
  EXPECT_EQ(exact(result.sides->left), std::vector<Rational>{6});
}

TEST(ExactAccess, AnIrrationalNumberHasOnlyAnEnclosure) {
  const Evaluation root = evaluate(Instance::from_text(reference), "sqrt(2)");
  EXPECT_EQ(exact(root), std::nullopt);
  const Enclosure ends = enclosure(root.entries.at(0));
  ASSERT_TRUE(ends.lower && ends.upper);
  EXPECT_LT(*ends.lower * *ends.lower, 2);
  EXPECT_GT(*ends.upper * *ends.upper, 2);
  EXPECT_LT(*ends.upper - *ends.lower, Rational(1, 1000000000000));
}

}  // namespace

}  // namespace ratecheck::test
