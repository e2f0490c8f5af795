#include "theories/models.hpp"

#include "claim/claim.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

TEST(Models, TheSchemeChoosesTheTheory) {
  const Node halpern = parse_document(paper("halpern"), "halpern");
  const std::shared_ptr<const Scheme> scheme = read_claim_file(halpern).scheme;
  EXPECT_EQ(open_model(halpern, scheme)->dimension(), 1U);
  EXPECT_EQ(open_model(parse_document(reference, "reference"), nullptr)->dimension(), 3U);
  EXPECT_TRUE(
      mentions(error_of([&] { open_model(parse_document(reference, "reference"), scheme); }),
               {"instance of Xu's iteration"}));
  EXPECT_EQ(model_of(reference, 10, scheme), nullptr);
}

}  // namespace
}  // namespace ratecheck::test
