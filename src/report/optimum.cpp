#include "report/optimum.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "number/format.hpp"
#include "report/json.hpp"

namespace ratecheck {
namespace {

using Table = std::vector<std::pair<std::string, std::string>>;

// The decimal comes first, since the fraction may fill many lines.
std::string with_decimal(const std::string& number) {
  if (number.find('/') == std::string::npos) return number;
  const Fraction exact(read_numeral(number, {}, std::string::npos));
  const std::string near = decimal(Ball(exact), 12, Rounding::nearest);
  const bool is_same = near.size() < 20 && near.find('e') == std::string::npos &&
                       Fraction(read_numeral(near, {})) == exact;
  return (is_same ? near + " = " : "about " + near + ", exactly ") + number;
}

std::string section(const std::string& title, const Table& table) {
  std::size_t width = 0;
  for (const auto& [name, value] : table) width = std::max(width, name.size());
  std::string text = "\n" + title + "\n";
  for (const auto& [name, value] : table)
    text += fmt::format("  {:<{}}  {}\n", printable(name), width, with_decimal(value));
  return text;
}

}  // namespace

std::string terminal_text(const Optimum& optimum) {
  const Number& objective = optimum.objective;
  std::string text = (optimum.is_maximum ? "maximum " : "minimum ") +
                     (optimum.exact ? with_decimal(objective.value)
                                    : "between " + objective.lower + " and " + objective.upper) +
                     "\n";
  if (optimum.penalty != "0") {
    text +=
        "\nThe Hessian is definite only along the equations, so their squared residual was added.\n"
        "That changes none of these numbers.\n";
  }
  Table table;
  for (std::size_t i = 0; i < optimum.x.size(); ++i)
    table.emplace_back(optimum.names[i], optimum.x[i]);
  text += section(optimum.exact ? "solution" : "solution, within a distance of " + optimum.radius,
                  table);
  if (!optimum.exact) return text;
  if (!optimum.multipliers)
    return text +
           "\nThere are no multipliers: the sets only touch, or a map is not a projection or "
           "affine.\n";
  table.clear();
  for (const ActiveConstraint& active : *optimum.multipliers)
    table.emplace_back(active.name + " " + active.relation + " " + active.bound, active.multiplier);
  text += table.empty() ? "\nEvery multiplier is 0.\n" : section("multipliers other than 0", table);
  return text + "\nThe KKT conditions hold in exact arithmetic.\n";
}

std::string json_text(const Optimum& optimum) {
  const Number& objective = optimum.objective;
  const std::string& reached = optimum.is_maximum ? objective.lower : objective.upper;
  Json object{{"exact", optimum.exact},
              {"sense", optimum.is_maximum ? "max" : "min"},
              {"objective", optimum.exact ? objective.value : reached},
              {"lower", objective.lower},
              {"upper", objective.upper},
              {"names", optimum.names},
              {"x", optimum.x},
              {"radius", optimum.radius}};
  if (optimum.penalty != "0") object["penalty"] = optimum.penalty;
  if (!optimum.multipliers) return json_text(object);
  object["multipliers"] = Json::array();
  for (const ActiveConstraint& active : *optimum.multipliers) {
    object["multipliers"].push_back({{"map", std::to_string(active.map)},
                                     {"name", active.name},
                                     {"relation", active.relation},
                                     {"bound", active.bound},
                                     {"value", active.multiplier},
                                     {"normal", active.normal},
                                     {"offset", active.offset}});
  }
  return json_text(object);
}

}  // namespace ratecheck
