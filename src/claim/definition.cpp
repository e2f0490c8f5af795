#include "claim/definition.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

enum class HeadRole { whole, first_term, next_term };

std::string formula_text(const Node& node) {
  if (node.kind != Node::Kind::list) return node.as_text();
  std::vector<std::string> entries;
  for (const Node& item : node.items) {
    // Each entry is parsed alone first, so that "0,5" cannot pass as two entries.
    if (item.kind != Node::Kind::list) parse_expression(item.as_text(), item.place);
    entries.push_back(formula_text(item));
  }
  return "[" + join(entries, ", ") + "]";
}

bool is_successor(const Syntax& index) {
  return index.kind == Syntax::Kind::operation && index.text == "+" &&
         index.children[0].kind == Syntax::Kind::name && index.children[1].text == "1";
}

// Fills in the name and the parameters.
HeadRole read_head(const std::string& text, const Place& place, Definition& definition) {
  const Syntax head = parse_expression(text, place);
  if (head.kind != Syntax::Kind::name && head.kind != Syntax::Kind::call) {
    fail(head.spot, "a definition needs a name; write it as \"c\" or \"bound(n)\"");
  }
  definition.name = head.text;
  definition.place = place;
  HeadRole role = HeadRole::whole;
  for (const Syntax& parameter : head.children) {
    const bool last = &parameter == &head.children.back();
    std::string name = parameter.text;
    if (last && parameter.text == "0") {
      role = HeadRole::first_term;
    } else if (last && is_successor(parameter)) {
      role = HeadRole::next_term;
      name = parameter.children[0].text;
    } else if (parameter.kind != Syntax::Kind::name) {
      fail(parameter.spot, "a parameter must be a name; a recurrence has \"v(0)\" and \"v(n+1)\"");
    }
    if (std::count(definition.parameters.begin(), definition.parameters.end(), name) > 0) {
      fail(parameter.spot, "this parameter is named twice; rename one");
    }
    definition.parameters.push_back(name);
  }
  return role;
}

void read_value(const Node& value, Definition& definition) {
  if (definition.parameters.empty() || value.kind == Node::Kind::text) {
    definition.body = read_formula(value);
  } else if (value.kind == Node::Kind::list) {
    definition.kind = Definition::Kind::table;
    definition.entries = read_formula(value);
  } else if (value.find("first") != nullptr || value.find("next") != nullptr) {
    value.allow_only({"first", "next"});
    definition.kind = Definition::Kind::recurrence;
    definition.first = read_formula(value.require("first", "1"));
    definition.body = read_formula(value.require("next", "\"" + definition.name + "(n) / 2\""));
  } else {
    value.allow_only({"head", "formula", "first", "next"});
    definition.body = read_formula(value.require("formula", "\"1/(n+1)\""));
    if (const Node* head = value.find("head"); head != nullptr && !head->as_list().empty()) {
      definition.kind = Definition::Kind::table;
      definition.entries = read_formula(*head);
    }
  }
}

}  // namespace

void Definitions::add(Definition definition) {
  std::map<std::string, Definition>& known = definition.parameters.empty() ? constants : functions;
  if (known.contains(definition.name)) {
    fail(definition.place, in_quotes(definition.name) + " is defined twice; keep one definition");
  }
  const std::string name = definition.name;
  known.emplace(name, std::move(definition));
}

Syntax read_formula(const Node& node) { return parse_expression(formula_text(node), node.place); }

Definition read_definition(const std::string& head, const Node& value) {
  Definition definition;
  if (read_head(head, value.place, definition) != HeadRole::whole) {
    fail(value.place, in_quotes(head) + " needs plain parameters here, as in \"f(j)\"");
  }
  read_value(value, definition);
  return definition;
}

Definition read_counterfunction(const std::string& head, const Node& value) {
  Definition definition = read_definition(head, value);
  definition.natural = definition.is_counterfunction = true;
  if (definition.parameters.size() != 1) {
    fail(value.place, "a counterfunction has one parameter; write it as \"f(j)\"");
  }
  if (definition.entries && !definition.body && !definition.entries->children.empty()) {
    definition.body = definition.entries->children.back();
  }
  return definition;
}

Definitions read_definitions(const Node& table) {
  Definitions definitions;
  std::map<std::string, Definition> first_terms;
  std::vector<Definition> recurrences;
  for (const Node& item : table.as_table()) {
    Definition definition;
    const HeadRole role = read_head(item.key, item.place, definition);
    if (role == HeadRole::whole) {
      read_value(item, definition);
      definitions.add(std::move(definition));
      continue;
    }
    definition.body = read_formula(item);
    if (role == HeadRole::next_term) {
      recurrences.push_back(std::move(definition));
    } else if (!first_terms.emplace(definition.name, definition).second) {
      fail(item.place, in_quotes(item.key) + " is defined twice; keep one definition");
    }
  }
  for (Definition& recurrence : recurrences) {
    const auto start = first_terms.find(recurrence.name);
    std::vector<std::string> expected = recurrence.parameters;
    expected.back() = "0";
    if (start == first_terms.end() || start->second.parameters != expected) {
      fail(recurrence.place, "the recurrence has no first term; define \"" + recurrence.name + "(" +
                                 join(expected, ", ") + ")\"");
    }
    recurrence.kind = Definition::Kind::recurrence;
    recurrence.first = start->second.body;
    first_terms.erase(start);
    definitions.add(std::move(recurrence));
  }
  if (!first_terms.empty()) {
    const Definition& stray = first_terms.begin()->second;
    fail(stray.place, "the recurrence has no step; define \"" + stray.name + "(n+1)\"");
  }
  return definitions;
}

}  // namespace ratecheck
