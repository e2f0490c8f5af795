#include "number/arithmetic.hpp"
#include "operator/kinds.hpp"
#include "support/random_maps.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

Rational rational(const Fraction& value) { return parse_rational(value.to_string()); }

TEST(Maps, AgreeWithThePlainFormulaAndKeepTheirProvedStretch) {
  EXPECT_TRUE(seeded(400, [] {
    const ArithmeticScope exactly(without_rounding);
    const auto d = static_cast<std::size_t>(any_of(1, 3));
    const RandomMap plain = any_map(d);
    const Map map = read_map(*parse_document("T = " + plain.text, "map").find("T"), {d});
    const Point y = any_point(d);
    RealVector entries;
    for (const Rational& entry : y) entries.emplace_back(Fraction(read_numeral(entry.str(), {})));
    const RealVector image = map(entries);
    for (std::size_t i = 0; i < d; ++i) RC_ASSERT(rational(*image[i].fraction()) == plain.at(y)[i]);

    for (const Norm kind : {Norm::l1, Norm::l2, Norm::linf}) {
      const std::string norm = name_of(kind);
      const Stretch stretch = map->stretch(kind);
      const Point z = combination(1, y, Rational(1) / any_of(1, 9), any_point(d));
      const Point apart = combination(1, y, -1, z);
      const Point after = combination(1, plain.at(y), -1, plain.at(z));
      const auto scaled = [&](const Fraction& L) {
        return size_in(norm, combination(rational(L), apart, 0, apart));
      };
      RC_ASSERT(size_in(norm, after) <= scaled(stretch.lipschitz));
      RC_ASSERT(size_in(norm, combination(1, after, -rational(stretch.centre), apart)) <=
                scaled(stretch.radius));
    }
  }));
}

std::string with_function(const std::string& f, const std::string& formula,
                          const std::string& kind = "convex") {
  return value_of(
      SchemeText{"'v in space', 'f in " + kind + "'", "v = [3, '-1/2']\nf = " + f}.text(), formula);
}

TEST(Functions, TheProximalMapOfTheAbsoluteValueIsSoftThresholding) {
  const std::string l1 = "{type = 'separable', points = [[-1, -1], [0, -1], [0, 1], [1, 1]]}";
  EXPECT_EQ(with_function(l1, "f(v)"), "7/2");
  EXPECT_EQ(with_function(l1, "prox(f, 1, v)"), "2, 0");
  EXPECT_EQ(with_function(l1, "prox(f, 1/4, v)"), "11/4, -1/4");
}

TEST(Functions, HubersFunction) {
  const std::string huber = "{type = 'separable', points = [[-2, -1], [-1, -1], [1, 1], [2, 1]]}";
  EXPECT_EQ(with_function(huber, "f(v)"), "21/8");  // 3 - 1/2 + 1/8
  EXPECT_EQ(with_function(huber, "grad(f, v)", "smooth_convex(0, 1)"), "1, -1/2");
}

TEST(Functions, AQuadraticAndItsProximalMap) {
  const std::string f = "{type = 'quadratic', matrix = [[2, 0], [0, 4]], vector = [1, 1]}";
  EXPECT_EQ(with_function(f, "f(v)"), "7");
  EXPECT_EQ(with_function(f, "prox(f, 1/2, v)"), "7/4, 0");  // (v + b/2)/(1 + M/2)
  EXPECT_EQ(with_function(f, "resolvent(f, 1/2, v)", "monotone"), "7/4, 0");
}

TEST(Functions, InfinityComparesAndDoesNotCancel) {
  const std::string f =
      "{type = 'indicator', set = {type = 'box', lower = [0, 0], upper = [1, 1]}}";
  EXPECT_EQ(with_function(f, "prox(f, 7, v)"), "1, 0");
  EXPECT_EQ(with_function(f, "[f(0*v), if(f(v) > 10^99, 1, 0), if(f(v) <= f(2*v), 1, 0)]"),
            "0, 1, 1");
  EXPECT_TRUE(mentions(error_of([&] { with_function(f, "f(v) - f(v)"); }), {"infini"}));
}

}  // namespace

}  // namespace ratecheck::test
