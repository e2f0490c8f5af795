#include "mutation.hpp"

#include <regex>

#include "claim/catalog.hpp"
#include "claim/program.hpp"
#include "claim/signatures.hpp"
#include "claim/unfolding.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck::bench {
namespace {

using Kind = Syntax::Kind;

Syntax combined(const Syntax& left, const std::string& sign, const std::string& right) {
  return {Kind::operation, sign, {left, parse_expression(right, {})}, left.spot};
}

class Mutator {
 public:
  explicit Mutator(Claim original) : claim(std::move(original)) { claim.proved_if.reset(); }

  void emit(Syntax& place, Syntax replacement, const std::string& change) {
    std::swap(place, replacement);
    mutants.push_back({claim, change});
    std::swap(place, replacement);
  }

  // Through sums and products.
  void weaken(Syntax& bound) {
    if (bound.kind != Kind::operation || (bound.text != "+" && bound.text != "*")) return;
    for (std::size_t i = 0; i < 2; ++i) {
      Syntax& part = bound.children[i];
      if (bound.text == "+" && part.text != "+") {
        emit(bound, bound.children[1 - i], "drops " + printed(part) + " from a sum");
        if (part.text == "*" || part.text == "^")
          emit(part, combined(part, "/", "2"), "halves " + printed(part));
      }
      weaken(part);
    }
  }

  void shift_indices(Syntax& syntax) {
    if (syntax.kind == Kind::call && (syntax.text == "x" || syntax.text == "alpha")) {
      emit(syntax.children[0], combined(syntax.children[0], "+", "1"),
           "one later in " + printed(syntax) + " at column " +
               std::to_string(syntax.spot.offset + 1));
    }
    for (Syntax& child : syntax.children) shift_indices(child);
  }

  // `whole` is the body of the definition `name`, and `part` lies within it.
  void shorten(Syntax& part, const Syntax& whole, const std::string& name) {
    const auto replace_by = [&](Syntax other) -> void {
      std::swap(part, other);
      mutants.push_back({claim, name + " = " + printed(whole)});
      std::swap(part, other);
    };
    const bool is_call = part.kind == Kind::call;
    if (printed(part) == "k + 1") return;  // the accuracy, which is no sum of terms
    if (part.text == "+" || part.text == "*" || (is_call && part.text == "max")) {
      for (const Syntax& kept : std::vector(part.children)) {
        if (part.text == "max" || kept.kind != Kind::number) replace_by(kept);
      }
    } else if (is_call && !is_of_language(part.text, true)) {
      replace_by(parse_expression("0", {}));
    }
    for (Syntax& child : part.children) shorten(child, whole, name);
  }

  Syntax* start_of_n() {
    for (Syntax& variable : claim.variables) {
      Syntax& domain = variable.children[0];
      if (variable.text == "n" && domain.text == ">=") return domain.children.data();
    }
    return nullptr;
  }

  Claim claim;
  Mutants mutants;
};

// A copy in `where` hides the original from the claim's own formulas.
Definition& moved_to_where(Claim& claim, const std::string& name) {
  if (claim.local.constants.contains(name)) return claim.local.constants.at(name);
  for (const Definitions* outer : {claim.definitions.get(), &paper_definitions()}) {
    if (outer->functions.contains(name))
      claim.local.functions.emplace(name, outer->functions.at(name));
  }
  return claim.local.functions.at(name);
}

// Nothing if the scheme then makes no sense.
void add_claims(const Node& scheme, const std::string& change, Mutants& mutants) {
  try {
    const ClaimFile file = read_claim_file(scheme);
    for (const Claim& claim : file.claims)
      compile(claim, {.has_iteration = true, .scheme = file.scheme});
    for (const Claim& claim : file.claims) mutants.push_back({claim, change});
  } catch (const InputError&) {
    return;
  }
}

}  // namespace

Mutants smaller_bounds(const Claim& claim) {
  Mutator mutator(claim);
  Syntax& bound = mutator.claim.conclusion.children[1];
  for (const char* factor : {"1/2", "9/10"})
    mutator.emit(bound, combined(bound, "*", factor), std::string("the bound times ") + factor);
  mutator.weaken(bound);
  return mutator.mutants;
}

Mutants shifted_indices(const Claim& claim) {
  Mutator mutator(claim);
  mutator.shift_indices(mutator.claim.conclusion);
  if (Syntax* start = mutator.start_of_n()) {
    mutator.emit(
        *start,
        {Kind::call, "max", {combined(*start, "-", "1"), parse_expression("0", {})}, start->spot},
        "n starts one earlier");
  }
  return mutator.mutants;
}

Mutants cut_bounds(const Claim& claim, const std::string& binder,
                   const std::vector<std::string>& factors) {
  Mutator mutator(claim);
  mutator.claim.variables.at(0) = parse_binder(binder, claim.place);
  Syntax& bound = mutator.claim.conclusion.children[1];
  for (const std::string& factor : factors)
    mutator.emit(bound, combined(bound, "*", factor), "for " + binder + ", times " + factor);
  return mutator.mutants;
}

Mutants shorter_rates(const Claim& claim, const std::vector<std::string>& names) {
  Mutator mutator(claim);
  for (const std::string& name : names) {
    Syntax& body = *moved_to_where(mutator.claim, name).body;
    mutator.shorten(body, body, name);
  }
  return mutator.mutants;
}

Mutants weaker_hypotheses(const Node& scheme) {
  const std::vector<std::pair<std::regex, std::string>> weakenings{
      {std::regex("firmly_nonexpansive|lipschitz\\(.*\\)"), "nonexpansive"},
      {std::regex(" nonexpansive"), " lipschitz(11/10)"},
      {std::regex("smooth_convex\\(0, L\\)"), "smooth_convex(0, 11/10*L)"},
      {std::regex("(fixed_points|zeros|minimisers)\\(.*\\)"), "space"},
      {std::regex("(interval|sequences)\\((.*), 1\\)"), "$1($2, 11/10)"}};
  Mutants mutants;
  Node changed = scheme;
  const bool has_vectors = read_scheme(scheme)->sequences.at(0).type == Type::vector;
  if (has_vectors && scheme.find("space") == nullptr) {
    changed.items.push_back({Node::Kind::text, "space", "normed"});
    add_claims(changed, "in a normed space", mutants);
    changed = scheme;
  }
  for (Node& item : changed.items) {
    for (std::size_t i = 0; item.key == "let" && i < item.items.size(); ++i) {
      const std::string entry = item.items[i].text;
      for (const auto& [pattern, weaker] : weakenings) {
        item.items[i].text = std::regex_replace(entry, pattern, weaker);
        if (item.items[i].text != entry) add_claims(changed, item.items[i].text, mutants);
      }
      item.items[i].text = entry;
    }
  }
  ClaimFile file = read_claim_file(scheme);
  for (Claim& claim : file.claims) {
    if (claim.assumptions.empty()) continue;
    claim.assumptions.clear();
    mutants.push_back({claim, "without its assumption"});
  }
  return mutants;
}

}  // namespace ratecheck::bench
