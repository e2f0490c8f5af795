#include "report/argument.hpp"

#include <algorithm>

#include "check/working.hpp"
#include "claim/citation.hpp"
#include "claim/xu_symbols.hpp"
#include "ratecheck/error.hpp"
#include "theories/display.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t longest_value_shown = 40;
constexpr std::int64_t reach_of_a_search = 50'000;

Passage hypotheses_of(const Claim* claim, const Result& result, Model* model, bool with_standing) {
  std::vector<Hypothesis> all =
      with_standing ? model->standing_hypotheses() : std::vector<Hypothesis>();
  all.insert(all.end(), result.hypotheses.begin(), result.hypotheses.end());
  Passage passage{"hypotheses", {}, true};
  std::set<std::pair<std::string, std::string>> seen;
  for (const Hypothesis& hypothesis : all) {
    if (!seen.emplace(hypothesis.name, hypothesis.evidence).second) continue;
    const bool is_of_scheme = model != nullptr && model->given().scheme;
    const std::string name = is_of_scheme ? hypothesis.name : hypothesis_label(hypothesis.name);
    Passage::Line line{math::code(name), name};
    const std::string condition = is_of_scheme ? "" : condition_behind(hypothesis.name);
    if (!condition.empty() && claim != nullptr &&
        std::ranges::none_of(claim->assumptions, [&](const Assumption& own) -> bool {
          return own.name == hypothesis.name;
        }))
      line = line + in_words(" ") + equation(condition) + in_words(", with a monotone rate");
    line.label =
        (hypothesis.status == Hypothesis::Status::assumed ? "assumed: " : "") + hypothesis.evidence;
    passage.lines.push_back(std::move(line));
  }
  return passage;
}

Passage values_of(const std::string& lead, const std::vector<Quantity>& values, bool is_stacked) {
  Passage passage{lead, {}, is_stacked};
  for (const Quantity& value : values) passage.lines.push_back(line_of(value, longest_value_shown));
  return passage;
}

}  // namespace

Reads reads(const Claim* claim, const Model& model) {
  if (claim == nullptr) return {};
  if (!missing_data(*claim, model.given()).empty()) return {false, false};
  try {
    const Program program = compile(*claim, model.given()).front();
    return {!program.data().empty() || !claim->required.empty(), program.reads_orbit()};
  } catch (const InputError&) {
    return {};
  }
}

std::vector<Passage> argument_against(const Claim* claim, const Result& result, Model* model,
                                      std::int64_t horizon) {
  const bool has_iteration = model != nullptr && reads(claim, *model).instance;
  std::vector<Passage> passages;
  if (model != nullptr) passages = expound(*model, has_iteration);
  // The witness repeats the pins of the claim's variables.
  for (Passage& passage : passages) {
    if (passage.lead != "pinned") continue;
    std::erase_if(passage.lines, [&](const Passage::Line& pin) -> bool {
      const std::string name = pin.text.substr(0, pin.text.find_first_of(" ("));
      return std::any_of(result.witness.begin(), result.witness.end(),
                         [&](const Quantity& own) -> bool { return own.name == name; });
    });
  }
  passages.push_back(hypotheses_of(claim, result, model, has_iteration));
  std::vector<Passage> point = expound_point(result);
  if (claim != nullptr && model != nullptr) {
    const Working working =
        work_out(*claim, result.witness, *model, std::max(horizon, reach_of_a_search));
    point.insert(point.end() - (result.sides ? 1 : 0),
                 {values_of(working.is_cut ? "in the end" : "there", working.bounds, false),
                  values_of("iterates", working.iterates, true)});
  }
  passages.insert(passages.end(), point.begin(), point.end());
  std::erase_if(passages, [](const Passage& passage) -> bool { return passage.lines.empty(); });
  return passages;
}

std::string heading_of(const Result& result) {
  const std::optional<Citation> citation = citation_of(result.id);
  if (!citation || result.status == StatementStatus::none) return result.id;
  return result.id + " (" + (citation->part.empty() ? "" : "a part or a proof step of ") +
         citation->text() + ")";
}

std::string falsity_of(const Result& result) {
  if (result.assumed.empty()) return "is false on this instance:";
  return "is false on this instance, provided that these hypotheses hold, which were only checked "
         "on a range: " +
         join(result.assumed, "; ") + ".";
}

}  // namespace ratecheck
