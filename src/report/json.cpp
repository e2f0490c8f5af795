#include "report/json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "claim/variables.hpp"
#include "exposition/phrases.hpp"

namespace ratecheck {
namespace {

Json enclosure_json(const Number& number) {
  Json bounds{{"lower", number.lower}, {"upper", number.upper}};
  if (!number.radicals.empty()) bounds["radicals"] = number.radicals;
  return bounds;
}

Json quantity_json(const Quantity& quantity) {
  if (quantity.shape == Quantity::Shape::function) return quantity.formula;
  if (quantity.shape == Quantity::Shape::scalar) return to_json(quantity.entries[0]);
  Json entries = Json::array();
  for (const Number& entry : quantity.entries) entries.push_back(to_json(entry));
  return entries;
}

Json hypotheses_json(const std::vector<Hypothesis>& hypotheses) {
  Json list = Json::array();
  for (const Hypothesis& hypothesis : hypotheses) {
    list.push_back({{"name", hypothesis.name},
                    {"status", status_name(hypothesis.status)},
                    {"evidence", hypothesis.evidence}});
  }
  return list;
}

Json variables_json(const std::vector<ClaimVariable>& variables) {
  Json list = Json::array();
  for (const auto& [name, kind, pin, parameter] : variables) {
    list.push_back({{"name", name}, {"kind", name_of(kind)}});
    if (!pin.empty()) list.back()["pin"] = pin;
    if (!pin.empty() && !parameter.empty()) list.back()["parameter"] = parameter;
  }
  return list;
}

// One part of each entry, in the shape of the value.
Json shaped(const Evaluation& evaluation, std::string Number::*part) {
  if (evaluation.type == Evaluation::Type::scalar) return evaluation.entries[0].*part;
  const std::size_t width = row_length(evaluation);
  Json rows = Json::array();
  for (std::size_t i = 0; i < evaluation.entries.size(); ++i)
    rows[i / width].push_back(evaluation.entries[i].*part);
  return evaluation.type == Evaluation::Type::matrix ? rows : rows[0];
}

}  // namespace

Json to_json(const Number& number) {
  return number.value.empty() ? enclosure_json(number) : Json(number.value);
}

Json to_json(const std::vector<Quantity>& quantities) {
  Json object = Json::object();
  for (const Quantity& quantity : quantities) object[quantity.name] = quantity_json(quantity);
  return object;
}

Json to_json(const Result& result) {
  Json object{{"id", result.id},
              {"verdict", to_string(result.verdict)},
              {"witness", to_json(result.witness)},
              {"range", Json::object()},
              {"samples", Json::object()},
              {"assumed", result.assumed},
              {"points", std::to_string(result.points)},
              {"known_erratum", result.known_erratum},
              {"hypotheses", hypotheses_json(result.hypotheses)},
              {"notes", result.notes}};
  for (const Range& range : result.range)
    object["range"][range.variable] = Json::array({range.first, range.last});
  for (const Samples& samples : result.samples) {
    for (const Quantity& value : samples.values)
      object["samples"][samples.variable].push_back(quantity_json(value));
    if (samples.varying) object["varying"].push_back(samples.variable);
  }
  if (!result.reason.empty()) object["reason"] = result.reason;
  if (!result.steps_needed.empty()) object["steps_needed"] = result.steps_needed;
  if (result.sides) {
    object["sides"] = {{"left", quantity_json(result.sides->left)},
                       {"relation", result.sides->relation},
                       {"right", quantity_json(result.sides->right)}};
  }
  for (const Tail& tail : result.tails)
    object["tails"].push_back({{"point", to_json(tail.point)}, {"from", tail.from}});
  if (!result.instance.empty()) object["instance"] = Json::parse(result.instance);
  if (result.search) {
    Json verdicts = Json::object();
    for (std::size_t i = 0; i < result.search->verdicts.size(); ++i)
      verdicts[to_string(static_cast<Verdict>(i))] = std::to_string(result.search->verdicts[i]);
    object["search"] = {{"cases", std::to_string(result.search->cases)},
                        {"met", std::to_string(result.search->met)},
                        {"verdicts", std::move(verdicts)},
                        {"case", std::to_string(result.search->case_number)},
                        {"command", result.search->command},
                        {"errors", std::to_string(result.search->errors)},
                        {"score", fmt::format("{}", result.search->score)}};
    for (const auto& [hypothesis, count] : result.search->unmet)
      object["search"]["unmet"][hypothesis] = std::to_string(count);
  }
  if (result.status != StatementStatus::none) object["status"] = name_of(result.status);
  object["variables"] = variables_json(result.variables);
  if (!result.whole.empty()) object["whole"] = result.whole;
  if (result.inner_sampled) object["inner_sampled"] = true;
  if (is_candidate(result)) object["candidate"] = true;
  if (const std::optional<UntestedBound>& bound = result.untested_bound) {
    object["untested_bound"] = {{"variable", bound->variable}, {"least", bound->is_least}};
    for (const std::vector<Quantity>& point : bound->found)
      object["untested_bound"]["found"].push_back(to_json(point));
  }
  if (result.tightest) {
    object["tightest"] = {{"point", to_json(result.tightest->point)},
                          {"ratio", fmt::format("{:.12g}", result.tightest->ratio)}};
  }
  return object;
}

Json to_json(const Report& report) {
  Json object{{"constants", to_json(report.constants)},
              {"hypotheses", hypotheses_json(report.hypotheses)},
              {"horizon", std::to_string(report.horizon)},
              {"interrupted", report.interrupted},
              {"results", Json::array()}};
  for (const Result& result : report.results) object["results"].push_back(to_json(result));
  if (!report.scheme.empty() && !report.instance.empty())
    object["instance"] = Json::parse(report.instance);
  return object;
}

std::string json_text(const Json& object) {
  Json versioned{{"format", 1}};
  versioned.update(object);
  return versioned.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

std::string json_text(const Report& report) { return json_text(to_json(report)); }

std::string json_text(const Iterate& iterate) {
  return json_text(Json{{"steps", std::to_string(iterate.steps)},
                        {"x", iterate.x},
                        {"radius", iterate.radius},
                        {"exact", iterate.exact},
                        {"precision", std::to_string(iterate.precision)},
                        {"sequence", iterate.sequence},
                        {"norm", iterate.norm}});
}

std::string json_text(const Evaluation& evaluation) {
  const auto is_rational = [](const Number& number) -> bool { return !number.value.empty(); };
  const bool exact = evaluation.decided &&
                     std::all_of(evaluation.entries.begin(), evaluation.entries.end(), is_rational);
  Json object{{"exact", exact}};
  if (evaluation.truth) {
    object["value"] = *evaluation.truth;
  } else if (exact) {
    object["value"] = shaped(evaluation, &Number::value);
  } else if (!evaluation.entries.empty()) {
    object["lower"] = shaped(evaluation, &Number::lower);
    object["upper"] = shaped(evaluation, &Number::upper);
    if (evaluation.type == Evaluation::Type::scalar && !evaluation.entries[0].radicals.empty())
      object["radicals"] = evaluation.entries[0].radicals;
  } else if (evaluation.type == Evaluation::Type::scalar) {
    object.update({{"lower", "-inf"}, {"upper", "inf"}});
  }
  if (!evaluation.note.empty()) object["note"] = evaluation.note;
  return json_text(object);
}

Json to_json(const std::vector<Statement>& statements) {
  Json list = Json::array();
  for (const Statement& statement : statements) {
    Json object{{"id", statement.id},
                {"title", statement.title},
                {"file", statement.file},
                {"method", statement.method},
                {"requires", statement.required},
                {"for", statement.variables},
                {"assume", statement.assumptions},
                {"show", statement.conclusion},
                {"definitions", statement.definitions},
                {"known_erratum", !statement.erratum.empty()}};
    if (statement.status != StatementStatus::none) object["status"] = name_of(statement.status);
    if (!statement.open.empty()) object["open"] = statement.open;
    object["variables"] = variables_json(statement.kinds);
    if (!statement.let.empty() || !statement.iteration.empty())
      object.update({{"let", statement.let}, {"iteration", statement.iteration}});
    if (!statement.given.empty()) object["given"] = statement.given;
    if (!statement.erratum.empty()) {
      object["erratum"] = {{"cause", statement.erratum},
                           {"counterexample", statement.counterexample},
                           {"repair", statement.repair}};
    }
    list.push_back(std::move(object));
  }
  return list;
}

std::string json_text(const std::vector<Statement>& statements, const std::vector<Paper>& papers) {
  Json all{{"statements", to_json(statements)}};
  for (const auto& [name, title, source] : papers)
    all["papers"].push_back({{"name", name}, {"title", title}, {"source", source}});
  return json_text(all);
}

std::string json_error(const std::string& message) { return json_text(Json{{"error", message}}); }

}  // namespace ratecheck
