// The solver, against brute force and the optimality conditions in Boost's rationals, which share
// no code with it.
#include "ratecheck/solve.hpp"

#include <random>

#include "ratecheck/rational.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

using Row = std::vector<Rational>;
using Rows = std::vector<Row>;
using Texts = std::vector<std::string>;

Rational inner(const Row& a, const Row& b) {
  Rational sum = 0;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) sum += a[i] * b[i];
  return sum;
}

Row numbers(const Texts& texts) {
  Row row;
  for (const std::string& text : texts) row.push_back(parse_rational(text));
  return row;
}

std::string listed(const Row& row) {
  std::string text;
  for (const Rational& entry : row) text += "'" + entry.str() + "',";
  return "[" + text + "]";
}

// Minimise <Ax, x>/2 - <x, u> over normals[i].x <= offsets[i].
struct Polyhedral {
  Rows A;
  Row u;
  Rows normals;
  Row offsets;

  [[nodiscard]] Instance instance(const std::string& more_maps = "") const {
    std::string text = "u = " + listed(u) + "\nA = [";
    for (const Row& row : A) text += listed(row) + ",";
    text += "]\n";
    for (std::size_t i = 0; i < normals.size(); ++i) {
      text += "[[map]]\ntype = 'halfspace'\nnormal = " + listed(normals[i]) + "\noffset = '" +
              offsets[i].str() + "'\n";
    }
    return Instance::from_text(text + more_maps);
  }

  [[nodiscard]] bool admits(const Row& x) const {
    for (std::size_t i = 0; i < normals.size(); ++i) {
      if (inner(normals[i], x) > offsets[i]) return false;
    }
    return true;
  }
};

// Each row ends in its right-hand side.
std::optional<Row> gauss_jordan(Rows system) {
  for (std::size_t k = 0; k < system.size(); ++k) {
    std::size_t pivot = k;
    while (pivot < system.size() && system[pivot][k] == 0) ++pivot;
    if (pivot == system.size()) return std::nullopt;
    std::swap(system[k], system[pivot]);
    for (std::size_t i = 0; i < system.size(); ++i) {
      if (i == k || system[i][k] == 0) continue;
      const Rational factor = system[i][k] / system[k][k];
      for (std::size_t j = k; j <= system.size(); ++j) system[i][j] -= factor * system[k][j];
    }
  }
  Row x;
  for (std::size_t k = 0; k < system.size(); ++k) x.push_back(system[k].back() / system[k][k]);
  return x;
}

// The feasible point of least objective among the minimisers over each set of rows as equations.
std::optional<Row> brute_force(const Polyhedral& problem) {
  const std::size_t d = problem.u.size();
  std::optional<std::pair<Rational, Row>> best;
  for (unsigned subset = 0; subset < 1U << problem.normals.size(); ++subset) {
    const std::size_t count = std::popcount(subset);
    if (count > d) continue;
    Rows system = problem.A;
    for (std::size_t i = 0; i < problem.normals.size(); ++i) {
      if ((subset >> i & 1) == 0) continue;
      for (std::size_t j = 0; j < d; ++j) system[j].push_back(problem.normals[i][j]);
      system.emplace_back(problem.normals[i]).resize(d + count);
      system.back().push_back(problem.offsets[i]);
    }
    for (std::size_t j = 0; j < d; ++j) system[j].push_back(problem.u[j]);
    std::optional<Row> x = gauss_jordan(system);
    if (!x || !problem.admits(*x)) continue;
    x->resize(d);
    Rational value = -inner(problem.u, *x);
    for (std::size_t j = 0; j < d; ++j) value += (*x)[j] * inner(problem.A[j], *x) / 2;
    if (!best || value < best->first) best = {value, *x};
  }
  return best ? std::optional(best->second) : std::nullopt;
}

void expect_optimal(const Polyhedral& problem, const Optimum& optimum) {
  const Row x = numbers(optimum.x);
  EXPECT_TRUE(problem.admits(x));
  Row gradient;
  for (std::size_t j = 0; j < x.size(); ++j)
    gradient.push_back(inner(problem.A[j], x) - problem.u[j]);
  for (const ActiveConstraint& active : optimum.multipliers.value()) {
    const Rational m = parse_rational(active.multiplier);
    EXPECT_GT(m, 0);
    EXPECT_EQ(inner(problem.normals[active.map], x), problem.offsets[active.map]);
    for (std::size_t j = 0; j < x.size(); ++j) gradient[j] += m * problem.normals[active.map][j];
  }
  EXPECT_EQ(gradient, Row(x.size()));
}

// Adds up the terms "m * (..., from T_i)" of the message.
void expect_farkas(const Polyhedral& problem, const std::string& message) {
  Row normal(problem.u.size());
  Rational offset = 0;
  for (std::size_t at = 0; (at = message.find(" * (", at + 1)) != std::string::npos;) {
    const std::size_t start = message.rfind(' ', at - 1);
    const Rational m = parse_rational(message.substr(start, at - start));
    const std::size_t i = std::stoul(message.substr(message.find("T_", at) + 2));
    EXPECT_GT(m, 0);
    for (std::size_t j = 0; j < normal.size(); ++j) normal[j] += m * problem.normals[i][j];
    offset += m * problem.offsets[i];
  }
  EXPECT_EQ(normal, Row(normal.size())) << message;
  EXPECT_LT(offset, 0) << message;
}

class Draw {
 public:
  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }

  Row nonzero(std::size_t d, int size) {
    Row row(d);
    while (row == Row(d)) {
      for (Rational& entry : row) entry = between(-size, size);
    }
    return row;
  }

  // A is diagonally dominant.
  Polyhedral problem(std::size_t d, std::size_t rows, int size) {
    Polyhedral drawn{Rows(d, Row(d)), nonzero(d, 4 * size)};
    for (std::size_t i = 0; i < d; ++i) {
      drawn.A[i][i] = static_cast<int>(d) + between(0, 3);
      for (std::size_t j = 0; j < i; ++j) drawn.A[i][j] = drawn.A[j][i] = between(-1, 1);
    }
    while (drawn.normals.size() < rows) {
      drawn.normals.push_back(nonzero(d, size));
      drawn.offsets.emplace_back(between(-1, 1));
    }
    return drawn;
  }

 private:
  std::mt19937 engine_{7};
};

// Such small integers give many repeated, opposite and dependent rows, and many through one point.
// `distort` then changes each problem.
void compare_with_brute_force(int cases, const std::function<void(Polyhedral&, Draw&)>& distort) {
  Draw draw;
  int feasible = 0;
  for (int i = 0; i < cases; ++i) {
    Polyhedral problem = draw.problem(draw.between(1, 3), draw.between(1, 6), draw.between(1, 2));
    distort(problem, draw);
    SCOPED_TRACE("case " + std::to_string(i));
    const std::optional<Row> expected = brute_force(problem);
    if (!expected) {
      expect_farkas(problem, error_of([&] { solve(problem.instance()); }));
      continue;
    }
    ++feasible;
    const Optimum optimum = solve(problem.instance());
    EXPECT_EQ(numbers(optimum.x), *expected);
    expect_optimal(problem, optimum);
  }
  EXPECT_GT(feasible, cases / 4);
  EXPECT_LT(feasible, cases - cases / 20);
}

TEST(Solve, AgreesWithBruteForceOnDegenerateProblems) {
  compare_with_brute_force(250, [](Polyhedral&, Draw&) {});
}

TEST(Solve, AgreesWithBruteForceWhereFloatingPointSeesTies) {
  const Rational tiny = parse_rational("1e-40");
  compare_with_brute_force(60, [&](Polyhedral& problem, Draw& draw) {
    for (Rational& offset : problem.offsets) offset += tiny * draw.between(-1, 1);
    problem.normals[0][0] += tiny;
  });
}

TEST(Solve, AgreesWithBruteForceWhereFloatingPointOverflows) {
  const Rational huge = parse_rational("1e310");
  compare_with_brute_force(60, [&](Polyhedral& problem, Draw&) {
    for (Rational& entry : problem.u) entry *= huge;
  });
}

// The solution is planted: 150 of the 300 rows pass through it, and u comes from 60 of those.
TEST(Solve, FindsAPlantedSolutionAmongHundredsOfDenseRows) {
  Draw draw;
  Polyhedral problem = draw.problem(100, 300, 99);
  const Row planted = draw.nonzero(100, 9);
  for (std::size_t j = 0; j < 100; ++j) problem.u[j] = inner(problem.A[j], planted);
  for (std::size_t i = 0; i < 300; ++i) {
    problem.offsets[i] = inner(problem.normals[i], planted) + (i % 2 == 0 ? 0 : draw.between(1, 9));
    const int m = i % 2 == 0 && i < 120 ? draw.between(1, 9) : 0;
    for (std::size_t j = 0; j < 100; ++j) problem.u[j] += m * problem.normals[i][j];
  }
  EXPECT_EQ(numbers(solve(problem.instance()).x), planted);
}

TEST(Solve, ProvesALargeProblemInfeasible) {
  Draw draw;
  Polyhedral problem = draw.problem(30, 120, 9);
  problem.offsets.assign(120, -1);
  expect_farkas(problem, error_of([&] { solve(problem.instance()); }));
}

TEST(Solve, TakesEveryKindOfMap) {
  // The projection of u on x = y, z <= 1 and w = 2.
  const Optimum optimum = solve(Instance::from_text(R"(A = 1
u = [1, 3, 5, 0]
map = [{type = "affine", matrix = [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]},
       {type = "box", upper = ["inf", "inf", 1, "inf"], relax = 0.5}, {type = "identity"},
       {type = "hyperplane", normal = [0, 0, 0, 1], offset = 2}])"));
  EXPECT_EQ(optimum.x, (Texts{"2", "2", "1", "2"}));
  EXPECT_EQ(optimum.objective.value, "-13/2");
  EXPECT_EQ(solve(Instance::from_file(example("reference"))).objective.value, "-67/50");
}

std::string ball(const std::string& center, const std::string& radius) {
  return "[[map]]\ntype = 'ball'\ncenter = [" + center + "]\nradius = " + radius + "\n";
}

std::string above(const std::string& height) {
  return "[[map]]\ntype = 'halfspace'\nnormal = [0, -1]\noffset = -" + height + "\n";
}

Optimum projection(const std::string& point, const std::string& maps) {
  return solve(Instance::from_text("A = 1\nu = [" + point + "]\n" + maps));
}

// Within 10^-60, from the integer square root.
Rational root(const Rational& square) {
  const boost::multiprecision::cpp_int scale = pow(boost::multiprecision::cpp_int(10), 60);
  const boost::multiprecision::cpp_int whole = boost::multiprecision::cpp_int(numerator(square)) *
                                               scale * scale /
                                               boost::multiprecision::cpp_int(denominator(square));
  return Rational(boost::multiprecision::cpp_int(sqrt(whole))) / Rational(scale);
}

void expect_encloses(const Optimum& optimum, const Row& solution, const Row& u) {
  EXPECT_FALSE(optimum.exact);
  Row error = numbers(optimum.x);
  for (std::size_t i = 0; i < error.size(); ++i) error[i] -= solution[i];
  const Rational radius = parse_rational(optimum.radius);
  EXPECT_LE(inner(error, error), radius * radius);
  EXPECT_LT(radius * radius, parse_rational("1e-30") * inner(solution, solution)) << optimum.radius;
  const Rational objective = inner(solution, solution) / 2 - inner(u, solution);
  EXPECT_LE(parse_rational(optimum.objective.lower), objective);
  EXPECT_GE(parse_rational(optimum.objective.upper), objective);
}

TEST(SolveWithBalls, EnclosesIrrationalSolutions) {
  const Rational half(Rational(1) / 2);
  expect_encloses(projection("1, 1", ball("0, 0", "1")), {root(half), root(half)}, {1, 1});
  expect_encloses(projection("5, 0", ball("0, 0", "1") + above("0.5")), {root(3) / 2, half},
                  {5, 0});
  expect_encloses(projection("0, 9", ball("-1, 0", "2") + ball("1, 0", "2")), {0, root(3)}, {0, 9});
  expect_encloses(projection("0, 0", ball("1e9, 1e9", "1")), Row(2, 1'000'000'000 - root(half)),
                  {0, 0});
  const Rational small = parse_rational("1e-20");
  expect_encloses(projection("1, 1", ball("0, 0", "1e-20")), Row(2, small * root(half)), {1, 1});
}

TEST(SolveWithBalls, EnclosesTheTipOfAThinLens) {
  const Rational radius = parse_rational("1.00000000000000000001");
  const std::string lens =
      ball("-1, 0", "1.00000000000000000001") + ball("1, 0", "1.00000000000000000001");
  expect_encloses(projection("0, 9", lens), {0, root(radius * radius - 1)}, {0, 9});
}

TEST(SolveWithBalls, IsExactWhereTheSolutionIsRational) {
  EXPECT_EQ(projection("1, 2", ball("0, 0", "5")).x, (Texts{"1", "2"}));
  EXPECT_EQ(projection("6, 8", ball("0, 0", "5")).x, (Texts{"3", "4"}));
  EXPECT_EQ(projection("6, 8", ball("1, 2", "0")).x, (Texts{"1", "2"}));
  // u - Ax = 2x at x = (3, 4)
  const Optimum optimum =
      solve(Instance::from_text("A = [[1, 0], [0, 7]]\nu = [9, 36]\n" + ball("0, 0", "5")));
  EXPECT_EQ(optimum.x, (Texts{"3", "4"}));
  EXPECT_EQ(optimum.multipliers->at(0).multiplier, "2");
}

TEST(SolveWithBalls, FindsThePointAtWhichSetsTouch) {
  EXPECT_EQ(projection("7, 1", ball("0, 0", "2") + ball("3, 4", "3")).x, (Texts{"6/5", "8/5"}));
  EXPECT_EQ(projection("7, 1", ball("0, 0", "2") + above("2")).x, (Texts{"0", "2"}));
  // Any two of these overlap.
  const Optimum optimum =
      projection("7, 1", ball("3, 4", "5") + ball("-3, 4", "5") + ball("0, -2", "2"));
  EXPECT_EQ(optimum.x, (Texts{"0", "0"}));
  EXPECT_TRUE(optimum.exact);
  EXPECT_FALSE(optimum.multipliers);
}

TEST(SolveWithBalls, RefusesSetsThatMissEachOtherByAnyMargin) {
  const std::string less = "1." + std::string(90, '9');
  for (const std::string& maps :
       {ball("0, 0", "1") + ball("3, 4", "1"), ball("0, 0", less) + ball("3, 4", "3"),
        ball("0, 0", less) + above("2"), ball("0, 0", "1") + ball("3, 4", "0"),
        ball("3, 4", "5") + ball("-3, 4", "5") + ball("0, -2", less)}) {
    EXPECT_TRUE(mentions(error_of([&] { projection("7, 1", maps); }), {"infeasible", "0 <= -"}));
  }
}

// With a ball around the origin, x* minimises over the rows alone for A + lambda I, with the least
// lambda >= 0 that puts it in the ball. Its norm falls with lambda, so bisection finds it.
TEST(SolveWithBalls, AgreesWithBisectionOnTheMultiplier) {
  Draw draw;
  int enclosed = 0;
  for (int i = 0; i < 12; ++i) {
    Polyhedral problem = draw.problem(draw.between(2, 3), 2, 5);
    problem.offsets = {Rational(draw.between(0, 1)), Rational(1)};
    const Optimum optimum =
        solve(problem.instance(ball(problem.u.size() == 2 ? "0, 0" : "0, 0, 0", "1")));
    Rational lambda = 0;
    Row x;
    for (Rational step = 32; step > Rational(1) / (1L << 30); step /= 2) {
      Polyhedral shifted = problem;
      for (std::size_t j = 0; j < problem.u.size(); ++j) shifted.A[j][j] += lambda + step;
      x = brute_force(shifted).value();
      if (inner(x, x) > 1) lambda += step;
    }
    for (std::size_t j = 0; j < x.size(); ++j)
      EXPECT_LT(abs(x[j] - parse_rational(optimum.x[j])), parse_rational("1e-7")) << i;
    EXPECT_LT(parse_rational(optimum.radius), parse_rational("1e-15")) << i;
    enclosed += optimum.exact ? 0 : 1;
  }
  EXPECT_GT(enclosed, 5);
}

TEST(SolveCommand, PrintsAnEnclosureInTheFilesOwnSense) {
  const Scratch scratch;
  const std::string path =
      scratch.write("disc.toml", "A = 1\nu = [1, 1]\n[program]\nsense = 'max'\nconstant = 0.5\n" +
                                     ball("0, 0", "1"));
  const nlohmann::json json = program({"solve", path, "--json"}).json();
  EXPECT_EQ(json["exact"], false);
  EXPECT_LT(parse_rational(json["lower"]), root(2));
  EXPECT_GT(parse_rational(json["upper"]), root(2));
  EXPECT_TRUE(mentions(program({"solve", path}).out,
                       {"maximum between 1.41421356237309", "x[1]  0.70710678118654"}));
}

TEST(SolveCommand, RefusesLabelsThatDoNotFit) {
  for (const auto& [line, cause] :
       {std::pair("columns = ['a']", "give 2"), std::pair("negated = [1]", "from 0 to 0"),
        std::pair("sense = 'up'", "unknown sense")}) {
    const std::string maps = ball("0, 0", "1") + "[program]\n" + line;
    EXPECT_TRUE(mentions(error_of([&] { projection("1, 1", maps); }), {cause}));
  }
}

}  // namespace
}  // namespace ratecheck::test
