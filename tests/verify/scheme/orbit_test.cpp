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

}  // namespace
}  // namespace ratecheck::test
