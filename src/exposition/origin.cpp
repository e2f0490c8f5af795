#include "exposition/origin.hpp"

#include "claim/catalog.hpp"

namespace ratecheck {

const Claim* Origin::claim(const std::string& id) const {
  for (const std::vector<Claim>* claims : {&users, &builtin_claims()}) {
    for (const Claim& claim : *claims) {
      if (claim.id == id) return &claim;
    }
  }
  return nullptr;
}

std::string Origin::subject(const Report& report) const {
  if (!report.instance.empty()) return instance_file;
  return instance_file.empty() ? "search" : "search within " + instance_file;
}

}  // namespace ratecheck
