#include "support/certificates.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

std::string z3(const json& certificate) {
  const Scratch scratch;
  return shell("z3 -T:120 " +
               shell_word(scratch.write("script.smt2", to_smtlib(certificate.dump()))))
      .out;
}

TEST(Export, Z3ConfirmsTheErrataAndRejectsDoctoredOnes) {
  const std::vector<Alteration> doctored{
      {"/results/0/witness/n", "0", "prop8"}, {"/results/0/witness/n", "60", "prop8"},
      {"/instance/x0/0", "30", "prop9"},      {"/instance/x0/0", "31", "prop10"},
      {"/instance/x0/0", "27", "prop10"},     {"/instance/u/0", "-1", "prop20"},
      {"/instance/x0/0", "1/2", "prop21"},    {"/results/0/witness/N", "3", "theorem3"}};
  for (const auto& [pointer, value, id] : doctored) {
    const json certificate = erratum(id);
    EXPECT_EQ(z3(certificate), "sat\n") << id;
    EXPECT_EQ(z3(with(certificate, pointer, value)), "unsat\n") << id << pointer;
  }
}

TEST(Export, TranslatesMapsAndTheLanguage) {
  const std::string instance = R"(A = [[1, 0], [0, 2]]
u = [3, 1]
x0 = [3, 4]
map = [{type = 'halfspace', normal = [1, 1], offset = 1, relax = '1/2'}, {type = 'ball', center = [0, 0], radius = 1},
       {type = 'box', lower = 0, upper = ['1/2', 'inf']}, {type = 'hyperplane', normal = [1, -1], offset = 0}]
)";
  // By hand: T(1) x(0) = (3/5, 4/5), x(1) = (9/5, 1/2), T(2) x(1) = (1/2, 1/2), x(2) = (4/3, 1/2),
  // T(3) x(2) = (11/12, 11/12), x(3) = (23/16, 17/24), and T(0) x(3) lies 55/192 below it.
  const json certificate = one_claim(instance, R"toml(for = ['n in 3..3']
where = {"v(0)" = "1", "v(j+1)" = "2*v(j)"}
assume = ['n == 0 or x(n-1) == [4/3, 1/2]', 'sum(i, 0, 1, x(i))[0] == 24/5', 'v(n) == ceil(sqrt(50))', 'ln(3) > norm(A)/2',
          'any(c in {1, 3}, if(c > 2, max(c, 2)^2, 0) == 9)']
show = 'all(i in 0..1, norm(x(n) - T(0, x(n))) < (2 - i)*55/192*2^(1/2))')toml");
  ASSERT_TRUE(certifies(certificate, "refuted"));
  EXPECT_EQ(z3(certificate), "sat\n");
  EXPECT_EQ(z3(with(certificate, "/results/0/witness/i", "0")), "unsat\n");
  EXPECT_EQ(z3(with(certificate, "/instance/map/0/relax", "49/100")), "unsat\n");
}

// Each tight bound of a paper, made strict: it fails with equality, and holds after any nudge.
TEST(Export, Z3ConfirmsTheTiesOfSchemes) {
  for (const auto& [name, pointer, value] : std::initializer_list<std::array<std::string, 3>>{
           {"halpern", "/T/matrix", "-999/1000"},
           {"proximal-point", "/t", "499/1000"},
           {"gradient-descent", "/x0/0", "999/1000"},
           {"fast-proximal-gradient", "/x0/0", "999/1000"}}) {
    const json certificate = certify(changed(paper(name), " <= ", " < "), {.steps = 10});
    ASSERT_TRUE(certifies(certificate, "refuted")) << name;
    EXPECT_EQ(z3(certificate), "sat\n") << name;
    EXPECT_EQ(z3(with(certificate, "/instance/values" + pointer, value)), "unsat\n") << name;
  }
}

// T turns (3, -1) to (1, 3) and folds it, and S halves the mean of that and its clamp (1, 2).
TEST(Export, TranslatesNormsAndComposedMaps) {
  for (const auto& [norm, size] : {std::pair{"l1", "7/4"}, {"linf", "5/4"}}) {
    const json certificate = certify(
        SchemeText{"'T in nonexpansive', 'S in lipschitz(1)', 'x0 in space', 'K >= norm(x0)'",
                   R"(x0 = [3, -1]
T = {type = 'composition', maps = [{type = 'piecewise', points = [[-1, 1], [0, 0], [1, 1]]}, {type = 'affine', matrix = [[0, -1], [1, 0]]}]}
S = {type = 'average', maps = [{type = 'identity'}, {type = 'box', upper = 2}]})",
                   "'x(0)' = 'x0'\n'y(n)' = 'T(x(n))'\n'x(n+1)' = 'S(y(n))/2'",
                   std::string("show = 'norm(x(1)) != ") + size + "'", norm}
            .text(),
        {});
    EXPECT_EQ(z3(certificate), "sat\n") << norm;
    EXPECT_EQ(z3(with(certificate, "/instance/values/S/maps/1/upper", "3")), "unsat\n") << norm;
    EXPECT_EQ(z3(with(certificate, "/instance/values/K", "2")), "unsat\n") << norm;
  }
}

TEST(Export, TheSolverCannotChooseItsWayToARefutation) {
  const auto answer = [](const std::string& show) {
    return z3(forged("show = '" + show + "'", refuted));
  };
  EXPECT_EQ(answer("ln(3) <= ln(2)"), "sat\n");
  EXPECT_EQ(answer("ln(2) <= ln(3)"), "unsat\n");
  EXPECT_EQ(answer("exp(1000) <= exp(1000) + 1000000"), "unsat\n");
  for (const char* open : {"ln(2) <= ln(2)", "exp(10^7) <= exp(10^8)"})
    EXPECT_TRUE(mentions(error_of([&] { answer(open); }), {"cannot export", "too close"})) << open;
  const std::string almost = "2^70 - exp(-1000)";
  const json unnatural =
      forged("for = 'f in counterfunctions'\nshow = 'abs(f(0) - 2^70 + 1/2) >= 1/2'",
             with(refuted, "/witness/f", almost), {{"at", {{"f(j)", almost}}}});
  EXPECT_TRUE(mentions(error_of([&] { z3(unnatural); }), {"cannot export", "no integer"}));
  EXPECT_EQ(z3(forged("for = 'y in space'\nshow = 'norm(y) == abs(y[0])'",
                      with(refuted, "/witness/y", json::array({"0", "1"})))),
            "unsat\n");
}

TEST(Export, UsersTextStaysText) {
  const json certificate = certify(halving, {}, R"toml([[claim]]
id = "a|\n(assert false)\r(exit)"
for = ["ite in 1..1", "root in 2..2"]
assume = ["|\n(assert false): ite < root"]
show = "x(ite)[0]\n< 1/root"
)toml");
  EXPECT_EQ(z3(certificate), "sat\n");
}

TEST(Export, FromTheCommandLine) {
  const Scratch scratch;
  const Outcome direct = program({"export", example("errata/prop8"), "--claim", "prop8"});
  EXPECT_EQ(direct.code, 0);
  EXPECT_TRUE(mentions(direct.out, {"(declare-const x1.0 Real)", "(check-sat)"}));
  const std::string path = scratch.path("c.json");
  program({"check", example("errata/prop8"), "--claim", "prop8", "--certificate", path});
  EXPECT_EQ(program({"export", path, "--claim", "prop8", "--output", scratch.path("out.smt2")}).out,
            "");
  EXPECT_EQ(contents_of(scratch.path("out.smt2")), direct.out);
  EXPECT_EQ(program({"export", path, "--claim", "prop8", "--json"}).json()["smtlib"], direct.out);
  EXPECT_TRUE(mentions(program({"export", path, "--claim", "prop9"}).err,
                       {"no refutation of 'prop9'", "prop8.theta"}));
  EXPECT_EQ(program({"export", path, "--output", path}).code, 2);
  EXPECT_EQ(program({"export", example("reflection"), "--claim", "lemma7"}).code, 2);
}

// x(n) = 2^-n is first below 1/1000 at n = 10.
TEST(Export, ARecurrenceMayHoldConditions) {
  const json certificate = certify(
      SchemeText{.let = "'c in space'",
                 .values = "c = ['1/1000']",
                 .claim = "for = ['n in 0..20']\nshow = 'ok(n)'\nwhere.'ok(0)' = 'x(0) <= 1'\n"
                          "where.'ok(m+1)' = 'ok(m) and x(m+1) <= x(m) and x(m+1) >= c[0]'"}
          .text(),
      {.steps = 20});
  EXPECT_EQ(z3(certificate), "sat\n");
  EXPECT_EQ(z3(with(certificate, "/instance/values/c/0", "0")), "unsat\n");
}

}  // namespace
}  // namespace ratecheck::test
