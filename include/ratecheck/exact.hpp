/// Results as `Rational`s, and instances made of them.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "ratecheck/check.hpp"
#include "ratecheck/rational.hpp"
#include "ratecheck/solve.hpp"

namespace ratecheck {

/// Each gives nothing unless every number is rational and exactly known. A matrix comes row by row.
std::optional<Rational> exact(const Number& number);
std::optional<std::vector<Rational>> exact(const Quantity& quantity);
std::optional<std::vector<Rational>> exact(const Evaluation& evaluation);
std::optional<std::vector<Rational>> exact(const Iterate& iterate);
std::optional<std::vector<Rational>> exact(const Optimum& optimum);

/// Rationals between which the number lies. An end is missing where there is no bound.
struct Enclosure {
  std::optional<Rational> lower;
  std::optional<Rational> upper;
};

/// Throws InputError if an end has an exponent beyond 10000.
Enclosure enclosure(const Number& number);

/// What a key of an instance file can hold.
class Entry {
 public:
  using Table = std::vector<std::pair<std::string, Entry>>;

  Entry(const Rational& number);
  Entry(int number);
  Entry(double number) = delete;  ///< 0.1 is not 1/10
  Entry(std::string formula_or_word);
  Entry(const char* formula_or_word);
  Entry(const std::vector<Rational>& vector);
  Entry(const std::vector<std::vector<Rational>>& rows);
  static Entry list(std::vector<Entry> items);
  static Entry table(const Table& items);

 private:
  friend class Access;
  enum class Kind { text, list, table };

  Entry(Kind kind, std::vector<Entry> items);

  Kind kind_ = Kind::text;
  std::string key_;
  std::string text_;
  std::vector<Entry> items_;
};

/// The instance whose file would have these keys. `name` stands for that file in messages.
Instance make_instance(const Entry::Table& keys, const std::string& name = "instance");

}  // namespace ratecheck
