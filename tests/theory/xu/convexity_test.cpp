// Hessians that are definite only along the equations, and the refusal of all other ones.
#include "ratecheck/rational.hpp"
#include "ratecheck/solve.hpp"
#include "support/certificates.hpp"
#include "support/planted.hpp"

namespace ratecheck::test {
namespace {

std::string summary_of(const std::string& text) {
  const Optimum optimum = solve(Instance::from_text(text));
  std::string summary = optimum.objective.value + " at " + join(optimum.x, " ");
  for (const ActiveConstraint& active : optimum.multipliers.value())
    summary += ", " + active.name + active.relation + active.bound + ": " + active.multiplier;
  return summary;
}

std::string why_unsolved(const std::string& text) {
  return error_of([&]() -> void { solve(Instance::from_text(text)); });
}

// Two free columns x and y.
std::string two_columns(const std::string& rows, const std::string& columns,
                        const std::string& sides, const std::string& hessian) {
  return "ROWS\n N f\n" + rows + "COLUMNS\n" + columns + "RHS\n" + sides +
         "BOUNDS\n FR b x\n FR b y\nQUADOBJ\n" + hessian + "ENDATA\n";
}

// a^2 - 4a with a + s = 1: the gradient (-2, 0) at (1, 0) is -2 (1, 1) + 2 (0, 1).
TEST(Convexity, ASlackColumnIsSolvedAndChecked) {
  const std::string path = source_file("tests/cases/slack-column.qps");
  EXPECT_EQ(summary_of(contents_of(path)), "-3 at 1 0, total=1: 2, s>=0: 2");
  for (const char* command : {"solve", "check"}) {
    const Outcome outcome = program({command, path});
    EXPECT_EQ(outcome.code, 0);
    EXPECT_TRUE(mentions(outcome.err, {"warning", "slack-column.qps:10:", "squared residual"}));
  }
  const Report report = check(Instance::from_file(path), {}, {.ids = {"lemma1"}});
  EXPECT_TRUE(mentions(report.hypotheses.at(0).evidence, {"squared residual"}));
  EXPECT_EQ(summary_of(report.instance), summary_of(contents_of(path)));
  EXPECT_TRUE(certifies(one_claim(contents_of(path), "show = 'xstar[0] == 1'"), "proved"));
}

TEST(Convexity, KeepsTheSenseAndTheConstant) {
  // 5 - x^2 + 2y with 2x + 2y = 6 is 11 - 2x - x^2. At (-1, 4) its gradient is (2, 2).
  EXPECT_EQ(summary_of("OBJSENSE MAX\n" +
                       two_columns(" E r\n", " x r 2\n y r 2 f 2\n", " b r 6 f -5\n", " x x -2\n")),
            "12 at -1 4, r=6: 1");
}

TEST(Convexity, FindsEquationsInEveryForm) {
  // x^2 + 3y with y = 2
  EXPECT_EQ(summary_of("ROWS\n N f\nCOLUMNS\n x f 0\n y f 3\nBOUNDS\n FX b y 2\nQUADOBJ\n x x "
                       "2\nENDATA\n"),
            "6 at 0 2, y>=2: 3");
  EXPECT_EQ(summary_of(two_columns(" L up\n G down\n", " x f 0\n y f 3 up 2\n y down 3\n",
                                   " b up 4 down 6\n", " x x 2\n")),
            "6 at 0 2, down>=6: 1");
  // A linear objective, x + 3y, on the single point (2, 1): (1, 3) = 2 (1, 1) - (1, -1).
  EXPECT_EQ(summary_of(two_columns(" E sum\n E gap\n",
                                   " x f 1 sum 1\n x gap 1\n y f 3 sum 1\n y gap -1\n",
                                   " b sum 3 gap 1\n", "")),
            "5 at 2 1, sum=3: -2, gap=1: 1");
}

TEST(Convexity, AnIndefiniteHessianMayBeDefiniteAlongTheEquations) {
  // x^2/2 + 10^9 xy with y = 1, which takes a factor above 10^18.
  EXPECT_EQ(summary_of(two_columns(" E r\n", " x f 0\n y r 1\n", " b r 1\n", " x x 1\n x y 1e9\n")),
            "-500000000000000000 at -1000000000 1, r=1: 1000000000000000000");
}

TEST(Convexity, ADefiniteHessianIsLeftAsItIs) {
  const std::string text = two_columns(" E r\n", " x r 1\n y r 1\n", "", " x x 1\n y y 1e-30\n");
  EXPECT_TRUE(Instance::from_text(text).warnings().empty());
  EXPECT_EQ(solve(Instance::from_text(text)).penalty, "0");
}

TEST(Convexity, TheWitnessOfARefusalKeepsTheEquations) {
  const auto with = [](const std::string& hessian) -> std::string {
    return why_unsolved(two_columns(" E r\n", " x r 1\n y r -1\n", "", hessian));
  };
  EXPECT_TRUE(mentions(with(" x x 1\n y y -1\n"), {"singular even along", "v = [1, 1]"}));
  EXPECT_TRUE(mentions(with(""), {"singular even along", "v = [1, 1]", "another problem"}));
  EXPECT_TRUE(mentions(with(" x x 1\n y y -3\n"), {"v = [1, 1], <Av, v>/|v|^2 = -1"}));
  // Two sides that are apart make no equation.
  EXPECT_TRUE(mentions(why_unsolved(two_columns(" L up\n G down\n", " x f 0\n y up 1 down 1\n",
                                                " b up 1e-40\n", " x x 2\n")),
                       {"singular", "v = [0, 1]"}));
  EXPECT_TRUE(mentions(
      why_unsolved(two_columns(" E r\n E s\n", " x f 0\n y r 1 s 1\n", " b r 1\n", " x x 2\n")),
      {"infeasible"}));
}

TEST(Convexity, AConcaveObjectiveAsksForTheSense) {
  const std::string concave = why_unsolved(contents_of(source_file("tests/cases/concave.mps")));
  EXPECT_TRUE(mentions(concave, {":10:", "OBJSENSE MAX"}));
  EXPECT_FALSE(mentions(concave, {"3 I"}));
  const auto with = [](const std::string& sense, const std::string& hessian) -> std::string {
    return why_unsolved(sense + two_columns("", " x f 1\n y f 1\n", "", hessian));
  };
  EXPECT_TRUE(mentions(with("OBJSENSE MAX\n", " x x 1\n y y 1\n"), {"OBJSENSE MIN"}));
  EXPECT_TRUE(mentions(with("", " x x -1\n"), {"OBJSENSE MAX"}));
  EXPECT_FALSE(mentions(with("", " x x 1\n y y -1\n"), {"OBJSENSE"}));
}

TEST(Convexity, AnInstanceFileIsSolvedButKeepsItsOwnOrbit) {
  const std::string map = "\n[[map]]\ntype = 'hyperplane'\nnormal = [1, 1]\noffset = 1\n";
  const std::string singular = "A = [[2, 0], [0, 0]]\nu = [4, 0]" + map;
  EXPECT_EQ(summary_of(singular), "-4 at 2 -1");
  const Scratch scratch;
  EXPECT_TRUE(mentions(program({"solve", scratch.write("a.toml", singular)}).out, {"residual"}));
  // That is (x + y - 1)^2/2 more, up to a constant.
  EXPECT_TRUE(mentions(error_of([&]() -> void { check(Instance::from_text(singular)); }),
                       {"A = [[3, 1], [1, 1]] and u = [5, 1]", "changes the orbit"}));
}

TEST(Convexity, FindsPlantedSolutionsWithTheirMultipliers) {
  for (unsigned seed = 0; seed <= 12; ++seed) {
    // The last is as large as the largest such problem of Maros and Meszaros.
    const PlantedProgram planted =
        seed < 12 ? plant_program(8 + 2 * seed, 2 + seed, seed) : plant_program(133, 77, seed);
    const Optimum optimum = solve(Instance::from_text(planted.qps));
    EXPECT_EQ(parse_rational(optimum.objective.value) * 1'000'000, planted.optimum);
    for (std::size_t j = 0; j < planted.x.size(); ++j)
      EXPECT_EQ(optimum.x[j], std::to_string(planted.x[j]));
    std::vector<std::int64_t> rows(planted.row_multipliers.size());
    std::vector<std::int64_t> bounds(planted.x.size());
    for (const ActiveConstraint& active : optimum.multipliers.value()) {
      const Rational millionths = parse_rational(active.multiplier) * 1'000'000;
      EXPECT_EQ(denominator(millionths), 1);
      (active.name[0] == 'r' ? rows : bounds).at(std::stoul(active.name.substr(1))) =
          numerator(millionths).convert_to<std::int64_t>();
    }
    EXPECT_EQ(rows, planted.row_multipliers);
    EXPECT_EQ(bounds, planted.bound_multipliers);
  }
}

}  // namespace
}  // namespace ratecheck::test
