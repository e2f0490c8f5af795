#include "exposition/exposition.hpp"

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "support/pages.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::test {
namespace {

TEST(Notation, AUsersFunctionIsNotShownAsTheBuiltInOne) {
  const Claims claims = Claims::from_text(
      "[define]\n'norm(t)' = '2*t'\n[[claim]]\nid = 'a'\nshow = 'norm(3) <= residual(1) + Phi(0)'");
  const XuModel model(
      parse_document(contents_of(example("reflection")) + "[define]\n'Phi(k)' = '7'", "i"));
  const Exposition exposition = expound(Access::file(claims).claims[0], &model);
  ASSERT_EQ(exposition.passages.size(), 2U);
  EXPECT_EQ(bare(exposition.passages[0].lines[0].math), "norm(3)\\leqresidual(1)+\\Phi(0)");
  ASSERT_EQ(exposition.passages[1].lines.size(), 2U);  // and not the paper's Phi
  EXPECT_EQ(bare(exposition.passages[1].lines[1].math), "residual(n)=\\|x_n-\\tildeT_nx_n\\|");
}

TEST(Notation, EveryBuiltInStatementIsSetAsMathematics) {
  for (const Claim& claim : builtin_claims()) {
    for (const Passage& passage : expound(claim, nullptr).passages) {
      for (const Passage::Line& line : passage.lines)
        EXPECT_EQ(count_of(line.math.html(), "&lt;="), 0U) << claim.id;
    }
  }
}

TEST(Notation, ALongDescriptionCanBreakAcrossLines) {
  const std::string text = "first moves y by 1/" + std::string(90, '7') + "; then folds it";
  const Passage::Line line = in_words(text);
  EXPECT_EQ(line.text, text);
  std::string whole;
  for (const Math::Run& run : line.math.runs) {
    if (run.latex.empty()) continue;
    const std::string part = run.latex.substr(6, run.latex.size() - 7);  // within \mbox{}
    EXPECT_LE(part.size(), 30U) << part;
    whole += part;
  }
  EXPECT_EQ(whole, text);
}

}  // namespace
}  // namespace ratecheck::test
