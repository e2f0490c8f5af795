#include "claim/values.hpp"

#include <algorithm>

#include "claim/program.hpp"
#include "claim/spelling.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

using Declared = Declaration::Kind;

std::string example_for(const Declaration& declaration) {
  if (declaration.is_rate()) return "\"2*k + 1\"";
  switch (declaration.kind) {
    case Declared::real:
    case Declared::natural: return "1";
    case Declared::matrix: return "[[2, 0], [0, 1]]";
    case Declared::sequence: return "\"1/(n+2)\"";
    case Declared::vector_sequence: return "\"[1/(n+1)^2, 0]\"";
    case Declared::map:
    case Declared::monotone: return "{ type = \"affine\", matrix = \"1/2\" }";
    case Declared::family: return "[{ type = \"box\", lower = 0 }, { type = \"identity\" }]";
    case Declared::function: return "{ type = \"quadratic\", matrix = 1 }";
    default: return "[1, 0]";
  }
}

// That of the first list in a formula.
std::optional<std::size_t> listed_size_of(const Syntax& formula) {
  if (formula.kind == Syntax::Kind::list) return formula.children.size();
  if (formula.text == "[]") return std::nullopt;
  for (const Syntax& child : formula.children) {
    if (const std::optional<std::size_t> size = listed_size_of(child)) return size;
  }
  return std::nullopt;
}

// In every branch and every entry of a table, so at every index.
void require_size(const Term& term, std::size_t dimension) {
  if (term.type != Type::vector && term.type != Type::matrix) return;
  if (term.op == Op::list && term.arguments.size() != dimension)
    fail(term.spot, "this has " + std::to_string(term.arguments.size()) +
                        " entries, but the dimension is " + std::to_string(dimension) +
                        "; give that many");
  for (const TermPointer& argument : term.arguments) require_size(*argument, dimension);
}

}  // namespace

const Node* sized_list_in(const Node& value) {
  for (const char* key : {"matrix", "shift", "normal", "lower", "upper", "center", "vector"}) {
    const Node* list = value.kind == Node::Kind::table ? value.find(key) : nullptr;
    if (list != nullptr && list->kind == Node::Kind::list) return list;
  }
  for (const Node& item : value.items) {
    if (const Node* list = sized_list_in(item)) return list;
  }
  return nullptr;
}

bool is_for_a_scheme(const Node& instance) {
  return is_scheme(instance) || instance.find("values") != nullptr;
}

Values::Values(const Node& document, const Scheme& scheme)
    : table_{.key = "values", .place = document.place} {
  require_known_format(document);
  if (!is_for_a_scheme(document) && document.find("A") != nullptr) {
    fail(document.place,
         "this is an instance of Xu's iteration, but the claims are a scheme; give their names "
         "values in [values]");
  }
  if (!is_scheme(document)) document.allow_only({"format", "title", "norm", "values", "at"});
  if (const Node* norm = document.find("norm")) {
    const std::string word = read_keyword(*norm, {"l2", "l1", "linf"});
    if (word != "l2") norm_ = word == "l1" ? Norm::l1 : Norm::linf;
    if (word != "l2" && !scheme.is_normed)
      fail(norm->place,
           "the scheme is for a Hilbert space, whose norm is l2; drop 'norm', or write space = "
           "\"normed\" in the scheme");
  }
  if (const Node* values = document.find("values")) {
    table_.place = values->place;
    for (const Node& item : values->as_table()) {
      const std::string head(trim(spelt_out(item.key)));
      const std::string name(trim(head.substr(0, head.find('('))));
      if (find(name) != nullptr) fail(item.place, in_quotes(name) + " has two values; keep one");
      if (head != name) heads_[name] = head;
      table_.items.emplace_back(item).key = name;
    }
  }
  std::vector<std::string> names;
  for (const Declaration& own : scheme.declarations) {
    if (!own.name.empty()) names.push_back(own.name);
  }
  for (const Node& item : table_.items) {
    if (std::count(names.begin(), names.end(), item.key) > 0) continue;
    fail(item.place, item.key == "norm"
                         ? "'norm' is no value; move it above [values]"
                         : "'let' does not declare " + in_quotes(item.key) + "; " +
                               (names.empty() ? "drop it" : suggest(item.key, names)));
  }
  find_dimension(scheme);
}

// From a vector if there is one, and else from a matrix, a map or a first term.
void Values::find_dimension(const Scheme& scheme) {
  std::optional<Dimension> found;
  for (const bool takes_any : {false, true}) {
    for (const Declaration& own : scheme.declarations) {
      const Node* value = find(own.name);
      if (found || value == nullptr ||
          !(takes_any || own.kind == Declared::vector || own.is_point()))
        continue;
      const bool is_listed = own.kind == Declared::vector || own.is_point() ||
                             own.kind == Declared::matrix || own.kind == Declared::vector_sequence;
      if (own.kind == Declared::vector_sequence && value->kind != Node::Kind::list) {
        const Definition terms = formula_for(own);
        if (const std::optional<std::size_t> size =
                terms.body && trim(value->text) != "0" ? listed_size_of(*terms.body) : std::nullopt)
          found = {std::min(*size, limits::dimension), own.name};
        continue;
      }
      const Node* list =
          is_listed && value->kind == Node::Kind::list ? value : sized_list_in(*value);
      if (list == nullptr) continue;
      found = {list->items.size(), own.name};
      if (found->size == 0 || found->size > limits::dimension)
        fail(list->place, in_quotes(own.name) + " has " + std::to_string(found->size) +
                              " entries; the dimension must be from 1 to the limit of 1000");
    }
  }
  for (const Sequence& sequence : scheme.sequences) {
    const bool is_listed =
        !sequence.first_terms.empty() && sequence.first_terms[0].kind == Syntax::Kind::list;
    if (!found && is_listed)
      found = {std::min(sequence.first_terms[0].children.size(), limits::dimension),
               sequence.name + "(0)"};
  }
  dimension_ = found.value_or(dimension_);
}

const Node* Values::find(const std::string& name) const { return table_.find(name); }

const Node& Values::require(const Declaration& declaration) const {
  if (const Node* value = find(declaration.name)) return *value;
  const bool is_own_file = table_.place.file == declaration.place().file;
  fail(is_own_file ? declaration.place() : table_.place,
       in_quotes(declaration.name) + " has no value, but 'let' has " +
           in_quotes(declaration.text()) + "; add to [values] a line such as " + declaration.name +
           " = " + example_for(declaration) +
           (table_.items.empty() ? ", or let 'ratecheck search' choose the values" : ""));
}

Definition Values::formula_for(const Declaration& declaration) const {
  Node value = require(declaration);
  const bool is_vector = declaration.kind == Declared::vector_sequence;
  const bool is_constant = declaration.kind == Declared::real;
  if (value.kind == Node::Kind::list && is_vector)
    value = {Node::Kind::text, value.key, read_formula(value).formula(), {}, value.place};
  if (value.kind == Node::Kind::text && is_vector && trim(value.text) == "0")
    value.text = "[" + join(std::vector<std::string>(dimension_.size, "0"), ", ") + "]";
  if (value.kind == Node::Kind::list || (is_constant && value.kind != Node::Kind::text)) {
    fail(value.place,
         in_quotes(declaration.name) +
             (is_constant
                  ? " is a real number; write one, such as \"1/2\""
                  : " goes on for ever; write a formula, or { head = [...], formula = \"...\" }"));
  }
  const auto head = heads_.find(declaration.name);
  const std::string index = is_constant ? "" : (declaration.is_rate() ? "(k)" : "(n)");
  Definition definition =
      read_definition(head != heads_.end() ? head->second : declaration.name + index, value);
  if (definition.parameters.size() != (is_constant ? 0 : 1))
    fail(value.place,
         "this key has the wrong number of indices; write " + in_quotes(declaration.name + index));
  definition.is_counterfunction = !is_constant;
  definition.natural = declaration.is_rate();
  definition.value_parameters = definition.parameters;
  return definition;
}

const Definition& Values::define(std::size_t position, Given& given) const {
  const Declaration& entry = given.scheme->declarations[position];
  Definition definition = formula_for(entry);
  if (definition.first)
    fail(definition.place, "a value cannot be a recurrence; put it in [iteration] or [define]");
  for (const std::optional<Syntax>* formula : {&definition.entries, &definition.body}) {
    if (*formula) require_declared_before(**formula, definition.parameters, given, position);
  }
  Definitions& all = given.definitions;
  all.add(std::move(definition));
  if (entry.kind == Declared::vector_sequence)
    require_size(*compile(entry.use(), {hidden_index}, given, std::nullopt).term, dimension_.size);
  return (entry.kind == Declared::real ? all.constants : all.functions).at(entry.name);
}

bool Values::asks_for_least(const Declaration& rate, const Scheme& scheme) const {
  const Node* value = find(rate.name);
  return value == nullptr || (value->kind == Node::Kind::text && trim(value->text) == "least" &&
                              scheme.find("least", false) == nullptr);
}

void Values::set(const std::string& name, Node value) {
  const Node* old = find(name);
  value.place = old != nullptr ? old->place : table_.place;
  value.key = name;
  erase(name);
  table_.items.push_back(std::move(value));
}

void Values::erase(const std::string& name) {
  heads_.erase(name);
  std::erase_if(table_.items, [&](const Node& item) -> bool { return item.key == name; });
}

void Values::copy(const std::string& name, const Values& other) {
  if (const Node* value = other.find(name)) table_.items.push_back(*value);
  if (other.heads_.contains(name)) heads_[name] = other.heads_.at(name);
}

Node Values::document(const Scheme& scheme) const {
  Node values{.key = "values", .place = table_.place};
  for (const Declaration& own : scheme.declarations) {
    const Node* value = find(own.name);
    if (value != nullptr)
      values.items.emplace_back(*value).key =
          heads_.contains(own.name) ? heads_.at(own.name) : own.name;
  }
  return {.items = {{Node::Kind::text, "norm", name_of(norm_), {}, table_.place}, values},
          .place = table_.place};
}

}  // namespace ratecheck
