#include "support/certificates.hpp"

namespace ratecheck::test {
namespace {

json with_map(const std::string& map, const std::string& claim) {
  return one_claim("A = 1\nu = [0]\nx0 = [-2]\np = [0]\n[[map]]\n" + map, claim);
}

// Here x(1) = T(x0)/2.
TEST(XuCertificate, HoldsEachKindOfMap) {
  const std::string clamp = "{type = 'box', lower = -1, upper = 1}";
  const std::vector<std::pair<std::string, std::string>> maps{
      {"type = 'piecewise'\npoints = [[-1, 1], [0, 0], [1, 1]]", "1"},
      {"type = 'composition'\nmaps = [" + clamp + ", {type = 'affine', matrix = -1}]", "1/2"},
      {"type = 'average'\nmaps = [" + clamp + ", {type = 'identity'}]", "-3/4"}};
  for (const auto& [map, x1] : maps) {
    EXPECT_TRUE(certifies(with_map(map, "show = 'x(1)[0] == " + x1 + "'"), "proved"));
    EXPECT_TRUE(certifies(with_map(map, "show = 'x(1)[0] < " + x1 + "'"), "refuted"));
  }
}

TEST(XuCertificate, MultipliersThatAreNotKnownAreNoContradiction) {
  const json whole = with_map("type = 'piecewise'\npoints = [[-1, 0], [0, 0], [1, 1], [2, 1]]",
                              "show = 'not has_multipliers'");
  EXPECT_TRUE(mentions(whole["uncertified"].dump(), {"own", "has_multipliers"}));
}

// The tail is an integer at 32 and 33, and 137/2 at 34.
TEST(XuCertificate, APolynomialTailMustBeWholeBeyondItsStart) {
  json head = json::array();
  for (int k = 0; k < 32; ++k) head.push_back(std::to_string(2 * k));
  const json instance{
      {"define", {{"t(j)", {{"head", head}, {"formula", "2*j + (j-32)*(j-33)/4"}}}}},
      {"rates", {{"sigma3", "t(k)"}}}};
  EXPECT_TRUE(mentions(findings(forged("requires = ['C3q']\nshow = '1 < 0'", refuted, instance)),
                       {"rejected", "137/2"}));
}

TEST(XuCertificate, AMapThatStretchesIsRejected) {
  const std::string claim = "show = 'x(1)[0] < 0'";
  expect_rejected(with_map("type = 'piecewise'\npoints = [[-1, 1], [0, 0], [1, 1]]", claim),
                  {{"/instance/map/0/points/2/1", "1001/1000", "not nonexpansive"},
                   {"/instance/map/0/points/2/0", "0", "vertical"},
                   {"/instance/map/0/points/1/1", "1/2", "fixed point"}});
  expect_rejected(with_map("type = 'composition'\nmaps = [{type = 'box', lower = -1, upper = 1}, "
                           "{type = 'affine', matrix = -1}]",
                           claim),
                  {{"/instance/map/0/maps/1/matrix", "-2", "not nonexpansive"},
                   {"/instance/map/0/maps", json::array(), "no parts"}});
}

}  // namespace
}  // namespace ratecheck::test
