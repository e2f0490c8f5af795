// The shipped schemes, on their own examples.
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

TEST(Papers, EveryClaimHoldsButTheMisprint) {
  int files = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(source_file("proofs-checks/papers"))) {
    ++files;
    const Report report = check_scheme(contents_of(file.path()), 2400);
    for (const Hypothesis& hypothesis : report.hypotheses)
      EXPECT_EQ(hypothesis.status, Hypothesis::Status::proved) << file.path() << hypothesis.name;
    for (const Result& result : report.results) {
      EXPECT_EQ(result.verdict,
                result.id == "long-steps-misprinted" ? Verdict::refuted : Verdict::checked)
          << file.path() << result.id << result.reason;
    }
  }
  EXPECT_EQ(files, 13);
}

TEST(Papers, ATightBoundHoldsAndIsRefutedWhenCut) {
  struct Tight {
    const char* name;
    const char* relation;
    const char* n;
  };
  for (const auto& [name, relation, n] :
       std::initializer_list<Tight>{{"halpern", ") <= ", "0"},
                                    {"contractive-halpern", ") <= ", "0"},
                                    {"proximal-point", "^2 <= ", "5"},
                                    {"gradient-descent", ") <= ", "3"},
                                    {"fast-proximal-gradient", ") <= ", "2"}}) {
    EXPECT_EQ(check_scheme(paper(name)).results.at(0).verdict, Verdict::checked) << name;
    const Result cut =
        check_scheme(changed(paper(name), relation, relation + std::string("(1 - 1e-40)*")))
            .results.at(0);
    EXPECT_EQ(cut.verdict, Verdict::refuted) << name;
    EXPECT_EQ(witness_of(cut, "n"), n) << name;
  }
}

// The mean of the identity and a quarter turn shortens each vector by sqrt(2). For it x(2) - y(1)
// has the length 1/2, and so has r(1).
TEST(Papers, TheOtherTightBoundsAreAttained) {
  const std::string kim =
      changed(paper("accelerated-proximal-point"), R"([["4/5", "-2/5"], ["2/5", "4/5"]])",
              R"([["1/2", "-1/2"], ["1/2", "1/2"]])");
  EXPECT_EQ(value_of(kim, "2*norm(x(2) - y(1))"), "1");
  EXPECT_EQ(value_of(paper("constant-step"), "r(1)^2 - (2*g - 1)^2*R^2"), "0");
  const std::string turn =
      changed(paper("constant-step"), "matrix = -1 }\np = [0]\nx0 = [1]\ng = \"9/10\"",
              "matrix = [[0, -1], [1, 0]] }\np = [0, 0]\nx0 = [1, 0]\ng = \"1/2\"");
  EXPECT_EQ(value_of(turn, "r(1)^2 - (1/2)/(2*4*g*(1 - g))*R^2"), "0");
}

TEST(Papers, AreListedWithTheirSources) {
  const nlohmann::json listed = program({"list", "--json"}).json()["papers"];
  ASSERT_EQ(listed.size(), 13U);
  EXPECT_TRUE(mentions(program({"list"}).out, {listed[5]["name"], "Lieder, 2021"}));
  EXPECT_TRUE(
      mentions(program({"list", "--paper", "halpern"}).out, {"Lieder, 2021", "PEPit", "residual"}));
}

TEST(Papers, TikhonovMannHasTheValuesOfItsFile) {
  EXPECT_EQ(value_of(paper("tikhonov-mann"), "[Sigma(0), Sigma(1), Phi(0)]"), "142, 574, 2303");
}

TEST(Papers, XusIterationAsAUserWritesItHasTheOrbitOfTheReferenceInstance) {
  EXPECT_EQ(iterate(Instance::from_text(paper("xu")), {40, true}).x,
            iterate(Instance::from_text(reference), {40, true}).x);
}

TEST(Papers, MomentumIsCheckedForAThousandSteps) {
  for (const char* name : {"accelerated-proximal-point", "fast-proximal-gradient"}) {
    const Result result = check(Instance::from_text(paper(name))).results.at(0);
    EXPECT_EQ(result.verdict, Verdict::checked) << name;
    EXPECT_GE(std::stol(result.range.at(0).last), 1000) << name;
  }
}

// There x(n) = 1/(n+1), and the window from N to N + 10 has the drop 10/((N+1)(N+11)). That is at
// most 1/100 from N = 27 on: 28 * 38 > 1000 > 27 * 37.
TEST(Papers, MetastabilityIsAboutTheSequenceX) {
  EXPECT_EQ(value_of(paper("monotone-convergence"), "metastable(f, 1/100)", {"f(j)=j+10"}), "27");
}

}  // namespace

}  // namespace ratecheck::test
