// Each class of `let`: a member is proved, and anything else is refused with a witness.
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

void expect_proved(const SchemeText& scheme) {
  const Report report = check_scheme(scheme.text());
  EXPECT_FALSE(report.hypotheses.empty());
  for (const Hypothesis& hypothesis : report.hypotheses)
    EXPECT_EQ(hypothesis.status, Hypothesis::Status::proved) << hypothesis.name << "\n"
                                                             << scheme.values;
}

// The entry holds of the first value, and is false of the second.
void expect_boundary(const std::string& let, const std::string& member, const std::string& other,
                     const std::vector<std::string>& witness = {}, const std::string& norm = "") {
  expect_proved({.let = let, .values = member, .norm = norm});
  const std::string refusal = refusal_of({.let = let, .values = other, .norm = norm});
  EXPECT_TRUE(mentions(refusal, {"instance:", "hypothesis"})) << other;
  EXPECT_TRUE(mentions(refusal, witness)) << other;
}

std::string linear(const std::string& name, const std::string& matrix) {
  return name + " = {type = 'affine', matrix = " + matrix + "}\n";
}

TEST(Let, NumbersAndConditions) {
  expect_boundary("'c in interval(0, 1)'", "c = 1", "c = '1 + 1e-40'");
  expect_boundary("'c in reals', 'c < 1'", "c = '1 - 1e-40'", "c = 1");
  expect_boundary("'v in space', 'K >= norm(v)'", "v = [3, 4]\nK = 5", "v = [3, 4]\nK = 4", {"5"});
  EXPECT_EQ(value_of(SchemeText{"'v in space', 'K >= norm(v)'", "v = [1, 1]"}.text(), "K"), "2");
  EXPECT_EQ(value_of(SchemeText{"'v in space', 'K > norm(v)'", "v = [3, 4]"}.text(), "K"), "6");
  expect_boundary("'A in symmetric_matrices', 'I <= A'", "A = [[2, 1], [1, 2]]",
                  "A = [[2, 1], [1, '1.99']]");
}

TEST(Let, SequencesAreBoundedAtEveryIndex) {
  expect_boundary("'a in sequences(0, 1)'", "a = 'n/(n+1)'", "a = 'n/1000000000000'",
                  {"1000000000001"});
  expect_boundary("'a in sequences(0, inf)'", "a = {head = [0, 7], formula = 'n - 2'}",
                  "a = {head = [0], formula = 'n - 2'}", {"n = 1 "});
  expect_boundary("'a in sequences(0, 1)', 'all(n >= 0, a(n) > 0)'", "a = '1/(n+1)'",
                  "a = '(n - 9)^2/(n^2 + 81)'", {"9"});
  expect_boundary("'v in space', 'e in vector_sequences(1/(n+1))'",
                  "v = ['3/5', '4/5']\ne = 'v/(n+1)'", "v = ['3/5', '4/5']\ne = 'v/(n/2+1)'",
                  {"n = 1 "});
}

TEST(Let, AClassIsProvedInTheInstancesOwnNorm) {
  const std::string rotation = linear("T", "[['3/5', '-4/5'], ['4/5', '3/5']]");
  const std::string rows = linear("T", "[[1, 0], [1, 0]]");
  const std::string columns = linear("T", "[[1, 1], [0, 0]]");
  expect_boundary("'T in nonexpansive'", rotation, rows, {"lipschitz"}, "l2");
  expect_boundary("'T in nonexpansive'", columns, rotation, {"7/5"}, "l1");
  expect_boundary("'T in nonexpansive'", rows, columns, {"lipschitz(2)"}, "linf");
  expect_boundary("'T in nonexpansive'", "T = {type = 'box', lower = [0, 0], upper = [1, 1]}",
                  "T = {type = 'halfspace', normal = [1, 2], offset = 0}", {}, "linf");
}

TEST(Let, ClassesOfMaps) {
  const std::string v = "v = [0]\n";
  expect_boundary("'v in space', 'T in lipschitz(2)'",
                  v + "T = {type = 'piecewise', points = [[0, 0], [1, 2], [2, 0]]}",
                  v + "T = {type = 'piecewise', points = [[0, 0], [1, 2], [2, '-1e-30']]}");
  expect_boundary("'T in firmly_nonexpansive'", linear("T", "[['1/2', '-1/2'], ['1/2', '1/2']]"),
                  linear("T", "[[0, -1], [1, 0]]"));
  expect_boundary("'T in projections'", "T = {type = 'ball', center = [0], radius = 1}",
                  "T = {type = 'ball', center = [0], radius = 1, relax = '1/2'}");
  expect_boundary("'v in space', 'T in families(nonexpansive)'",
                  v + "T = [{type = 'identity'}, {type = 'affine', matrix = -1}]",
                  v + "T = [{type = 'identity'}, {type = 'affine', matrix = -2}]");
  expect_boundary("'F in monotone'", linear("F", "[[0, 5], [-5, 0]]"),
                  linear("F", "[[0, 5], [-4, 0]]"));
}

TEST(Let, ClassesOfFunctions) {
  const auto separable = [](const std::string& points) {
    return "v = [0]\nf = {type = 'separable', points = " + points + "}";
  };
  const std::string kink = separable("[[-1, -1], [0, -1], [0, 1], [1, 1]]");
  expect_boundary("'v in space', 'f in convex'", kink, separable("[[0, 0], [1, 1], [2, 0]]"));
  expect_boundary("'v in space', 'f in smooth_convex(0, 1)'", separable("[[0, 0], [1, 1], [2, 1]]"),
                  kink);
  expect_boundary("'f in quadratics(1, 3)'", "f = {type = 'quadratic', matrix = [[2, 1], [1, 2]]}",
                  "f = {type = 'quadratic', matrix = [[2, 1], [1, 3]]}");
}

TEST(Let, SpecialPointsAreProvedOrFound) {
  const std::string T = "T = {type = 'affine', matrix = '1/2', shift = [1, 2]}\n";
  const std::string fixed = "'T in nonexpansive', 'p in fixed_points(T)'";
  expect_boundary(fixed, T + "p = [2, 4]", T + "p = [2, 5]", {"[2, 4]"});
  EXPECT_EQ(value_of(SchemeText{fixed, T}.text(), "p"), "2, 4");
  EXPECT_EQ(value_of(SchemeText{"'T in monotone', 'p in zeros(T)'", T}.text(), "p"), "-2, -4");
  // (y^2/2 - 3 y) on y <= 1 is least at 1.
  const std::string sum =
      "f = {type = 'quadratic', matrix = 1, vector = [3]}\n"
      "h = {type = 'indicator', set = {type = 'box', lower = ['-inf'], upper = [1]}}\n";
  const std::string least = "'f in convex', 'h in convex', 'p in minimisers(f, h)'";
  expect_boundary(least, sum + "p = [1]", sum + "p = [0]");
  expect_boundary(least, sum + "p = [1]", sum + "p = [3]");
  EXPECT_EQ(value_of(SchemeText{least, sum}.text(), "p"), "1");
}

TEST(Let, WhatCouldBeMisreadIsRefused) {
  const std::string box = "{type = 'indicator', set = {type = 'box', upper = 0}}";
  for (const auto& [let, values, cause] : std::initializer_list<std::array<std::string, 3>>{
           {"'a in sequences(0, 300)'", "a = 'settled(m, m != 500)'", "horizon"},
           {"'inf in reals', 'c in interval(0, inf)'", "inf = 1\nc = 2", "belongs to the language"},
           {"'n in reals', 'e in vector_sequences(n)'", "n = 0\ne = '[n]'", "is the index"},
           {"'e in vector_sequences(1)'", "e = 'if(n < 9, [0, 0], [0, 0, 0])'", "has 3 entries"},
           {"'a in sequences(0, 1)', 'a_n > 0'", "a = 0", "reads like a term of 'a'"},
           {"'a₀ >= 1/2', 'a in sequences(0, 1)'", "a = 0", "reads like a term of 'a'"},
           {"'x > 0'", "", "reads like a term of 'x'"},
           {"'f in smooth_convex(-1, 1)'", "f = {type = 'quadratic', matrix = -1}", "hypothesis"},
           {"'f in convex', 'a in sequences(0, inf)'", "f = " + box + "\na = 'f([1])'",
            "must be finite"}})
    EXPECT_TRUE(mentions(refusal_of({let, values}), {cause})) << let;
}

TEST(Let, TheDimensionMayComeFromAFormula) {
  EXPECT_EQ(
      value_of(SchemeText{"'e in vector_sequences(1)'", "e = '[0, 0, 1/(n+1)]'"}.text(), "dim"),
      "3");
}

TEST(Let, InfinityIsNoLargeNumber) {
  for (const char* show : {"exp(f(y)) < f(y)", "running_max(g, 10^8) < g(4999)",
                           "iterate(m, 2^70, 20, m + f(y)) < f(y)"}) {
    const SchemeText scheme{
        .let = "'f in convex', 'y in space'",
        .values = "y = [1]\nf = {type = 'indicator', set = {type = 'box', upper = 0}}",
        .claim = "where = {'g(j)' = 'f(y)'}\nshow = '" + std::string(show) + "'"};
    const Scratch scratch;
    const Outcome outcome = program({"check", scratch.write("s.toml", scheme.text()), "--json"});
    EXPECT_NE(outcome.code, 0) << show << outcome.out;
  }
}

// The orbit stays at 1, though each part leaves the range of a double.
TEST(Let, ADeepCompositionLosesNothing) {
  std::string map = "{type = 'ball', center = [0], radius = '1e200'}";
  for (int depth = 0; depth < 6; ++depth)
    map = "{type = 'composition', maps = [{type = 'affine', matrix = '1e-29'}, " + map +
          ", {type = 'affine', matrix = '1e29'}]}";
  const SchemeText scheme{"'T in nonexpansive', 'x0 in space'", "x0 = [1]\nT = " + map,
                          "'x(0)' = 'x0'\n'x(n+1)' = 'T(x(n))'",
                          "for = ['n >= 1']\nshow = 'norm(x(n)) <= 1/2'"};
  EXPECT_EQ(check_scheme(scheme.text()).results.at(0).verdict, Verdict::refuted);
}

// A false class must neither refute a claim nor shrink a radius.
TEST(Let, AFailureThatRestsOnAnAssumptionIsUndecided) {
  SchemeText scheme{"'a in sequences(0, 1)'", "a = 'if(ln(n + 1) < 100, 1/2, 2)'",
                    "'x(0)' = '1'\n'x(n+1)' = 'a(n)*x(n)'"};
  const Result passed = check_scheme(scheme.text()).results.at(0);
  EXPECT_EQ(passed.verdict, Verdict::checked);
  EXPECT_EQ(passed.assumed.size(), 1);
  scheme.claim = "for = ['n >= 0']\nshow = 'x(n) >= 1/100'";
  EXPECT_EQ(check_scheme(scheme.text()).results.at(0).verdict, Verdict::undecided);
}

TEST(Let, AMonotoneMapMayHaveALipschitzConstant) {
  const std::string let = "'F in lipschitz_monotone(5)'";
  expect_boundary(let, linear("F", "[[3, 4], [-4, 3]]"), linear("F", "[[3, 4], [-4, '3.001']]"));
  expect_boundary(let, linear("F", "[[0, 5], [-5, 0]]"), linear("F", "[[0, 5], [-4, 0]]"));
  const std::string gradient = "F = {type = 'quadratic', matrix = [[5, 0], [0, 1]]}";
  expect_boundary(let, gradient, changed(gradient, "5", "6"));
  EXPECT_EQ(value_of(SchemeText{let, gradient}.text(), "F([1, 1]) + resolvent(F, 1, [6, 6])"),
            "6, 4");
}

TEST(Let, AZeroOfASumIsProvedOrFound) {
  const std::string let = "'F in monotone', 'G in monotone', 'p in zeros(F, G)'";
  // F(1, 2) = (-1, 0), and (1, 0) is normal to the half-plane there.
  const std::string sum =
      "F = {type = 'affine', matrix = [[1, 1], [-1, 1]], shift = [-4, -1]}\n"
      "G = {type = 'indicator', set = {type = 'box', upper = [1, 'inf']}}\n";
  expect_boundary(let, sum + "p = [1, 2]", sum + "p = [1, 1]", {"p = [1, 2] would do"});
  EXPECT_EQ(value_of(SchemeText{let, sum}.text(), "p"), "1, 2");
  const std::string affine = linear("F", "2") + "G = {type = 'affine', matrix = 1, shift = [-3]}\n";
  expect_boundary(let, affine + "p = [1]", affine + "p = [3]", {"g = [6]"});
}

TEST(Let, ASequenceWhoseTestHasNoValueIsNotProvedToBeBounded) {
  for (const char* test : {"ln(100 - n) > 1", "n > 5 and not 1/(n - 70) > exp(-n)"}) {
    const std::string values = std::string("a = 'if(") + test + ", 1/2, 1/3)'";
    EXPECT_TRUE(mentions(refusal_of({"'a in sequences(0, 1)'", values}), {"indices start at 0"}));
  }
  expect_proved({"'a in sequences(0, 1)'", "a = 'if(ln(n + 1) > 1, 1/2, 1/3)'"});
}

// The root is 1.41421356237309504880168872420969807856967187537694807...
TEST(Let, ACurvatureJustBeyondItsBoundHasATrueWitness) {
  const std::string above = "'1.414213562373095048801688724209698078569671875376949'";
  const std::string let = "'f in smooth_convex(0, sqrt(2))'";
  EXPECT_TRUE(mentions(refusal_of({let, "f = {type = 'quadratic', matrix = " + above + "}"}),
                       {"along v = [1]"}));
  EXPECT_TRUE(mentions(
      refusal_of({let, "f = {type = 'separable', points = [[0, 0], [1, " + above + "], [2, 2]]}"}),
      {"slope about 1.414"}));
  const std::string digits(6000, '7');
  EXPECT_TRUE(mentions(
      refusal_of({"'f in quadratics(0, 2)'", "f = {type = 'separable', points = [[0, 0], [1, '0.3" +
                                                 digits + "'], ['2.1" + digits + "', 1]]}"}),
      {"its curvature changes"}));
}

TEST(Let, ADearConstantInARuleIsLeftToTheBudgetOfTheRun) {
  const SchemeText scheme{.let = "'c in reals'",
                          .values = "c = 1",
                          .iteration =
                              "'x(0)' = '1'\n'x(n+1)' = 'g(sum(i, 1, 10^12, 1/i^2), x(n))'\n"
                              "[define]\n'g(t, v)' = 'v/t'"};
  EXPECT_EQ(check(Instance::from_text(scheme.text()), {}, {.steps = 3, .effort = 0.001})
                .results.at(0)
                .verdict,
            Verdict::undecided);
}

TEST(Let, ANameThatIsProbablyMeantToBeRealDrawsAWarning) {
  const auto warnings = [](const std::string& let) {
    return Claims::from_text(SchemeText{.let = let}.text()).warnings();
  };
  EXPECT_TRUE(mentions(warnings("'M > 0'").at(0), {"'M in reals'"}));
  EXPECT_TRUE(mentions(warnings("'L >= 1'").at(0), {"'L in reals'"}));
  EXPECT_TRUE(warnings("'K >= 1', 'M in reals', 'M > 0'").empty());
}

}  // namespace

}  // namespace ratecheck::test
