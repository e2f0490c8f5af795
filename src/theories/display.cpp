#include "theories/display.hpp"

#include "exposition/scheme_passages.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "theory/xu/report/passages.hpp"
#include "theory/xu/report/plane.hpp"
#include "theory/xu/report/rate_figure.hpp"

namespace ratecheck {
namespace {

// A figure only illustrates, so whatever keeps it from being drawn leaves it out.
std::string unless_it_fails(const std::function<std::string()>& draw) {
  try {
    return draw();
  } catch (const Obstacle&) {
    return "";
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace

std::string setting_text(Model& model, const Report& report) {
  auto* own = dynamic_cast<SchemeModel*>(&model);
  return own != nullptr ? setting_of(*own, report)
                        : setting_of(dynamic_cast<XuModel&>(model), report);
}

std::vector<Passage> expound(Model& model, bool with_iteration) {
  const Given& given = model.given();
  OwnFunctions own;
  add_names(given.definitions, own);
  std::vector<Passage> passages;
  if (auto* scheme = dynamic_cast<SchemeModel*>(&model)) {
    passages = passages_of(*scheme);
  } else if (given.has_iteration && with_iteration) {
    passages = passages_of(dynamic_cast<XuModel&>(model));
  }
  for (const auto& [name, section] : given.sections)
    passages.push_back({name, lines_of(section, own), true});
  passages.push_back({given.scheme ? "values" : "where", lines_of(given.definitions, own), true});
  passages.push_back({"pinned"});
  for (const auto& [name, pin] : given.pins) add_lines(pin.definition, own, passages.back().lines);
  drop_empty(passages);
  return passages;
}

std::string instance_figures(Model& model, std::int64_t horizon, const RateTable* table,
                             Work work) {
  auto* xu = dynamic_cast<XuModel*>(&model);
  if (xu == nullptr || !model.given().has_iteration) return "";
  return unless_it_fails(
             [&]() -> std::string { return residual_figure(*xu, horizon, table, work); }) +
         unless_it_fails([&]() -> std::string { return plane_figure(*xu, horizon, {}, work); });
}

std::string violation_figure(Model& model, std::int64_t horizon, std::int64_t step, Work work) {
  auto* xu = dynamic_cast<XuModel*>(&model);
  if (xu == nullptr) return "";
  return unless_it_fails([&]() -> std::string {
    return plane_figure(*xu, std::min(2 * step + 30, horizon), step, work);
  });
}

}  // namespace ratecheck
