// The second program's judgement of one result. It shares src/text and src/claim with the checker,
// and nothing else. docs/certificates.md says what it establishes.
#pragma once

#include "claim/claim.hpp"
#include "claim/given.hpp"
#include "verify/work.hpp"

namespace ratecheck::verifier {

struct Judgement {
  enum class Kind { confirmed, rejected, empty, underivable, exhausted };

  Kind kind = Kind::confirmed;
  std::string detail;  // what was derived, or why not
  Node covered;        // of a range: the `range`, `samples` and `tails` that it does reach
};

// The claim's text, as a certificate states it. What the instance defines stands in the instance.
Node statement_of(const Claim& claim, const Given& given);

// A built-in id means the built-in text, whatever `own` says.
const Claim& claim_with_id(const std::string& id, const std::vector<Claim>& own);

// What `verify` allows for each result.
Limits default_limits(double effort);

// Throws an InputError unless the document has the outline of a certificate.
void require_certificate(const Node& document);

// The table that holds the `instance` and the `solution` of a result: itself, or the certificate.
const Node& owner_of_instance(const Node& result, const Node& certificate);

// One instance, with what has been derived about it.
class Verifier {
 public:
  // `owner` has the keys `instance` and perhaps `solution`.
  Verifier(const Node& owner, const Limits& limits);
  Verifier(const Verifier&) = delete;
  Verifier& operator=(const Verifier&) = delete;
  ~Verifier();

  [[nodiscard]] const Judgement& instance() const { return instance_; }
  [[nodiscard]] const Given& given() const;  // of an instance that is confirmed

  // A result may state a wider range than it reaches only if `loosely`.
  Judgement judge(const Node& result, const std::vector<Claim>& own, const Limits& limits,
                  bool loosely = false);

 private:
  struct Derived;
  std::unique_ptr<Derived> derived_;
  Judgement instance_;
};

}  // namespace ratecheck::verifier
