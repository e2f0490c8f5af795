// The inside of the public handles, for the library's own use.
#pragma once

#include "claim/claim.hpp"
#include "ratecheck/instance.hpp"

namespace ratecheck {

struct Instance::Contents {
  Node document;
  std::vector<std::string> warnings;
};

struct Claims::Contents {
  ClaimFile file;
  Node document;
};

class Access {
 public:
  static Instance instance(Node document, std::vector<std::string> warnings = {});
  static Claims claims(const Node& document);
  static const Node& document(const Instance& instance) { return instance.contents_->document; }
  static const ClaimFile& file(const Claims& claims);
  // Null where there are no claims.
  static const Node* document(const Claims& claims) {
    return claims.contents_ ? &claims.contents_->document : nullptr;
  }
};

}  // namespace ratecheck
