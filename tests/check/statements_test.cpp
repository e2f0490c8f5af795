#include "check/checker.hpp"
#include "claim/catalog.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(Statements, TheExamplesExerciseEveryOneAndRefuteOnlyErrata) {
  std::set<std::string> held;
  for (const auto& file : std::filesystem::directory_iterator(source_file("examples"))) {
    if (file.path().extension() != ".toml") continue;
    const Report report = check(Instance::from_file(file.path()));
    EXPECT_EQ(report.exit_code, 0) << file.path();
    for (const Result& result : report.results) {
      if (result.verdict <= Verdict::checked && result.points > 0) held.insert(result.id);
    }
  }
  std::set<std::string> numbered;
  for (const Statement& statement : statements()) {
    numbered.insert(statement.id.substr(0, statement.id.find_first_of(".-")));
    if (statement.erratum.empty() && !statement.id.ends_with(".printed"))
      EXPECT_TRUE(held.contains(statement.id)) << statement.id;
  }
  for (const auto& [kind, last] :
       {std::pair("lemma", 9), {"prop", 21}, {"theorem", 6}, {"corollary", 3}, {"remark", 2}}) {
    for (int i = 1; i <= last; ++i)
      EXPECT_TRUE(numbered.contains(kind + std::to_string(i))) << kind << i;
  }
}

struct Erratum {
  std::string id;
  std::string variable;
  std::string witness;
  std::string left;
};

TEST(Errata, EachIsRefutedWithNothingAssumedAndItsRepairIsNot) {
  for (const Erratum& erratum : std::vector<Erratum>{{"prop8", "n", "1", "7/4"},
                                                     {"prop9", "n", "34", ""},
                                                     {"prop10", "n", "55", "29/28"},
                                                     {"prop20", "j", "226", "4"},
                                                     {"prop21", "j", "1", "25/9"},
                                                     {"theorem3", "N", "2", "2"}}) {
    SCOPED_TRACE(erratum.id);
    const Instance instance = Instance::from_file(example("errata/" + erratum.id));
    const Report asked = check(instance, {}, {.ids = {erratum.id}});
    const Result result = result_of(asked, erratum.id);
    EXPECT_EQ(result.verdict, Verdict::refuted);
    EXPECT_TRUE(result.assumed.empty());
    EXPECT_EQ(witness_of(result, erratum.variable), erratum.witness);
    if (!erratum.left.empty()) EXPECT_EQ(result.sides->left.entries[0].value, erratum.left);
    EXPECT_EQ(asked.exit_code, 1);
    EXPECT_EQ(check(instance, {}, {.ids = {erratum.id + "-fixed"}}).exit_code, 0);
    EXPECT_EQ(check(instance).exit_code, 0);
  }
}

TEST(Errata, EveryCounterexampleThatExplainNamesIsOne) {
  for (const Statement& statement : statements()) {
    if (!statement.counterexample.starts_with("examples/")) continue;
    const Instance instance = Instance::from_file(
        source_file(statement.counterexample.substr(0, statement.counterexample.find(':'))));
    const Result result = result_of(check(instance, {}, {.ids = {statement.id}}), statement.id);
    EXPECT_EQ(result.verdict, Verdict::refuted) << statement.id;
    if (statement.id.find('.') != std::string::npos &&
        statement.counterexample.find(':') != std::string::npos) {
      EXPECT_TRUE(mentions(statement.counterexample, {result.sides->left.entries[0].value}));
    }
  }
}

TEST(Errata, Proposition8BreaksAtTheRateOfTheProduct) {
  const Report report =
      check(Instance::from_file(example("errata/prop8")), {}, {.ids = {"lemma3", "prop8.theta"}});
  EXPECT_EQ(result_of(report, "prop8.theta").verdict, Verdict::refuted);
  EXPECT_EQ(result_of(report, "lemma3.printed").verdict, Verdict::inapplicable);
  EXPECT_TRUE(
      mentions(result_of(report, "lemma3.printed").reason, {"'rate of the product' fails"}));
  EXPECT_EQ(result_of(report, "lemma3.orbit").verdict, Verdict::checked);
}

std::string changed(const std::string& name, const std::string& from, const std::string& to) {
  std::string text = contents_of(example(name));
  return text.replace(text.find(from), from.size(), to);
}

TEST(Statements, ABrokenHypothesisIsNamed) {
  const std::string reflection = contents_of(example("reflection"));
  struct Broken {
    std::string instance;
    std::string hypothesis;
    std::vector<std::string> ids;
  };
  for (const Broken& broken : std::vector<Broken>{
           {reflection + "[steps]\nformula = '1/2'",
            "C1",
            {"lemma4", "lemma5", "lemma6", "lemma7", "lemma9", "prop14", "prop15", "prop16",
             "prop18", "prop19", "theorem1"}},
           {reflection + "[steps]\nfamily = 'power'\nexponent = 2",
            "finite sum",
            {"lemma2", "prop7", "prop8-fixed", "prop9-fixed", "prop10-fixed", "prop20-fixed",
             "prop21-fixed", "corollary1"}},
           {reflection + "[[map]]\ntype = 'affine'\nmatrix = -1",
            "fixes y = [1]",
            {"theorem1", "theorem2", "theorem3-fixed", "theorem4", "theorem5-fixed", "theorem6"}},
           {contents_of(example("reference")), "A = I", {"corollary2", "corollary3-fixed"}},
           {contents_of(example("reference")), "|I - A| < 1", {"lemma8"}},
           {reflection, "|A| >= 2", {"remark1.norm"}},
           {reflection + "[at]\nmu = 3", "outside its range", {"prop5", "prop6", "remark2"}},
           {reflection + "[at]\nt = 2", "outside its range", {"lemma1"}},
           {reflection + "[at]\nz = [0]\ny = [5]\nb = 1", "|z - y| <= b", {"prop17"}},
           {contents_of(example("staircase")), "paper_steps", {"prop11"}},
           {changed("sequences", "a(n)*b(n)", "a(n)*b(n) + 1e-50"),
            "recurrence",
            {"prop1", "prop2", "lemma3", "prop3", "prop4"}},
           {changed("sequences", "a = \"1/2\"", "a = \"if(n == 40, 3/2, 1/2)\""),
            "a lies in [0, 1]",
            {"prop1", "prop2", "lemma3", "prop3", "prop4"}},
           {changed("sequences", "L = 3", "L = 2"),
            "s lies in [0, L]",
            {"prop2", "lemma3", "prop3", "prop4"}},
           {changed("sequences", "\"2*k\"", "\"k\""),
            "rate of divergence",
            {"prop1", "prop2", "prop3"}},
           {changed("sequences", "ceil(2*ln(k+1))", "1"),
            "rate of the product",
            {"lemma3", "prop4"}},
           {changed("sequences", "psi = \"k\"", "psi = \"0\""),
            "limsup rate",
            {"prop1", "prop2", "lemma3"}},
           {changed("sequences", "b = \"1/(n+1)\"", "b = \"1\""),
            "b is small on the window",
            {"prop3", "prop4"}},
           {changed("sequences", "L = 3", "L = 3\nc = '1/3'"),
            "c is small on the window",
            {"prop3", "prop4"}},
           {changed("sequences", "theta =", "# theta ="), "does not give theta", {"prop2"}},
           {changed("finite", "[0, \"1/3\", 2]", "[0, \"1/3\", 3]"), "d is a metric", {"prop12"}},
           {changed("finite", "formula = \"0\"", "formula = \"n\""),
            "u lies in the space",
            {"prop12"}},
           {changed("finite", "psi = \"4\"", "psi = \"0\""), "(i)", {"prop12"}},
           {changed("finite", "[[0], [\"1/20\"]", "[[\"1/20\"]"),
            "common fixed point",
            {"prop13"}}}) {
    for (const std::string& id : broken.ids) {
      const Result result =
          check(Instance::from_text(broken.instance), {}, {.ids = {id}}).results.at(0);
      EXPECT_EQ(result.verdict, Verdict::inapplicable) << id << " without " << broken.hypothesis;
      EXPECT_TRUE(mentions(result.reason, {broken.hypothesis})) << id;
    }
  }
}

// The built-in text of a statement, with one piece of it replaced.
Verdict verdict_when_changed(const std::string& id, const std::string& instance,
                             const std::string& from, const std::string& to) {
  const std::string file = statements({id}).at(0).file;
  std::string text = contents_of(source_file(file));
  EXPECT_NE(text.find(from), std::string::npos) << from;
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  const ClaimFile claims = read_claims(parse_document(text, file), true);
  XuModel model(read_document(example(instance)));
  return check_claims(model, {choose_claims({id}, claims.claims).at(0)}, {.close_tails = false})
      .at(0)
      .verdict;
}

struct Stronger {
  std::vector<std::string> ids;
  std::string instance;
  std::string from;
  std::string to;
  Verdict verdict = Verdict::refuted;
};

TEST(Statements, AConclusionMadeTooStrongNoLongerHolds) {
  for (const Stronger& stronger : std::vector<Stronger>{
           {{"lemma1"}, "reflection", "<= 1 - t*gamma", "<= 1 - t*gamma*(1 + 1e-30)"},
           {{"lemma2"}, "reflection", ">= k - 1", ">= k"},
           {{"prop1"}, "sequences", "limit = \"s(n)\"", "limit = \"s(n) - 2\"", Verdict::unreached},
           {{"prop2", "lemma3"}, "sequences", "s(n) <= 1/(k+1)", "s(n) <= 1/(50*k+50)"},
           {{"prop3", "prop4"}, "sequences", "s(i) <= 1/(k+1)", "s(i) <= 1/(50*k+50)"},
           {{"lemma4.step"},
            "reflection",
            "alpha(n+1)*norm(u - A*p)",
            "(1 - 1e-30)*alpha(n+1)*norm(u - A*p)"},
           {{"lemma4.bound"}, "reflection", "<= K0", "< K0"},
           {{"lemma5.gradient"}, "reflection", "<= (bA+1)*K\"", "<= bA*K\""},
           {{"lemma5.shift", "lemma5.product"}, "reflection", "+ (bA+1)*K*", "+ K/2*"},
           {{"lemma5.square"}, "reflection", "+ 2*alpha(n+1)*dot", "- 2*alpha(n+1)*dot"},
           {{"lemma6"}, "reference", "alpha(n+1) <= 1/norm(A)", "alpha(n-1) <= 1/norm(A)"},
           {{"lemma7"}, "reflection", "<= K\"", "< K\""},
           {{"lemma8", "lemma8.orbit", "remark2", "prop5.orbit"},
            "staircase",
            "(I - mu*A)*z + mu*u",
            "(I - mu*A)*z + 1.001*mu*u"},
           {{"lemma8.contraction"}, "staircase", "(1 + norm(I - A))/2", "0.99*norm(I - A)"},
           {{"prop5"}, "reference", "z - mu*gradient(z))\"", "z + mu*gradient(z))\""},
           {{"prop5.contraction"}, "reference", "norm(I - mu*A) < 1", "norm(I - mu*A) < 0.9"},
           {{"prop6", "prop6.gradient", "prop6.orbit"}, "reference", "\"A*z - u\"", "\"A*z + u\""},
           {{"remark1"}, "reference", ">= abs(1 - v1)", "> abs(1 - v1)"},
           {{"remark1.norm"}, "reference", "norm(I - A) >= 1", "norm(I - A) >= 2"},
           {{"theorem1", "corollary1"},
            "reference",
            "x(n) - xstar",
            "x(n) - xstar - u",
            Verdict::unreached},
           {{"theorem2", "theorem3-fixed", "theorem4", "theorem5-fixed", "corollary2",
             "corollary3-fixed"},
            "rotation",
            "N <= bound",
            "N <= min(bound, k)"},
           {{"prop7", "prop8-fixed", "prop9-fixed", "prop10-fixed"},
            "reflection",
            "residual(n) <= 1/(k+1)",
            "residual(n) <= 1/(k+1+n)"},
           {{"prop7.claim1"}, "reflection", "x(n))) <= 1/(k+1)\"", "x(n))) < 1/(k+1)\""},
           {{"prop7.claim2", "prop8-fixed.shift"},
            "reflection",
            "shift(n) <= 1/(k+1)",
            "shift(n) <= 1/(k+2+n)"},
           {{"theorem6"}, "reflection", "x(n))) <= 1/(k+1))", "x(n))) <= 1/(k+1+n))"},
           {{"prop11"}, "reflection", "residual(n) <= 1/(k+1)", "residual(n) <= 1/(k+1+n)"},
           {{"prop11.claim1"}, "reference", "n >= J*k", "n >= max(J*k - 1, 0)"},
           {{"prop11.claim2"}, "reference", "(k+1) - J, 0)\"", "(k+1) - J - 1, 0)\""},
           {{"prop11.claim3"}, "reference", "max(l*(k+1) - J, 0)", "max(l*(k+1) - J - 1, 0)"},
           {{"prop11.claim4"}, "reference", "l*J*(k+1) - J - 1", "J*(k+1) - J - 1"},
           {{"prop11.forms"}, "reference", "(k+1) - J\"", "(k+1) - J + 1\""},
           {{"prop12"}, "finite", "any(M in 0..bound,", "any(M in 0..bound - 1,"},
           {{"prop13"}, "finite", "any(N in 0..bound,", "any(N in 0..0,"},
           {{"lemma9"}, "reflection", "lambda*y2, 1/(k+1))", "lambda*y2, e/10)"},
           {{"prop14", "prop15", "prop16", "prop18", "prop19"},
            "halpern",
            "+ 1/(k+1)",
            "- 1/(k+1)",
            Verdict::undecided},
           {{"prop17"},
            "reference",
            "y - z) < 1/(k+1)\"\nwhere.lambda",
            "y - z) < 1/(9*k+9)\"\nwhere.lambda"},
           {{"prop20-fixed", "prop21-fixed"}, "staircase", "^2 <= 1/(k+1)", "^2 <= 1e-6/(k+1)"},
           {{"envelope", "envelope.shift"}, "reflection", "_envelope(N)\"", "_envelope(N)/9\""}}) {
    for (const std::string& id : stronger.ids) {
      // These two have their accuracy in an inner product, not beside the objective.
      const bool in_product = id == "prop18" || id == "prop19";
      const Verdict verdict =
          in_product
              ? verdict_when_changed(id, stronger.instance, "- z) < 1/(k+1)", "- z) < -1/(k+1)")
              : verdict_when_changed(id, stronger.instance, stronger.from, stronger.to);
      EXPECT_EQ(verdict, id == "prop19" ? Verdict::unreached : stronger.verdict) << id;
    }
  }
}

}  // namespace
}  // namespace ratecheck::test
