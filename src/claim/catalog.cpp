#include "claim/catalog.hpp"

#include <algorithm>

#include "claim/citation.hpp"
#include "claim/xu_symbols.hpp"

namespace ratecheck {
namespace {

constexpr std::string_view definitions_file = "00-definitions.toml";

ClaimFile read_embedded(const EmbeddedFile& file) {
  return read_claims(parse_document(file.text, "proofs-checks/" + std::string(file.name)), true);
}

std::vector<const Claim*> addresses(const std::vector<Claim>& claims) {
  std::vector<const Claim*> all;
  all.reserve(claims.size());
  for (const Claim& claim : claims) all.push_back(&claim);
  return all;
}

}  // namespace

const std::vector<Claim>& builtin_claims() {
  static const std::vector<Claim> claims = []() -> std::vector<Claim> {
    std::vector<Claim> all;
    for (const EmbeddedFile& file : embedded_statements()) {
      if (file.name == definitions_file) continue;
      for (Claim& claim : read_embedded(file).claims) all.push_back(std::move(claim));
    }
    return all;
  }();
  return claims;
}

const Definitions& paper_definitions() {
  static const ClaimFile file = read_embedded(embedded_statements().front());
  return *file.definitions;
}

const Scope& paper_scope() {
  static const std::unique_ptr<const Scope> scope = []() -> std::unique_ptr<Scope> {
    auto paper = std::make_unique<Scope>(*xu_scheme());
    paper->define(paper_definitions(), Home::paper);
    return paper;
  }();
  return *scope;
}

std::vector<const Claim*> select_claims(const std::vector<std::string>& ids,
                                        const std::vector<const Claim*>& known) {
  std::vector<const Claim*> selected;
  for (const std::string& written : ids) {
    const auto is_written = [&](const Claim* claim) -> bool {
      return claim->id == written || claim->id.starts_with(written + ".");
    };
    const bool is_in_scheme = !known.empty() && known.front()->scheme;
    const std::string id = is_in_scheme || std::any_of(known.begin(), known.end(), is_written)
                               ? written
                               : id_of_citation(written);
    bool found = false;
    for (const Claim* claim : known) {
      if (claim->id != id && !claim->id.starts_with(id + ".")) continue;
      found = true;
      if (std::count(selected.begin(), selected.end(), claim) == 0) selected.push_back(claim);
    }
    if (found) continue;
    std::vector<std::string> names;
    for (const Claim* claim : known) {
      names.push_back(claim->id.substr(0, claim->id.find('.')));
      if (names.back() != claim->id) names.push_back(claim->id);
    }
    fail(Place(), "no statement has the id " + in_quotes(written) + "; " + suggest(id, names) +
                      (is_in_scheme ? "" : " ('ratecheck list' shows the built-in ones)"));
  }
  return selected;
}

std::vector<const Claim*> choose_claims(const std::vector<std::string>& ids,
                                        const std::vector<Claim>& users) {
  if (ids.empty()) return addresses(users.empty() ? builtin_claims() : users);
  if (!users.empty() && users.front().scheme) return select_claims(ids, addresses(users));
  // A user's id hides a built-in one, so that new built-in ids cannot disturb a stored file.
  std::vector<const Claim*> known = addresses(users);
  for (const Claim& claim : builtin_claims()) {
    const auto hides = [&](const Claim& own) -> bool {
      return claim.id == own.id || claim.id.starts_with(own.id + ".");
    };
    if (std::none_of(users.begin(), users.end(), hides)) known.push_back(&claim);
  }
  return select_claims(ids, known);
}

std::vector<const Claim*> choose_targets(const std::vector<std::string>& ids,
                                         const std::vector<Claim>& users) {
  const std::vector<const Claim*> with_parts = choose_claims(ids, users);
  std::vector<const Claim*> targets = with_parts;
  for (const Claim* whole : with_parts) {
    std::erase_if(targets, [&](const Claim* part) -> bool {
      return !ids.empty() && part->id.starts_with(whole->id + ".") &&
             std::none_of(ids.begin(), ids.end(), [&](const std::string& id) -> bool {
               return id == part->id || id_of_citation(id) == part->id;
             });
    });
  }
  return targets;
}

}  // namespace ratecheck
