#include "verify/finding.hpp"

#include <algorithm>

#include "claim/catalog.hpp"
#include "claim/glossary.hpp"
#include "claim/signatures.hpp"
#include "claim/variables.hpp"
#include "claim/xu_symbols.hpp"
#include "text/document_writer.hpp"
#include "verify/stated.hpp"

namespace ratecheck::verifier {
namespace {

std::string plain(const Node& node, std::size_t most) {
  std::string text = to_json_text(node);
  std::erase(text, '"');
  return text.size() > most ? text.substr(0, most) + "..." : text;
}

// A long one is rounded down.
std::string lower_bound_text(const Integer& bound) {
  std::string digits = bound.str();
  if (digits.size() <= 20 || bound < 0) return digits;
  return digits.substr(0, 1) + "." + digits.substr(1, 3) + "e" + std::to_string(digits.size() - 1);
}

std::string origin_in_scheme(const Claim& claim) {
  std::vector<std::string> redefined;
  const auto note = [&](const std::string& name, bool is_function) -> void {
    if (is_of_language(name, is_function)) redefined.push_back(name);
  };
  for (const Signature& row : claim.scheme->symbols) note(row.name, !row.parameters.empty());
  for (const Definitions* all : {claim.definitions.get(), &claim.local}) {
    for (const auto& [name, definition] : all->constants) note(name, false);
    for (const auto& [name, definition] : all->functions) note(name, true);
  }
  return "a claim of the enclosed scheme" +
         (redefined.empty() ? "" : ", which redefines " + join(redefined, ", "));
}

bool is_bound_by(const Claim& claim, const std::string& name) {
  return std::any_of(claim.variables.begin(), claim.variables.end(),
                     [&](const Syntax& variable) -> bool { return variable.text == name; });
}

// A user's claim may look like one of the paper, by its id or by the names that it uses.
std::string origin_of(const Claim& claim, const Given& given) {
  if (claim.scheme) return origin_in_scheme(claim);
  std::map<std::string, std::vector<std::string>> names_by_phrase;
  const ResolvedClaim resolved(claim, given);
  for (const auto& [symbol, indirect] : glossary(resolved)) {
    const bool is_function = !symbol->parameters.empty();
    const bool is_own = symbol->home == Home::where || symbol->home == Home::claims;
    const bool is_variable = symbol->home == Home::pin && is_bound_by(claim, symbol->name);
    // Only a pin can bring the instance's definitions into a built-in statement.
    if (claim.builtin ? symbol->home != Home::instance : symbol->home == Home::paper || is_variable)
      continue;
    const bool is_taken =
        is_predefined(symbol->name, is_function) ||
        paper_scope().find(symbol->name, is_function ? Use::function : Use::value) != nullptr;
    // Without its definition alpha_n would be alpha(n).
    if (is_taken || !is_own || symbol->name.find('_') != std::string::npos)
      names_by_phrase[std::string(is_own ? "its file" : "the instance") +
                      (is_taken ? " redefines" : " defines")]
          .push_back(symbol->name);
  }
  std::string text =
      claim.builtin ? "status of the statement: " + name_of(claim.status()) : "a user's claim";
  for (const auto& [phrase, names] : names_by_phrase)
    text += ", for which " + phrase + " " + join(names, ", ");
  return text;
}

// A user's label may say anything, so the condition stands beside it.
std::string conditions_of(const std::set<std::string>& assumed, const Claim& claim) {
  std::vector<std::string> all;
  for (const std::string& name : assumed) {
    all.push_back(name);
    for (const auto& [label, condition] : claim.assumptions) {
      if (!claim.builtin && label == name && label != condition.formula())
        all.back() += ", that is " + on_one_line(condition.formula());
    }
  }
  return join(all, "; ");
}

// All of it or none, and never its title: a part could pass for another instance.
std::string in_brief(Node instance) {
  std::erase_if(instance.items, [](const Node& item) -> bool { return item.key == "title"; });
  const std::string text = plain(instance, SIZE_MAX);
  return text.size() > 600 ? ", which the result states and is too long for this line" : " " + text;
}

}  // namespace

std::string say_failure(const Node& result) {
  std::vector<std::string> values;
  for (const Node& entry : table_at(result, "witness"))
    values.push_back(entry.key + " = " + plain(entry, 80));
  return values.empty() ? "fails" : "fails at " + join(values, ", ");
}

std::string say_coverage(const Coverage& coverage, const Node& result, const Claim& claim) {
  std::vector<std::string> sides;
  for (const Node& range : table_at(coverage.covered, "range")) {
    const auto tail = coverage.tail_starts.find(range.key);
    if (tail == coverage.tail_starts.end()) {
      sides.push_back(range.key + " in " + range.items[0].text + ".." + range.items[1].text);
    } else if (coverage.tail_starts_later) {
      sides.push_back("every " + on_one_line(claim.variables.back().formula()) +
                      ", a start that is only known to be at least " +
                      lower_bound_text(tail->second));
    } else {
      sides.push_back("each of its " + range.key + " from " + lower_bound_text(tail->second) +
                      " on");
    }
  }
  for (const Node& samples : table_at(coverage.covered, "samples")) {
    const std::string listed = plain(samples, SIZE_MAX);
    sides.push_back(samples.key + " among " +
                    (listed.size() <= 80
                         ? listed
                         : "the " + std::to_string(samples.items.size()) + " samples stated"));
  }
  std::string text =
      "holds at " + std::to_string(coverage.points) + (coverage.points == 1 ? " point" : " points");
  if (!coverage.tail_starts.empty()) text += " (a tail counts as one)";
  if (!sides.empty()) text += ", those of the claim with " + join(sides, ", ");
  if (claim.is_limit) text += "; that is, within 1/(k+1) of the limit, which this does not prove";
  if (result.find("verdict")->text == "proved" && !coverage.whole)
    text += "; and at all others by " + on_one_line(claim.proved_if->formula());
  return text;
}

std::string say_setting(const Node& result, const Claim& claim, const Program& program,
                        const Given& given, const std::set<std::string>& assumed) {
  const std::vector<ClaimVariable> variables = variables_of(claim, program, given);
  const std::string kinds = kinds_of(variables);
  std::string text = kinds.empty() ? "" : " (" + kinds + ")";
  if (const std::string pins = pins_of(variables); !pins.empty())
    text += "; only for the pins " + pins;
  if (!assumed.empty()) text += "; not derived: " + conditions_of(assumed, claim);
  const Node* own = result.find("instance");
  text +=
      own != nullptr ? "; on its own instance" + in_brief(*own) : "; on the certificate's instance";
  return text + "; " + origin_of(claim, given);
}

}  // namespace ratecheck::verifier
