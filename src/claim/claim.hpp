// A claim as its file states it.
#pragma once

#include "claim/definition.hpp"
#include "claim/scheme.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

struct Assumption {
  std::string name;  // its label, or else its text
  Syntax condition;
};

struct Claim {
  std::string id;
  std::string title;
  Place place;

  std::vector<std::string> required;     // named hypotheses
  std::string given;                     // the section of the instance file that it reads, if any
  std::shared_ptr<const Scheme> scheme;  // null if it is about Xu's iteration
  std::shared_ptr<const Definitions> definitions;  // of its file
  Definitions local;                               // `where`: these may use its variables
  std::vector<Syntax> variables;
  std::vector<Assumption> assumptions;
  Syntax conclusion;      // a condition, or for a limit the quantity that tends to 0
  bool is_limit = false;  // then the variables end with k and n

  // The rest is for built-in statements alone. A user's proof would go unchecked.
  bool builtin = false;
  std::string method;  // how it is decided, in words
  // A condition that implies the claim for all values of its variables. The claim's own points are
  // checked all the same. The third argument of `all` plays this part for an inner quantifier.
  std::optional<Syntax> proved_if;
  // A condition on N and the other variables that implies the conclusion for all n >= N.
  std::optional<Syntax> tail;
  std::optional<Syntax> size_of;  // the bound whose size a result reports
  std::string erratum;            // why it is false as printed
  std::string counterexample;
  std::string repair;  // the id of the repaired statement
  std::string open;    // the false step of its proof, if it is not known to be false itself

  [[nodiscard]] StatementStatus status() const;
  [[nodiscard]] std::string conclusion_text() const;  // on one line
};

struct ClaimFile {
  std::shared_ptr<const Definitions> definitions;
  std::vector<Claim> claims;
  std::shared_ptr<const Scheme> scheme;
};

// Claims about Xu's iteration. A scheme is refused.
ClaimFile read_claims(const Node& document, bool builtin);

// A user's file: a scheme with its claims, or claims about Xu's iteration.
ClaimFile read_claim_file(const Node& document);

// "no fault known", "false as printed" or "open". Empty for a user's claim.
std::string name_of(StatementStatus status);

}  // namespace ratecheck
