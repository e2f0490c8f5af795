#include "verify/command.hpp"

#include <algorithm>
#include <iomanip>
#include <iostream>
#include <nlohmann/json.hpp>

#include "ratecheck/verify.hpp"
#include "text/encoding.hpp"
#include "text/place.hpp"

namespace ratecheck::verifier {
namespace {

void print_json(const Verification& verification) {
  using Json = nlohmann::ordered_json;
  Json results = Json::array();
  for (const auto& [id, verdict, valid, detail] : verification.results)
    results.push_back({{"id", id}, {"verdict", verdict}, {"valid", valid}, {"detail", detail}});
  const Json object{{"format", 1},
                    {"valid", verification.valid},
                    {"faults", verification.faults},
                    {"results", results},
                    {"uncertified", verification.uncertified}};
  std::cout << object.dump(2, ' ', true, Json::error_handler_t::replace) << "\n";
}

void print_text(const Verification& verification) {
  std::size_t width = 0;
  std::size_t failed = 0;
  for (const Verification::Finding& finding : verification.results) {
    width = std::clamp<std::size_t>(finding.id.size(), width, std::max<std::size_t>(width, 40));
    failed += finding.valid ? 0 : 1;
  }
  for (const auto& [id, verdict, valid, detail] : verification.results) {
    std::cout << std::left << (valid ? "ok      " : "FAILED  ")
              << std::setw(static_cast<int>(width)) << printable(id) << "  " << std::setw(7)
              << printable(verdict) << "  " << printable(detail) << "\n";
  }
  if (!verification.uncertified.empty())
    std::cout << "\nNothing is certified about " << printable(join(verification.uncertified, ", "))
              << ".\n";
  for (const std::string& fault : verification.faults)
    std::cout << "\nFAILED  " << printable(fault) << "\n";
  std::cout << "\nThe certificate is " << (verification.valid ? "valid" : "INVALID") << ": "
            << verification.results.size() - failed << " of " << verification.results.size()
            << " results re-derived.\n";
}

}  // namespace

int verify_file(const std::string& path, bool json, double effort) {
  const Verification verification = verify(read_bytes(path), path, effort);
  json ? print_json(verification) : print_text(verification);
  return verification.valid ? 0 : 1;
}

}  // namespace ratecheck::verifier
