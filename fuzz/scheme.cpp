// A scheme with its values: the readers, the proofs of `let`, and a few steps of the orbit.
#include "claim/claim.hpp"
#include "instance/scheme_model.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "target.hpp"

void ratecheck::fuzz(const std::string& input) {
  constexpr std::int64_t formula_range = 50;
  const Node document = parse_document(input, "fuzz");
  const ClaimFile file = read_claim_file(document);
  if (!file.scheme) return;
  const Budget budget(50 * millisecond_of_work);
  try {
    SchemeModel model(document, file.scheme, formula_range);
    for (const Claim& claim : file.claims) expect(!compile(claim, model.given()).empty());
    if (file.scheme->sequences.empty()) return;
    const std::size_t width = model.orbits().enclosure(5, 128).midpoint.size();
    expect(width == 1 || width == model.dimension());
    expect(model.orbits().enclosure(5, 53).midpoint.size() == width);
  } catch (const Obstacle&) {
    return;
  }
}
