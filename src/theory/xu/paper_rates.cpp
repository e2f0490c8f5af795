#include "theory/xu/paper_rates.hpp"

#include "check/quantities.hpp"
#include "eval/evaluator.hpp"
#include "eval/ladder.hpp"
#include "number/format.hpp"

namespace ratecheck {
namespace {

void add_paper_rate(XuModel& model, const std::string& name, std::vector<RateRow>& rows) {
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

void add_paper_rates(XuModel& model, std::vector<RateRow>& rows) {
  for (const char* name : {"Phi", "PhiStar", "PhiTilde", "PhiTildeStar", "PhiStar_fixed",
                           "PhiTilde_fixed", "PhiTildeStar_fixed"}) {
    add_paper_rate(model, name, rows);
  }
}

}  // namespace ratecheck
