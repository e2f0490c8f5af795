#include "ratecheck/rates.hpp"

#include "api/access.hpp"
#include "check/checker.hpp"
#include "check/least_rate.hpp"
#include "check/paper_rates.hpp"
#include "check/quantities.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {

RateTable rates(const Instance& instance, const CheckOptions& options) {
  require_sound_options(options);
  if (options.max_k.value_or(0) > 10'000)
    fail(Place{"--max-k"}, "a table has at most 10001 rows; lower it");
  Model model(Access::document(instance), formula_range_for(options.steps));
  if (!model.given().has_iteration)
    fail(Place{model.document().place.file}, "the file has no iteration; add A, u and a map");
  RateTable table{{}, least_rates(model, options), to_json_text(model.filled_document())};
  for (const auto& [name, value] : model.constants())
    table.constants.push_back(to_quantity(name, value));
  add_paper_rates(model, table.rows);
  for (const char* name : {"steps", "C1q", "C2q", "C2qstar", "C3q", "C4q"}) {
    if (model.hypothesis(name).status == Hypothesis::Status::assumed)
      table.assumed.emplace_back(name);
  }
  return table;
}

}  // namespace ratecheck
