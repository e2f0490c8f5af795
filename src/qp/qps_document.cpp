#include <algorithm>

#include "number/reading.hpp"
#include "qp/qps.hpp"

namespace ratecheck {
namespace {

using Limits = QpsProgram::Limits;

constexpr std::size_t most_entries = 5'000'000;

class Translation {
 public:
  explicit Translation(const QpsProgram& program) : program_(program) {}

  Node run() {
    const std::size_t d = program_.columns.size();
    if ((d + program_.rows.size()) * d > most_entries) {
      fail(at(0), std::to_string(d) + " columns and " + std::to_string(program_.rows.size()) +
                      " rows pass the limit of 5000000 dense entries; use a smaller problem");
    }
    const Fraction sign = program_.maximise ? -1 : 1;
    Node A = list("A", program_.hessian_line);
    for (const QpsProgram::Sparse& row : program_.hessian) A.items.push_back(dense("A", sign, row));
    for (std::size_t i = 0; i < program_.rows.size(); ++i)
      add_row(program_.rows[i], program_.coefficients[i]);
    add_bounds();
    if (maps_.items.empty()) add_map("identity", "no constraint", 0, {});

    Node columns = list("columns", 0);
    for (const Limits& column : program_.columns) columns.items.push_back(text("", column.name));
    Node document{.place = at(0)};
    if (!program_.name.empty()) document.items.push_back(text("title", program_.name));
    document.items.push_back(std::move(A));
    document.items.push_back(dense("u", -sign, program_.costs));
    document.items.push_back(std::move(maps_));
    document.items.push_back(
        {.key = "program",
         .items = {text("sense", program_.maximise ? "max" : "min"),
                   text("constant", program_.constant.to_string()), columns, names_, negated_},
         .place = at(0)});
    return document;
  }

 private:
  [[nodiscard]] Place at(int line) const { return {program_.file, line}; }

  // No error can point at a single value, so it carries no place.
  static Node text(const std::string& key, std::string value) {
    return {Node::Kind::text, key, std::move(value)};
  }

  [[nodiscard]] Node list(const std::string& key, int line) const {
    return {Node::Kind::list, key, "", {}, at(line)};
  }

  [[nodiscard]] Node dense(const std::string& key, const Fraction& factor,
                           const QpsProgram::Sparse& entries) const {
    Node vector = list(key, 0);
    vector.items.assign(program_.columns.size(), text(key, "0"));
    for (const auto& [column, value] : entries)
      vector.items[column].text = (factor * value).to_string();
    return vector;
  }

  void add_map(const std::string& type, const std::string& name, int line, std::vector<Node> keys) {
    keys.insert(keys.begin(), text("type", type));
    maps_.items.push_back({.key = "map", .items = std::move(keys), .place = at(line)});
    names_.items.push_back(text("rows", name));
  }

  void add_row(const Limits& row, const QpsProgram::Sparse& entries) {
    const auto is_zero = [](const QpsProgram::Sparse::value_type& entry) -> bool {
      return entry.second == 0;
    };
    if (std::all_of(entries.begin(), entries.end(), is_zero)) {
      if (row.lower.value_or(0) <= 0 && row.upper.value_or(0) >= 0) return;
      const bool too_low = row.lower.value_or(0) > 0;
      refuse(at(row.line), "F is not empty",
             "the problem is infeasible, as the row " + in_quotes(row.name) +
                 " has no coefficient and reads 0 " + (too_low ? ">= " : "<= ") +
                 (too_low ? *row.lower : *row.upper).to_string(),
             "look for a missing coefficient: without the row it is another problem");
    }
    const auto add_side = [&](const std::string& type, int sign, const Fraction& limit) -> void {
      if (sign < 0) negated_.items.push_back(text("negated", std::to_string(maps_.items.size())));
      add_map(type, row.name, row.line,
              {dense("normal", sign, entries), text("offset", (sign * limit).to_string())});
    };
    if (row.lower && row.lower == row.upper) return add_side("hyperplane", 1, *row.lower);
    if (row.lower) add_side("halfspace", -1, *row.lower);
    if (row.upper) add_side("halfspace", 1, *row.upper);
  }

  void add_bounds() {
    Node lower = list("lower", 0);
    Node upper = list("upper", 0);
    bool is_bounded = false;
    for (const Limits& column : program_.columns) {
      if (column.lower && column.upper && *column.lower > *column.upper) {
        refuse(at(column.line), "F is not empty",
               "the problem is infeasible, as the column " + in_quotes(column.name) +
                   " has the lower bound " + column.lower->to_string() + " above its upper bound " +
                   column.upper->to_string(),
               "if that is not the problem you meant, correct one of them");
      }
      lower.items.push_back(text("lower", column.lower ? column.lower->to_string() : "-inf"));
      upper.items.push_back(text("upper", column.upper ? column.upper->to_string() : "inf"));
      is_bounded = is_bounded || column.lower || column.upper;
    }
    if (is_bounded) add_map("box", "bounds", 0, {lower, upper});
  }

  const QpsProgram& program_;
  Node maps_ = list("map", 0);
  Node names_ = list("rows", 0);
  Node negated_ = list("negated", 0);
};

}  // namespace

Node to_document(const QpsProgram& program) { return Translation(program).run(); }

}  // namespace ratecheck
