#include "report/rate_table.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "claim/catalog.hpp"
#include "exposition/phrases.hpp"
#include "report/json.hpp"
#include "text/place.hpp"
#include "theory/xu/report/rate_cells.hpp"

namespace ratecheck {
namespace {

// Each rate as printed, with the status of the proposition that gives it.
std::vector<std::pair<std::string, std::string>> rate_statuses() {
  std::vector<std::pair<std::string, std::string>> all{
      {"Phi", "prop7"}, {"PhiStar", "prop8"}, {"PhiTilde", "prop9"}, {"PhiTildeStar", "prop10"}};
  for (auto& [name, id] : all) id = name_of(choose_claims({id}, {}).front()->status());
  return all;
}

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

std::string assumption_of(const RateTable& table) {
  if (table.assumed.empty()) return "";
  return "The table assumes what was only checked on a range: " + join(table.assumed, ", ") + ".";
}

std::string status_of_rates() {
  std::vector<std::string> parts;
  for (const auto& [name, status] : rate_statuses()) parts.push_back(name + ": " + status);
  return join(parts, "; ") + ".";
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
         "factor: the paper's rate, as printed, divided by the least\n" +
         status_of_rates() + "\n\n" + aligned(lines) + (notes.empty() ? "" : "\n" + notes);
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
  Json statuses = Json::object();
  for (const auto& [name, status] : rate_statuses()) statuses[name] = status;
  return json_text(Json{{"constants", to_json(table.constants)},
                        {"assumed", table.assumed},
                        {"rows", std::move(rows)},
                        {"status", std::move(statuses)}});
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
