#include "claim/claim.hpp"
#include "support/random_schemes.hpp"
#include "verify/world.hpp"

namespace ratecheck::test {
namespace {

Rational rational_of(const verifier::Integer& units) {
  return parse_rational(units.str() + "/" + (verifier::Integer(1) << verifier::tier().bits).str());
}

// The coarsest tier rounds at almost every step.
TEST(VerifiedOrbit, EnclosesThatOfAPlainLoop) {
  int rounded = 0;
  EXPECT_TRUE(seeded(60, [&] {
    const RandomScheme scheme;
    Node instance =
        parse_document(scheme.text(*rc::gen::element<std::string>("l1", "l2", "linf")), "scheme");
    const ClaimFile file = read_claim_file(instance);
    std::erase_if(instance.items,
                  [](const Node& item) { return item.key != "norm" && item.key != "values"; });
    instance.key = "instance";
    const auto world = verifier::open_world({.items = {instance}}, file.scheme);
    const Point expected = scheme.to(14).x[14];
    verifier::climb([&] {
      const verifier::Vector x = world->term(*file.scheme->find("x", true), 14);
      for (std::size_t i = 0; i < x.size(); ++i) {
        const verifier::Interval box = x[i].enclosure();
        RC_ASSERT(rational_of(box.low) <= expected[i] && expected[i] <= rational_of(box.high));
      }
      rounded += x[0].interval() != nullptr ? 1 : 0;
    });
  }));
  EXPECT_GT(rounded, 15);
}

// s(n+1) = s(n)/3 + 1 from s(0) = 0 is 3/2 - 3^(1-n)/2. Each step rounds, and none stretches.
TEST(VerifiedOrbit, AScalarDoesNotLoseItsPrecision) {
  const Node scheme = parse_document(
      "let = []\n[iteration]\n's(0)' = '0'\n's(n+1)' = 's(n)/3 + 1'\n't(0)' = '0'\n"
      "'t(n+1)' = 't(n) + 1/3^200'",
      "scheme");
  const ClaimFile file = read_claim_file(scheme);
  const auto world = verifier::open_world(parse_document("[instance.values]", "i"), file.scheme);
  verifier::climb([&] {
    const auto at = [&](const char* name) {
      return world->term(*file.scheme->find(name, true), 1000)[0].enclosure();
    };
    const verifier::Interval s = at("s");
    const Rational power = pow(boost::multiprecision::cpp_int(3), 999).convert_to<Rational>();
    const Rational exact = (3 - 1 / power) / 2;
    EXPECT_TRUE(rational_of(s.low) <= exact && exact <= rational_of(s.high));
    EXPECT_LE(s.high - s.low, 10);
    const verifier::Interval t = at("t");
    EXPECT_TRUE(t.low <= 0 && t.high > 0 && t.high - t.low <= 4000);
  });
}

}  // namespace
}  // namespace ratecheck::test
