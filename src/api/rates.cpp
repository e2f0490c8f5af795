#include "ratecheck/rates.hpp"

#include "api/access.hpp"
#include "check/checker.hpp"
#include "check/least_rate.hpp"
#include "check/quantities.hpp"
#include "eval/ladder.hpp"
#include "number/format.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

void add_paper_rate(Model& model, const std::string& name, std::vector<RateRow>& rows) {
  const Formula formula = compile(parse_expression(name + "(k)", {}), {"k"}, Given());
  Evaluator evaluator(model, formula.layout, 0);
  const ArithmeticScope scope({128, false, 1L << 16, 512});
  for (RateRow& row : rows) {
    PaperRate& rate = row.paper.emplace_back(PaperRate{name});
    try {
      evaluator.assign(0, Real(row.k));
      const Real value = evaluator.scalar(*formula.term);
      rate.value = to_number(value, 7);
      if (row.least > 0 && !value.is_unbounded())
        rate.overshoot = decimal((value / row.least).ball(), 4, Rounding::nearest);
    } catch (const Obstacle&) {
      continue;  // the steps lack one of its hypotheses
    }
  }
}

}  // namespace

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
  for (const char* name : {"Phi", "PhiStar", "PhiTilde", "PhiTildeStar", "PhiStar_fixed",
                           "PhiTilde_fixed", "PhiTildeStar_fixed"}) {
    add_paper_rate(model, name, table.rows);
  }
  return table;
}

}  // namespace ratecheck
