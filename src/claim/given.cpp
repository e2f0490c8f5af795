#include "claim/given.hpp"

namespace ratecheck {
namespace {

struct Key {
  std::string head;
  bool natural = false;

  [[nodiscard]] std::string name() const { return head.substr(0, head.find('(')); }
};

const std::map<std::string, std::vector<Key>>& sections() {
  static const std::map<std::string, std::vector<Key>> table{
      {"sequences",
       {{"s(n)"},
        {"a(n)"},
        {"b(n)"},
        {"c(n)"},
        {"L", true},
        {"theta(k)", true},
        {"psi(k)", true},
        {"chi(k)", true},
        {"Aprime(m, k)", true}}},
      {"space",
       {{"size", true},
        {"maps", true},
        {"d(x, y)"},
        {"D(x)", true},
        {"u(n)", true},
        {"U(i, x)", true},
        {"phi(i, x, y)"},
        {"P", true},
        {"delta(k)", true},
        {"psi(k, f)", true},
        {"gamma(k, n, f)", true},
        {"eta(k, n, f)", true},
        {"sigma(k, n, f)", true}}},
      {"subset", {{"D(i)"}, {"phi(y)"}, {"m_phi", true}, {"M_phi", true}}},
  };
  return table;
}

Node text_node(const std::string& key, const std::string& text, const Place& place) {
  return {Node::Kind::text, key, text, {}, place};
}

Definitions read_section(const Node& table) {
  Definitions definitions;
  Node bare_keys = table;  // a key may spell out its parameters, as in "theta(j)"
  for (Node& item : bare_keys.items) item.key = trim(item.key.substr(0, item.key.find('(')));
  std::vector<std::string> names;
  for (const SectionKey& key : keys_of_section(table.key)) names.push_back(key.name);
  bare_keys.allow_only(names);
  for (std::size_t i = 0; i < table.items.size(); ++i) {
    const Node& item = table.items[i];
    for (const Key& key : sections().at(table.key)) {
      if (key.name() != bare_keys.items[i].key) continue;
      Definition definition = read_definition(item.key == key.name() ? key.head : item.key, item);
      definition.natural = key.natural;
      if (item.key == key.name()) definition.value_parameters = definition.parameters;
      std::erase(definition.value_parameters, "f");
      definitions.add(std::move(definition));
    }
  }
  const auto supply = [&](const std::string& head, const std::string& formula) -> void {
    definitions.add(read_definition(head, text_node(head, formula, table.place)));
  };
  if (table.key == "sequences" && !definitions.functions.contains("c")) {
    supply("c(n)", "0");
    if (!definitions.functions.contains("chi")) supply("chi(k)", "0");
  }
  if (table.key == "space" && !definitions.functions.contains("D")) supply("D(x)", "1");
  if (table.key == "subset") {
    supply("size", std::to_string(bare_keys.require("D", "[[0], [1]]").as_list().size()));
  }
  return definitions;
}

}  // namespace

void Given::pin(const Node& entry) {
  const bool is_function = entry.key.find('(') != std::string::npos;
  Pin pinned{
      is_function ? read_counterfunction(entry.key, entry) : read_definition(entry.key, entry),
      entry};
  const std::string name = pinned.definition.name;
  pins.insert_or_assign(name, std::move(pinned));
}

void Given::pin(const std::string& assignment) {
  const Place place{"--at"};
  const std::size_t sign = assignment.find('=');
  if (sign == std::string::npos) {
    fail(place, in_quotes(assignment) + " gives no value; write --at 'k=0' or --at 'f(j)=2*j+1'");
  }
  const std::string key(trim(assignment.substr(0, sign)));
  const std::string value(trim(assignment.substr(sign + 1)));
  if (key.find('(') == std::string::npos || !value.starts_with('[')) {
    pin(text_node(key, value, place));
    return;
  }
  Node table = parse_document("table = " + value, place.file).items.at(0);
  table.key = key;
  pin(table);
}

Given read_given(const Node& instance) {
  Given given;
  if (const Node* define = instance.find("define")) given.definitions = read_definitions(*define);
  for (const std::string& name : section_names()) {
    if (const Node* section = instance.find(name)) given.sections[name] = read_section(*section);
  }
  if (const Node* at = instance.find("at")) {
    for (const Node& entry : at->as_table()) given.pin(entry);
  }
  given.has_iteration = given.sections.empty() || given.sections.contains("subset");
  for (const Node& item : instance.items) {
    const bool general = sections().contains(item.key) || item.key == "define" ||
                         item.key == "at" || item.key == "format" || item.key == "title";
    given.has_iteration = given.has_iteration || !general;
  }
  return given;
}

const std::vector<std::string>& section_names() {
  static const std::vector<std::string> names{"sequences", "space", "subset"};
  return names;
}

std::vector<SectionKey> keys_of_section(const std::string& section) {
  std::vector<SectionKey> keys;
  for (const Key& key : sections().at(section))
    keys.push_back({key.name(), key.head != key.name()});
  return keys;
}

}  // namespace ratecheck
