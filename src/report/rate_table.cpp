#include "report/rate_table.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "report/json.hpp"
#include "report/phrases.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

std::string aligned(const std::vector<std::vector<std::string>>& lines) {
  std::vector<std::size_t> widths(lines.front().size());
  for (const std::vector<std::string>& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], line[i].size());
  }
  std::string text;
  for (const std::vector<std::string>& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i)
      text += fmt::format("  {:>{}}", line[i], widths[i]);
    text += "\n";
  }
  return text;
}

}  // namespace

bool is_repair(const PaperRate& rate) { return rate.name.ends_with("_fixed"); }

std::string assumption_of(const RateTable& table) {
  if (table.assumed.empty()) return "";
  return "The table assumes what was only checked on a range: " + join(table.assumed, ", ") + ".";
}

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

std::string terminal_text(const RateTable& table) {
  std::vector<std::vector<std::string>> lines{{"k", "least", "proved"}};
  for (const PaperRate& rate : table.rows.front().paper) {
    if (!is_repair(rate)) lines[0].insert(lines[0].end(), {rate.name, "factor"});
  }
  std::string notes;
  for (const RateRow& row : table.rows) {
    lines.push_back({std::to_string(row.k), (row.proved ? "" : ">= ") + std::to_string(row.least),
                     row.proved ? "yes" : "no"});
    for (const PaperRate& rate : row.paper) {
      if (!is_repair(rate))
        lines.back().insert(
            lines.back().end(),
            {short_value(rate),
             rate.overshoot.empty() ? "-" : (row.proved ? "" : "<= ") + rate.overshoot});
    }
    if (!row.proved && notes.empty())
      notes = fmt::format("At k = {} the run ends at n = {}: {}.\n", row.k, row.run_to,
                          printable(row.reason));
  }
  if (!table.assumed.empty()) notes += assumption_of(table) + "\n";
  return "least: the first step from which |x(n) - Ttilde(n, x(n))| stays at or below 1/(k+1)\n"
         "factor: the paper's rate, as printed, divided by the least\n\n" +
         aligned(lines) + (notes.empty() ? "" : "\n" + notes);
}

std::string json_text(const RateTable& table) {
  Json rows = Json::array();
  for (const RateRow& row : table.rows) {
    Json object{{"k", std::to_string(row.k)},
                {"least", std::to_string(row.least)},
                {"proved", row.proved},
                {"run_to", std::to_string(row.run_to)}};
    if (!row.proved) object["reason"] = row.reason;
    Json overshoot = Json::object();
    for (const PaperRate& rate : row.paper) {
      if (rate.value) object[rate.name] = to_json(*rate.value);
      if (!rate.overshoot.empty()) overshoot[rate.name] = rate.overshoot;
    }
    object["overshoot"] = std::move(overshoot);
    rows.push_back(std::move(object));
  }
  return json_text(Json{{"constants", to_json(table.constants)},
                        {"assumed", table.assumed},
                        {"rows", std::move(rows)}});
}

// No cell holds a user's text, so none needs quoting. A rate that is only enclosed gives its lower
// end.
std::string csv_text(const RateTable& table) {
  std::string text = "k,least,proved,run_to";
  for (const PaperRate& rate : table.rows.front().paper)
    text += "," + rate.name + "," + rate.name + "_overshoot";
  for (const RateRow& row : table.rows) {
    text += fmt::format("\n{},{},{},{}", row.k, row.least, row.proved, row.run_to);
    for (const PaperRate& rate : row.paper) {
      text +=
          "," +
          (!rate.value ? "" : (rate.value->value.empty() ? rate.value->lower : rate.value->value)) +
          "," + rate.overshoot;
    }
  }
  return text + "\n";
}

}  // namespace ratecheck
