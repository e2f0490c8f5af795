// What users stored must open in every later release.
#include "ratecheck/search.hpp"
#include "ratecheck/verify.hpp"
#include "support/support.hpp"
#include "text/document_writer.hpp"
#include "verify/statement.hpp"
#include "verify/verifier.hpp"

namespace ratecheck::test {
namespace {

std::string sample(const std::string& name) { return source_file("tests/formats/" + name); }

TEST(Formats, Instance1) {
  const std::string text = contents_of(sample("instance-1.toml"));
  // T_1 x0 = (1, 1), and alpha(1) = 1/2.
  EXPECT_EQ(value_of(text, "x(1)"), "7/8, 13/40");
  EXPECT_EQ(value_of(text, "[K, Q, alpha(2), sigma4(0), f(k), s(1)]"), "5, 3, 1/3, 12, 1, 2");
  const Report report =
      check(Instance::from_text(text), {}, {.ids = {"prop2", "prop12", "prop13", "lemma7"}});
  for (const char* id : {"prop2", "prop12", "prop13", "lemma7"})
    EXPECT_LE(result_of(report, id).verdict, Verdict::checked) << id;
}

TEST(Formats, Claims1) {
  std::vector<Verdict> verdicts;
  for (const Result& result :
       check(Instance::from_file(example("reflection")), Claims::from_file(sample("claims-1.toml")))
           .results) {
    verdicts.push_back(result.verdict);
  }
  EXPECT_EQ(verdicts, (std::vector{Verdict::checked, Verdict::refuted, Verdict::checked,
                                   Verdict::inapplicable}));
}

TEST(Formats, Scheme1) {
  EXPECT_EQ(value_of(contents_of(sample("scheme-1.toml")), "[Sigma(0), Sigma(1), Phi(0)]"),
            "142, 574, 2303");
}

TEST(Formats, Certificate2OfAScheme) {
  const Verification verification = verify(contents_of(sample("certificate-2-scheme.json")));
  EXPECT_TRUE(verification.valid);
  EXPECT_EQ(verification.results.size(), 3U);
}

// A certificate repeats the text of its built-in statement, and `verify` compares the two.
TEST(Formats, EveryStatementThatCertificate1CanHoldIsStillAccepted) {
  const Node released = read_document(sample("certificate-1-statements.json"));
  ASSERT_EQ(released.items.size(), 105U);
  const Given given = read_given(read_document(sample("instance-1.toml")));
  for (const Node& statement : released.items) {
    const Claim claim = verifier::claim_with_id(statement.key, {});
    EXPECT_NO_THROW(
        EXPECT_FALSE(verifier::require_statement(statement, verifier::Format::first, claim, given)))
        << "stored certificates of " << statement.key << " would no longer verify";
  }
}

TEST(Formats, EveryStatementThatCertificate2CanHoldIsStillAccepted) {
  const Node released = read_document(sample("certificate-2-statements.json"));
  ASSERT_EQ(released.items.size(), 105U);
  const Given given = read_given(read_document(sample("instance-1.toml")));
  for (const Node& statement : released.items) {
    const Node current = verifier::statement_of(verifier::claim_with_id(statement.key, {}), given);
    EXPECT_EQ(to_json_text(current), to_json_text(statement))
        << "stored certificates of " << statement.key << " would no longer verify";
  }
}

TEST(Formats, Corpus1) {
  const Scratch scratch;
  std::filesystem::copy(sample("corpus-1"), scratch.path());
  const Result result =
      search({}, {.ids = {"prop10"}, .cases = 1, .corpus = scratch.path()}).results.at(0);
  ASSERT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(result.sides->left.entries[0].value, "40/21");  // 2 * 60/63
}

}  // namespace
}  // namespace ratecheck::test
