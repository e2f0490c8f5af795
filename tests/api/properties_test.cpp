// One seeded property for each statement that should be true, from the text that `check` uses.
#include "claim/catalog.hpp"
#include "claim/papers.hpp"
#include "ratecheck/search.hpp"
#include "support/schemes.hpp"
#include "support/seeded.hpp"

namespace ratecheck::test {
namespace {

// The .printed parts are there to be inapplicable.
std::vector<std::string> true_statements() {
  std::vector<std::string> ids;
  for (const Claim& claim : builtin_claims()) {
    if (claim.erratum.empty() && !claim.id.ends_with(".printed")) ids.push_back(claim.id);
  }
  return ids;
}

class Property : public testing::TestWithParam<std::string> {};

// Cases that do not meet the hypotheses are discarded, and too many discards fail the property.
TEST_P(Property, Holds) {
  int cases = 0;
  int met = 0;
  double tightest = -HUGE_VAL;
  const auto observe = [&](const Result& result) {
    ++cases;
    met += result.verdict <= Verdict::checked ? 1 : 0;
    if (result.tightest) tightest = std::max(tightest, result.tightest->ratio);
  };
  PropertyOptions options{.observe = observe};
  const Statement statement = statements({GetParam()}).at(0);
  const bool needs_sigma2 =
      std::count(statement.required.begin(), statement.required.end(), "C2q") > 0;
  // These rates start so late on most instances that a property would see next to nothing. It gets
  // Halpern's iteration, and the guided search gets the rest.
  if ((needs_sigma2 && statement.file.find("main-results") == std::string::npos) ||
      (statement.file.find("xu") != std::string::npos && statement.given.empty())) {
    options.fixed = Instance::from_text("A = 1\nl = 1\ngamma = 1\nbA = 1");
    EXPECT_EQ(search({}, {.ids = {statement.id}, .cases = 100, .jobs = 1}).exit_code, 0);
  }
  if (std::count(statement.required.begin(), statement.required.end(), "paper_rates") > 0) {
    options.fixed = Instance::from_text("[steps]\n[rates]");  // just what the statement requires
  }
  EXPECT_TRUE(seeded(25, holds(GetParam(), options)));
  std::cout << GetParam() << ": " << met << " of " << cases << " cases met the hypotheses";
  if (tightest > -HUGE_VAL) std::cout << "; the tightest ratio was " << tightest;
  std::cout << "\n";
  EXPECT_GE(met * 100, cases);
}

INSTANTIATE_TEST_SUITE_P(Paper, Property, testing::ValuesIn(true_statements()),
                         [](const auto& info) {
                           std::string name = info.param;
                           std::replace_if(
                               name.begin(), name.end(),
                               [](char letter) { return letter == '.' || letter == '-'; }, '_');
                           return name;
                         });

class PaperProperty : public testing::TestWithParam<Paper> {};

TEST_P(PaperProperty, Holds) {
  const Claims claims = Claims::from_text(paper(GetParam().name));
  for (const Statement& statement : statements({}, claims)) {
    const bool is_true = statement.id != "long-steps-misprinted";
    EXPECT_EQ(static_cast<bool>(seeded(30, holds(statement.id, {.claims = claims}))), is_true)
        << statement.id;
  }
}

// `check` proves each entry of `let` anew, and throws at a false one.
TEST_P(PaperProperty, ItsInstancesMeetItsHypotheses) {
  const Claims claims = Claims::from_text(paper(GetParam().name));
  std::set<std::string> seen;
  EXPECT_TRUE(seeded(12, [&] {
    const Instance instance = *instances("", {.claims = claims});
    RC_ASSERT(!check(instance, claims, {.steps = 5, .max_k = 1}).hypotheses.empty());
    seen.insert(text_of(instance));
  }));
  EXPECT_GT(seen.size(), 3U);
}

INSTANTIATE_TEST_SUITE_P(Library, PaperProperty, testing::ValuesIn(papers()), [](const auto& info) {
  std::string name = info.param.name;
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
});

TEST(Generators, EveryInstanceIsValidAndTheyCoverTheCases) {
  std::map<std::string, int> seen;
  EXPECT_TRUE(seeded(400, [&] {
    const Instance instance = *instances();
    const Report report = check(instance, {}, {.ids = {"remark1"}});
    for (const Hypothesis& hypothesis : report.hypotheses)
      RC_ASSERT(hypothesis.status != Hypothesis::Status::assumed);
    const std::string text = text_of(instance);
    for (const char* word : {"halfspace", "hyperplane", "box", "ball", "affine", "identity",
                             "relax", "head", "staircase", "power", "sigma1", "tau = 0", "\nK ="}) {
      seen[word] += text.find(word) != std::string::npos ? 1 : 0;
    }
    const std::vector<std::string> conditions{
        "dim == 1",    "dim == 6",           "l == 1", "l == 4",  "norm(A) > 2",
        "norm(A) < 2", "norm(A) > 50*gamma", "Q == 0", "Q > 100", "gamma*alpha(2) == 1"};
    std::string formula;
    for (const std::string& condition : conditions)
      formula += (formula.empty() ? "[if(" : ", if(") + condition + ", 1, 0)";
    const Evaluation met = evaluate(instance, formula + "]");
    for (std::size_t i = 0; i < conditions.size(); ++i)
      seen[conditions[i]] += std::stoi(met.entries.at(i).value);
  }));
  for (const auto& [feature, count] : seen) EXPECT_GT(count, 0) << feature;
}

TEST(Generators, AFalsePropertyFailsAndShrinks) {
  const Claims claims = Claims::from_text("[[claim]]\nid = 'few'\nshow = 'l < 3'");
  const testing::AssertionResult outcome = seeded(100, holds("few", {claims}));
  ASSERT_FALSE(outcome);
  const std::string flip = "[[map]]\ntype = \"affine\"\nmatrix = -1\n";
  EXPECT_TRUE(
      mentions(outcome.message(), {"A = 1\nu = [0]", flip + "\n" + flip + "\n" + flip + "\n\n"}));
}

TEST(Generators, APropertyThatIsNeverMetDoesNotPass) {
  EXPECT_FALSE(seeded(
      1, holds("never",
               {Claims::from_text("[[claim]]\nid = 'never'\nassume = 'l > 9'\nshow = 'l > 0'")})));
}

}  // namespace
}  // namespace ratecheck::test
