// The instance reader, with the proofs of the hypotheses and the derivation of the constants.
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "target.hpp"
#include "theory/xu/model.hpp"

void ratecheck::fuzz(const std::string& input) {
  constexpr std::int64_t formula_range = 50;
  const Budget budget(20 * millisecond_of_work);
  try {
    XuModel model(parse_document(input, "fuzz"), formula_range);
    expect(model.hypotheses().empty() != model.given().has_iteration);
    expect(model.filled_document().kind == Node::Kind::table);
  } catch (const BudgetSpent&) {
    return;
  }
}
