#include "ratecheck/exact.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"

namespace ratecheck {
namespace {

template <class Item, class Read>
std::optional<std::vector<Rational>> each_exactly(const std::vector<Item>& items,
                                                  const Read& read) {
  std::vector<Rational> all;
  for (const Item& item : items) {
    std::optional<Rational> value = read(item);
    if (!value) return std::nullopt;
    all.push_back(std::move(*value));
  }
  return all.empty() ? std::nullopt : std::optional(std::move(all));
}

std::optional<std::vector<Rational>> exact_entries(const std::vector<Number>& entries) {
  return each_exactly(entries,
                      [](const Number& entry) -> std::optional<Rational> { return exact(entry); });
}

}  // namespace

std::optional<Rational> exact(const Number& number) {
  return number.value.empty() ? std::nullopt : std::optional(parse_rational(number.value));
}

std::optional<std::vector<Rational>> exact(const Quantity& quantity) {
  return exact_entries(quantity.entries);
}

std::optional<std::vector<Rational>> exact(const Evaluation& evaluation) {
  return exact_entries(evaluation.entries);
}

std::optional<std::vector<Rational>> exact(const Iterate& iterate) {
  return iterate.exact ? each_exactly(iterate.x, parse_rational) : std::nullopt;
}

std::optional<std::vector<Rational>> exact(const Optimum& optimum) {
  return optimum.exact ? each_exactly(optimum.x, parse_rational) : std::nullopt;
}

Enclosure enclosure(const Number& number) {
  if (const std::optional<Rational> value = exact(number)) return {value, value};
  const auto end = [](const std::string& text) -> std::optional<Rational> {
    return text.ends_with("inf") ? std::nullopt : std::optional(parse_rational(text));
  };
  return {end(number.lower), end(number.upper)};
}

Entry::Entry(const Rational& number) : text_(number.str()) {}
Entry::Entry(int number) : text_(std::to_string(number)) {}
Entry::Entry(std::string formula_or_word) : text_(std::move(formula_or_word)) {}
Entry::Entry(const char* formula_or_word) : text_(formula_or_word) {}
Entry::Entry(const std::vector<Rational>& vector)
    : kind_(Kind::list), items_(vector.begin(), vector.end()) {}
Entry::Entry(const std::vector<std::vector<Rational>>& rows)
    : kind_(Kind::list), items_(rows.begin(), rows.end()) {}
Entry::Entry(Kind kind, std::vector<Entry> items) : kind_(kind), items_(std::move(items)) {}

Entry Entry::list(std::vector<Entry> items) { return {Kind::list, std::move(items)}; }

Entry Entry::table(const Table& items) {
  Entry whole(Kind::table, {});
  for (const auto& [key, item] : items) whole.items_.emplace_back(item).key_ = key;
  return whole;
}

Node Access::node(const Entry& entry, const std::string& key, const Place& place) {
  const bool is_table = entry.kind_ == Entry::Kind::table;
  Node own{is_table ? Node::Kind::table
                    : (entry.kind_ == Entry::Kind::list ? Node::Kind::list : Node::Kind::text),
           key,
           entry.text_,
           {},
           place};
  for (const Entry& item : entry.items_) {
    if (is_table && own.find(item.key_) != nullptr)
      fail(place, "the key " + in_quotes(item.key_) + " is given twice; keep one");
    own.items.push_back(node(item, is_table ? item.key_ : key, place));
  }
  return own;
}

Instance make_instance(const Entry::Table& keys, const std::string& name) {
  const LibraryCall call;
  return Access::instance(Access::node(Entry::table(keys), "", {name}));
}

}  // namespace ratecheck
