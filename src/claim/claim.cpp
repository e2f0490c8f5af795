#include "claim/claim.hpp"

#include <algorithm>

#include "claim/given.hpp"
#include "claim/xu_symbols.hpp"

namespace ratecheck {
namespace {

// A single item may stand without its list.
std::vector<Node> items_of(const Node& table, std::string_view key) {
  const Node* node = table.find(key);
  if (node == nullptr) return {};
  return node->kind == Node::Kind::list ? node->items : std::vector<Node>{*node};
}

void read_text(const Node& table, std::string_view key, std::string& text) {
  if (const Node* node = table.find(key)) text = trim(node->as_text());
}

std::string one_of(const Node& node, const std::vector<std::string>& names,
                   const std::string& what) {
  for (const std::string& name : names) {
    if (lower_case(name) == lower_case(trim(node.as_text()))) return name;
  }
  fail(node.place,
       "unknown " + what + " " + in_quotes(node.text) + "; " + suggest(node.text, names));
}

// "label: condition" names an assumption. No formula has a colon.
Assumption read_assumption(const Node& node) {
  const std::string& text = node.as_text();
  const std::size_t colon = text.rfind(':');
  const std::string condition = colon == std::string::npos ? text : text.substr(colon + 1);
  return {std::string(trim(std::string_view(text).substr(0, colon))),
          parse_expression(condition, node.place)};
}

void read_variables(const Node& table, Claim& claim) {
  std::vector<Syntax> variables;
  for (const Node& item : items_of(table, "for")) {
    variables.push_back(parse_binder(item.as_text(), item.place));
  }
  // With `like`, these come before the variables of the model.
  claim.variables.insert(claim.variables.begin(), variables.begin(), variables.end());
  if (const Node* limit = table.find("limit")) {
    claim.variables.push_back(parse_binder("k >= 0", limit->place));
    claim.variables.push_back(parse_binder("n >= 0", limit->place));
  }
  for (auto variable = claim.variables.begin(); variable != claim.variables.end(); ++variable) {
    const auto same_name = [&](const Syntax& other) -> bool {
      return other.text == variable->text;
    };
    if (std::any_of(claim.variables.begin(), variable, same_name)) {
      fail(variable->spot, "the variable " + in_quotes(variable->text) +
                               " is bound twice; rename one (a limit binds k and n itself)");
    }
  }
}

void read_conclusion(const Node& table, Claim& claim) {
  const Node* limit = table.find("limit");
  if (limit != nullptr && table.find("show") != nullptr) {
    fail(limit->place, "a claim has either 'show' or 'limit'; keep one");
  }
  if (limit == nullptr && table.find("show") == nullptr && table.find("like") != nullptr) return;
  // What is inherited was proved for another conclusion.
  claim.tail.reset();
  claim.proved_if.reset();
  claim.is_limit = limit != nullptr;
  claim.conclusion =
      read_formula(claim.is_limit ? *limit : table.require("show", "\"norm(x(n) - p) <= K\""));
}

void read_builtin_keys(const Node& table, Claim& claim) {
  claim.builtin = true;
  read_text(table, "method", claim.method);
  read_text(table, "erratum", claim.erratum);
  read_text(table, "counterexample", claim.counterexample);
  read_text(table, "repair", claim.repair);
  read_text(table, "open", claim.open);
  if (const Node* proof = table.find("proved_if")) claim.proved_if = read_formula(*proof);
  if (const Node* tail = table.find("tail")) claim.tail = read_formula(*tail);
  if (const Node* bound = table.find("size_of")) claim.size_of = read_formula(*bound);
}

// What `like` inherits: the mathematics, but not what is said about it.
Claim copy_of(const Node& like, const std::vector<Claim>& earlier) {
  std::vector<std::string> ids;
  for (const Claim& claim : earlier) {
    ids.push_back(claim.id);
    if (claim.id != like.as_text()) continue;
    Claim copy = claim;
    copy.title = copy.erratum = copy.counterexample = copy.repair = copy.open = "";
    if (copy.builtin) copy.given = "";  // its `where` takes the same data from the orbit
    return copy;
  }
  fail(like.place, "no earlier claim of this file is " + in_quotes(like.text) + "; " +
                       (ids.empty() ? "state it above" : suggest(like.text, ids)));
}

Claim read_claim(const Node& table, const ClaimFile& file, bool builtin) {
  std::vector<std::string> keys{"id",    "title", "requires", "given", "like",
                                "where", "for",   "assume",   "show",  "limit"};
  if (builtin) {
    keys.insert(keys.end(), {"method", "erratum", "counterexample", "repair", "open", "proved_if",
                             "tail", "size_of"});
  }
  if (file.scheme)
    std::erase_if(
        keys, [](const std::string& key) -> bool { return key == "requires" || key == "given"; });
  table.allow_only(keys);
  const Node* like = table.find("like");
  Claim claim = like != nullptr ? copy_of(*like, file.claims) : Claim();
  claim.id = trim(table.require("id", "\"my-bound\"").as_text());
  if (claim.id.empty())
    fail(table.place, "the id is empty; name the claim, as in id = \"my-bound\"");
  claim.place = table.place;
  claim.definitions = file.definitions;
  claim.scheme = file.scheme;
  read_text(table, "title", claim.title);
  if (table.find("requires") != nullptr) claim.required.clear();
  for (const Node& item : items_of(table, "requires")) {
    claim.required.push_back(one_of(item, hypothesis_names(), "hypothesis"));
  }
  if (const Node* given = table.find("given"))
    claim.given = one_of(*given, section_names(), "section");
  if (const Node* where = table.find("where")) {
    Definitions local = read_definitions(*where);
    local.constants.merge(claim.local.constants);  // merge keeps the new of two definitions
    local.functions.merge(claim.local.functions);
    claim.local = std::move(local);
  }
  read_variables(table, claim);
  for (const Node& item : items_of(table, "assume"))
    claim.assumptions.push_back(read_assumption(item));
  read_conclusion(table, claim);
  if (builtin) read_builtin_keys(table, claim);
  return claim;
}

void add_claims(const Node& document, bool builtin, ClaimFile& file) {
  for (const Node& table : items_of(document, "claim")) {
    Claim claim = read_claim(table, file, builtin);
    for (const Claim& earlier : file.claims) {
      if (earlier.id == claim.id)
        fail(table.place, "the id " + in_quotes(claim.id) + " is used twice; rename one claim");
    }
    file.claims.push_back(std::move(claim));
  }
}

}  // namespace

StatementStatus Claim::status() const {
  if (!builtin) return StatementStatus::none;
  if (!open.empty()) return StatementStatus::open;
  return erratum.empty() ? StatementStatus::no_fault_known : StatementStatus::false_as_printed;
}

std::string Claim::conclusion_text() const {
  return on_one_line(conclusion.formula()) + (is_limit ? " tends to 0" : "");
}

std::string name_of(StatementStatus status) {
  switch (status) {
    case StatementStatus::no_fault_known: return "no fault known";
    case StatementStatus::false_as_printed: return "false as printed";
    case StatementStatus::open: return "open";
    case StatementStatus::none: break;
  }
  return "";
}

ClaimFile read_claims(const Node& document, bool builtin) {
  require_known_format(document);
  document.allow_only({"format", "define", "claim"});
  const Node* define = document.find("define");
  ClaimFile file{std::make_shared<const Definitions>(define != nullptr ? read_definitions(*define)
                                                                       : Definitions())};
  add_claims(document, builtin, file);
  if (file.claims.empty() && define == nullptr && !builtin) {
    fail(document.place, "the file has no claim; add [[claim]] with an 'id' and a 'show'");
  }
  return file;
}

ClaimFile read_claim_file(const Node& document) {
  if (!is_scheme(document)) return read_claims(document, false);
  const std::shared_ptr<const Scheme> scheme = read_scheme(document);
  ClaimFile file{scheme->definitions, {}, scheme};
  add_claims(document, false, file);
  return file;
}

}  // namespace ratecheck
