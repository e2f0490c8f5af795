#include "theory/xu/report/rate_cells.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ratecheck {
namespace {

Math signed_by(math::Sign sign, const std::string& digits) {
  return math::symbol(sign) + math::thin_space() + math::digits(digits);
}

Math missing() { return math::words("–"); }

// Where the least rate is only a lower bound, the factor is only an upper one.
Math factor_of(const PaperRate& rate, bool proved) {
  if (rate.overshoot.empty() || rate.overshoot == "nan") return missing();
  return proved ? math::digits(rate.overshoot) : signed_by({"≤", "\\leq"}, rate.overshoot);
}

}  // namespace

bool is_repair(const PaperRate& rate) { return rate.name.ends_with("_fixed"); }

std::string short_value(const PaperRate& rate) {
  if (!rate.value) return "-";
  const Number& value = *rate.value;
  if (!value.value.empty() && value.value.size() <= 12) return value.value;
  if (!value.value.empty())
    return fmt::format("{}.{}e{}", value.value[0], value.value.substr(1, 3),
                       value.value.size() - 1);
  const std::size_t exponent = value.lower.find('e');
  const std::string start = exponent == std::string::npos
                                ? value.lower
                                : value.lower.substr(0, std::min<std::size_t>(exponent, 5)) +
                                      value.lower.substr(exponent);
  return (value.upper == "inf" ? ">" : "") + start;
}

Math typeset(const PaperRate& rate) {
  const std::string text = short_value(rate);
  if (!rate.value || text.ends_with("inf")) return missing();
  if (text.starts_with('>')) return signed_by({"≥", "\\geq"}, text.substr(1));
  if (text.starts_with('-')) return signed_by({"−", "-"}, text.substr(1));
  return text == rate.value->value ? math::digits(text) : signed_by({"≈", "\\approx"}, text);
}

MathTable rate_cells(const RateTable& table, RateColumns columns) {
  MathTable cells{{math::name("k"), math::words("least")}};
  for (const RateRow& row : table.rows) {
    const std::string least = std::to_string(row.least);
    cells.push_back({math::digits(std::to_string(row.k)),
                     row.proved ? math::digits(least) : signed_by({"≥", "\\geq"}, least)});
  }
  for (std::size_t i = 0; i < table.rows.front().paper.size(); ++i) {
    const PaperRate& first = table.rows.front().paper[i];
    const auto has_value = [i](const RateRow& row) -> bool {
      return row.paper[i].value.has_value();
    };
    if (is_repair(first) != (columns == RateColumns::repaired) ||
        std::none_of(table.rows.begin(), table.rows.end(), has_value))
      continue;
    const bool as_factor = columns == RateColumns::factors;
    cells[0].push_back(math::name(first.name) +
                       (as_factor ? math::words("/least") : math::parenthesised(math::name("k"))));
    for (std::size_t k = 0; k < table.rows.size(); ++k) {
      const RateRow& row = table.rows[k];
      cells[k + 1].push_back(as_factor ? factor_of(row.paper[i], row.proved)
                                       : typeset(row.paper[i]));
    }
  }
  return cells;
}

}  // namespace ratecheck
