#include "report/json_reader.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "check/quantities.hpp"
#include "claim/variables.hpp"
#include "exposition/phrases.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {
namespace {

using Texts = std::vector<std::string>;

// The member of an enumeration, up to `last`, that is written so.
template <class Enum>
Enum read_word(const Json& word, Enum last, std::string (*name)(Enum)) {
  for (int i = 0; i <= static_cast<int>(last); ++i) {
    if (word == name(static_cast<Enum>(i))) return static_cast<Enum>(i);
  }
  throw std::invalid_argument("an unknown word");
}

Number read_number(const Json& number) {
  if (number.is_object())
    return {"", number.at("lower"), number.at("upper"), number.value("radicals", "")};
  return to_number(Fraction(read_numeral(number.get<std::string>(), {}, SIZE_MAX)));
}

class Quantities {
 public:
  explicit Quantities(const Statement& statement) : variables_(statement.variables) {}

  [[nodiscard]] Quantity one(const std::string& name, const Json& value) const {
    if (value.is_string() && is_function(name, value))
      return {name, Quantity::Shape::function, {}, value};
    if (!value.is_array()) return {name, Quantity::Shape::scalar, {read_number(value)}};
    Quantity vector{name, Quantity::Shape::vector};
    for (const Json& entry : value) vector.entries.push_back(read_number(entry));
    return vector;
  }

  [[nodiscard]] std::vector<Quantity> point(const Json& object) const {
    std::vector<Quantity> all;
    for (const auto& [name, value] : object.items()) all.push_back(one(name, value));
    return all;
  }

 private:
  [[nodiscard]] bool is_function(const std::string& name, const std::string& text) const {
    const auto binds_it = [&](const std::string& variable) -> bool {
      return variable.starts_with(name + " ") && variable.ends_with("counterfunctions");
    };
    return text.find_first_not_of("-/0123456789") != std::string::npos ||
           std::any_of(variables_.begin(), variables_.end(), binds_it);
  }

  Texts variables_;
};

std::vector<ClaimVariable> read_variables(const Json& object) {
  std::vector<ClaimVariable> variables;
  for (const Json& variable : object.value("variables", Json::array())) {
    variables.push_back({variable.at("name"),
                         read_word(variable.at("kind"), ClaimVariable::Kind::listed, name_of),
                         variable.value("pin", ""), variable.value("parameter", "")});
  }
  return variables;
}

SearchSummary read_summary(const Json& search) {
  SearchSummary summary{.cases = read_count(search.at("cases")),
                        .met = read_count(search.at("met")),
                        .command = search.at("command"),
                        .case_number = read_count(search.at("case")),
                        .errors = read_count(search.value("errors", "0"))};
  for (std::size_t i = 0; i < summary.verdicts.size(); ++i)
    summary.verdicts.at(i) =
        read_count(search.at("verdicts").at(to_string(static_cast<Verdict>(i))));
  summary.score = std::strtod(search.value("score", "0").c_str(), nullptr);
  const Json unmet = search.value("unmet", Json::object());
  for (const auto& [hypothesis, count] : unmet.items())
    summary.unmet[hypothesis] = read_count(count);
  return summary;
}

}  // namespace

std::int64_t read_count(const Json& text) { return std::stoll(text.get<std::string>()); }

Statement read_statement(const Json& object) {
  const Json erratum = object.value("erratum", Json::object());
  Statement statement{object.at("id"),
                      object.at("title"),
                      object.at("file"),
                      object.at("method"),
                      object.at("requires"),
                      object.value("given", ""),
                      object.at("for"),
                      object.at("assume"),
                      object.at("show"),
                      object.at("definitions"),
                      erratum.value("cause", ""),
                      erratum.value("counterexample", ""),
                      erratum.value("repair", "")};
  statement.kinds = read_variables(object);
  return statement;
}

Result read_result(const Json& object, const Statement& statement) {
  const Quantities quantities(statement);
  Result result{.id = object.at("id"),
                .reason = object.value("reason", ""),
                .witness = quantities.point(object.at("witness")),
                .assumed = object.at("assumed"),
                .points = read_count(object.at("points")),
                .notes = object.at("notes"),
                .known_erratum = object.at("known_erratum"),
                .instance = object.contains("instance") ? object.at("instance").dump() : "",
                .search = read_summary(object.at("search")),
                .steps_needed = object.value("steps_needed", ""),
                .status = statement.status,
                .variables = read_variables(object),
                .whole = object.value("whole", Texts()),
                .inner_sampled = object.value("inner_sampled", false)};
  if (!kernel::restore_verdict(object.at("verdict"), result))
    throw std::invalid_argument("an unknown verdict");
  if (const auto bound = object.find("untested_bound"); bound != object.end()) {
    result.untested_bound = {bound->at("variable"), bound->at("least")};
    for (const Json& point : bound->at("found"))
      result.untested_bound->found.push_back(quantities.point(point));
  }
  if (const auto sides = object.find("sides"); sides != object.end()) {
    result.sides = {quantities.one("", sides->at("left")), sides->at("relation"),
                    quantities.one("", sides->at("right"))};
  }
  for (const auto& [variable, ends] : object.at("range").items())
    result.range.push_back({variable, ends.at(0), ends.at(1)});
  for (const auto& [variable, values] : object.at("samples").items()) {
    Samples& samples = result.samples.emplace_back(Samples{variable});
    const Texts varying = object.value("varying", Texts());
    samples.varying = std::count(varying.begin(), varying.end(), variable) > 0;
    for (const Json& value : values) samples.values.push_back(quantities.one(variable, value));
  }
  for (const Json& hypothesis : object.at("hypotheses")) {
    result.hypotheses.push_back(
        {hypothesis.at("name"),
         read_word(hypothesis.at("status"), Hypothesis::Status::unavailable, status_name),
         hypothesis.at("evidence")});
  }
  if (const auto tightest = object.find("tightest"); tightest != object.end()) {
    result.tightest = {quantities.point(tightest->at("point")),
                       std::strtod(tightest->at("ratio").get<std::string>().c_str(), nullptr)};
  }
  return result;
}

}  // namespace ratecheck
