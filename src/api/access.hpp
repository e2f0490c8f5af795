// The inside of the public handles, for the library's own use.
#pragma once

#include "claim/claim.hpp"
#include "ratecheck/instance.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

class Entry;

struct Instance::Contents {
  Node document;
  std::vector<std::string> warnings;
  Claims own;  // if the file is a scheme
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
  static Node node(const Entry& entry, const std::string& key, const Place& place);

  // Those that are given, and otherwise the instance's own scheme, if it is one.
  static const Claims& claims_on(const Instance& instance, const Claims& given) {
    return given.contents_ ? given : instance.contents_->own;
  }

  // The keys that generated instances keep. A scheme's own example fixes none.
  static Node fixed_keys(const std::optional<Instance>& fixed);

  // A report of a scheme carries its claims.
  static Claims claims_behind(const Report& report, const Claims& given);

  // Its claims. Without `ids`, a file that only defines would stand for all the built-in ones, so
  // that is an InputError.
  static const std::vector<Claim>& claims_for(const std::vector<std::string>& ids,
                                              const Claims& claims);
  // Null where there are no claims.
  static const Node* document(const Claims& claims) {
    return claims.contents_ ? &claims.contents_->document : nullptr;
  }
};

}  // namespace ratecheck
