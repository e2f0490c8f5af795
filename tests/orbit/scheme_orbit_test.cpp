#include "claim/claim.hpp"
#include "instance/scheme_model.hpp"
#include "number/instruction_set.hpp"
#include "support/random_schemes.hpp"

namespace ratecheck::test {
namespace {

class SchemeOrbit : public testing::TestWithParam<std::string> {};

TEST_P(SchemeOrbit, BallsContainTheExactOrbitInEveryTier) {
  std::map<InstructionSet, int> sharp_in_hardware;
  EXPECT_TRUE(seeded(100, [&] {
    const RandomScheme scheme;
    RC_LOG() << scheme.text(GetParam());
    const Node document = parse_document(scheme.text(GetParam()), "scheme");
    const auto n = static_cast<std::size_t>(*rc::gen::element(0, 1, 2, 3, 9, 30));
    const Terms terms = scheme.to(n);
    for (const InstructionSet set : supported_instruction_sets()) {
      choose_instruction_set(set);
      SchemeModel model(document, read_claim_file(document).scheme);
      if (n != 3) model.orbits().expect_steps(30);
      for (const std::size_t sequence : {0, 1}) {
        const ExactVector exact = model.orbits().exactly(static_cast<long>(n), sequence);
        const Point& term = (sequence == 0 ? terms.x : terms.y)[n];
        for (std::size_t i = 0; i < term.size(); ++i)
          RC_ASSERT(exact[i].to_string() == term[i].str());
        for (const long bits : {8, 24, 53, 106, 200}) {
          const VectorBall ball = model.orbits().enclosure(static_cast<long>(n), bits, sequence);
          RC_ASSERT(ball.radius.is_finite() || bits != 200);
          if (!ball.radius.is_finite()) continue;
          ExactVector error = exact;
          for (std::size_t i = 0; i < term.size(); ++i) error[i] -= ball.midpoint[i].to_fraction();
          const Fraction radius = ball.radius.to_fraction();
          RC_ASSERT(size_in(GetParam(), error) <= size_in(GetParam(), ExactVector{radius}));
          if (bits == 53 && sharp_in_hardware[set] <= 40 && radius < Fraction(1, 1000000) &&
              model.orbits().pace() == Orbits::Pace::hardware)
            ++sharp_in_hardware[set];
        }
      }
    }
  }));
  for (const InstructionSet set : supported_instruction_sets())
    EXPECT_GT(sharp_in_hardware[set], 40) << name_of(set);
}

// The tapes read the same balls: a bound that the orbit meets exactly must hold, and fail when cut.
TEST_P(SchemeOrbit, AClaimFailsWhereThePlainLoopSaysSo) {
  EXPECT_TRUE(seeded(40, [&] {
    const RandomScheme scheme;
    const Terms terms = scheme.to(12);
    std::vector<Rational> sizes;
    for (std::size_t n = 0; n <= 12; ++n)
      sizes.push_back(size_in(GetParam(), combination(1, terms.x[n], -1, terms.y[n])));
    const auto largest = std::max_element(sizes.begin(), sizes.end());
    const auto result = [&](const std::string& relation) {
      const std::string claim = "norm(x(n) - y(n))" + std::string(GetParam() == "l2" ? "^2" : "") +
                                relation + largest->str();
      const std::string text = changed(changed(scheme.text(GetParam()), "norm(x(n)) >= 0", claim),
                                       "n >= 0", "n in 0..12");
      RC_LOG() << text;
      return check_scheme(text).results.at(0);
    };
    const Verdict tie = result(" <= ").verdict;
    RC_ASSERT(tie == Verdict::proved || tie == Verdict::checked);
    RC_ASSERT(witness_of(result(" < "), "n") == std::to_string(largest - sizes.begin()));
  }));
}

INSTANTIATE_TEST_SUITE_P(InEachNorm, SchemeOrbit, testing::Values("l1", "l2", "linf"),
                         [](const auto& info) { return info.param; });

}  // namespace

}  // namespace ratecheck::test
