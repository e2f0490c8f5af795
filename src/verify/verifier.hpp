// The second program's judgement of one result. It shares src/text and src/claim with the checker,
// and nothing else. docs/certificates.md says what it establishes.
#pragma once

#include "claim/claim.hpp"
#include "claim/given.hpp"
#include "verify/statement.hpp"
#include "verify/work.hpp"

namespace ratecheck::verifier {

struct Judgement {
  // `rejected` and `empty` say that the result is false. The last three say nothing.
  enum class Kind { confirmed, rejected, empty, valueless, unreadable, underivable, exhausted };

  Kind kind = Kind::confirmed;
  std::string detail;  // what was derived, or why not
  Node covered;        // of a range: the `range`, `samples` and `tails` that it does reach
};

// A built-in id means the built-in text, whatever `own` says, unless that is a scheme.
const Claim& claim_with_id(const std::string& id, const ClaimFile& own);

// What `verify` allows for each result.
Limits default_limits(double effort);

// Throws an InputError unless the document has the outline of a certificate.
Format require_certificate(const Node& document);

ClaimFile claims_of(const Node& certificate);

// The table that holds the `instance` and the `solution` of a result: itself, or the certificate.
const Node& owner_of_instance(const Node& result, const Node& certificate);

class World;

// One instance, with what has been derived about it.
class Verifier {
 public:
  // `owner` has the keys `instance` and perhaps `solution`. `own` must outlive it.
  Verifier(const Node& owner, const ClaimFile& own, Format format, const Limits& limits);
  Verifier(const Verifier&) = delete;
  Verifier& operator=(const Verifier&) = delete;
  ~Verifier();

  [[nodiscard]] const Judgement& instance() const { return instance_; }
  [[nodiscard]] const Given& given() const;  // of an instance that is confirmed

  // A result may state a wider range than it reaches only if `loosely`.
  Judgement judge(const Node& result, const Limits& limits, bool loosely = false);

 private:
  Judgement judge_as(const Claim& claim, const Given& given, const Node& result, bool loosely);

  const ClaimFile& own_;
  Format format_;
  std::unique_ptr<World> world_;
  Judgement instance_;
};

}  // namespace ratecheck::verifier
