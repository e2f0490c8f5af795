// The choice between the two worlds.
#include "verify/scheme/world.hpp"
#include "verify/xu/hypotheses.hpp"

namespace ratecheck::verifier {

std::unique_ptr<World> open_world(const Node& owner, const std::shared_ptr<const Scheme>& scheme) {
  const Node& instance = owner.require("instance", "{A = 1}");
  if (!scheme) return std::make_unique<XuWorld>(instance, owner.find("solution"));
  require(owner.find("solution") == nullptr, "a scheme has no 'solution'");
  return std::make_unique<SchemeWorld>(instance, scheme);
}

std::vector<std::string> hypotheses_behind(const Claim& claim, const Program& program) {
  if (!claim.scheme) {
    const std::set<std::string> names = xu_hypotheses_behind(claim, program, true);
    return {names.begin(), names.end()};
  }
  std::vector<std::string> names;
  for (const Declaration& entry : claim.scheme->declarations) names.push_back(entry.text());
  return names;
}

}  // namespace ratecheck::verifier
