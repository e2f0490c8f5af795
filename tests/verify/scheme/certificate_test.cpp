#include "support/certificates.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

json certificate_of(const std::string& scheme, std::int64_t steps = 40) {
  return certify(scheme, {.steps = steps});
}

// A refutation, which may assume nothing: it verifies just if each entry of `let` is proved.
json resting_on(const std::string& let, const std::string& values, const std::string& norm = "") {
  return certificate_of(
      SchemeText{.let = let, .values = values, .claim = "show = 'x(1) > 1'", .norm = norm}.text());
}

TEST(SchemeCertificate, HoldsEveryResultOfEveryPaper) {
  for (const auto& file :
       std::filesystem::directory_iterator(source_file("proofs-checks/papers"))) {
    const bool starts_late = file.path().stem() == "tikhonov-mann";
    const json certificate =
        certify(contents_of(file.path()), {.steps = starts_late ? 2310 : 20, .max_k = 0});
    EXPECT_TRUE(verify(certificate.dump()).valid) << file.path() << findings(certificate);
    EXPECT_EQ(certificate["results"].size(), certificate["claims"]["claim"].size())
        << findings(certificate);
    EXPECT_FALSE(certificate["claims"].contains("values"));
  }
}

TEST(SchemeCertificate, EachForgedFieldIsRejected) {
  const std::string other = "not that of the enclosed claim";
  expect_rejected(certify(paper("constant-step"), {.ids = {"long-steps-misprinted"}}),
                  {{"/claims/iteration/x(n+1)", "g*x(n) + (1 - g)*T(x(n))", other},
                   {"/claims/iteration/x(0)", "2*x0", other},
                   {"/claims/define/R", "norm(x0 - p)/2", other},
                   {"/claims/space", "normed", other},
                   {"/claims/let/3", "g in reals", other},
                   {"/claims/values", {{"g", "1"}}, "belongs to an instance"},
                   {"/results/0/statement/scheme/iteration/x(0)", "p", other},
                   {"/results/0/statement/scheme/define/R", "1", other},
                   {"/results/0/statement/scheme/space", "normed", other},
                   {"/results/0/statement/requires/0", "T in projections", other},
                   {"/results/0/assumed", {"T in nonexpansive"}, "only assumes"},
                   {"/results/0/assumed", {"steps"}, "no hypothesis"},
                   {"/results/0/id", "lemma7", "no statement has this id"},
                   {"/format", 1, "cannot hold a scheme"},
                   {"/solution", {{"x", {"0"}}}, "no 'solution'"},
                   {"/instance/A", "1", "unknown key"},
                   {"/instance/norm", "l1", "Hilbert"},
                   {"/instance/values/T/matrix", "-1001/1000", "'T in nonexpansive' is false"},
                   {"/instance/values/p/0", "1/1000", "'p in fixed_points(T)' is false"},
                   {"/instance/values/g", "1001/1000", "'g in interval(1/2, 1)' is false"},
                   {"/instance/values/x0", {"1", "0"}, "entries"},
                   {"/instance/values/x0/0", "0", "holds at the witness"}});
}

// Each value is at the edge of its class, and each forgery just beyond it.
TEST(SchemeCertificate, AMapIsProvedToBeOfItsClass) {
  struct Case {
    std::string set;
    std::string map;
    std::string norm;
    std::string pointer;
    json beyond;
  };
  const std::string box = "{type = 'box', lower = [0, 0]}";
  const std::string slanted = "{type = 'halfspace', normal = [1, 2], offset = 0}";
  for (const Case& own : std::initializer_list<Case>{
           {"nonexpansive", "{type = 'affine', matrix = [['3/5', '-4/5'], ['4/5', '3/5']]}", "",
            "/matrix/0/0", "0.6001"},
           {"nonexpansive", "{type = 'affine', matrix = [[1, 1], [0, 0]]}", "l1", "/matrix/1/0",
            "0.0001"},
           {"nonexpansive", "{type = 'affine', matrix = [[1, 0], [1, 0]]}", "linf", "/matrix/0/1",
            "0.0001"},
           {"lipschitz(6/5)", slanted, "l1", "/relax", "1.0001"},
           {"nonexpansive", "{type = 'ball', center = [0, 0], radius = 1, relax = 2}", "", "/relax",
            "2.0001"},
           {"firmly_nonexpansive", "{type = 'piecewise', points = [[0, 0], [1, 1], [2, 1]]}", "",
            "/points/2/1", "0.9999"},
           {"firmly_nonexpansive", "{type = 'average', maps = [" + box + ", " + slanted + "]}", "",
            "/relax", "1.0001"},
           {"nonexpansive",
            "{type = 'composition', relax = '3/2', maps = [" + box + ", " + slanted + "]}", "",
            "/relax", "1.5001"},
           {"projections", "{type = 'affine', matrix = [[1, 0], [0, 0]], shift = [0, 1]}", "",
            "/shift/0", "0.0001"},
           {"projections", box, "", "/relax", "0.9999"},
           {"monotone", "{type = 'affine', matrix = [[0, 1], [-1, 0]]}", "", "/matrix/0/0",
            "-0.0001"},
           {"smooth_convex(1, 3)", "{type = 'quadratic', matrix = [[2, 1], [1, 2]]}", "",
            "/matrix/0/0", "2.0001"},
           {"smooth_convex(0, 1)", "{type = 'separable', points = [[0, 0], [1, 1], [2, 1]]}", "",
            "/points/1/0", "0.9999"},
           {"quadratics(0, 2)", "{type = 'separable', points = [[0, 0], [1, 1], [2, 2]]}", "",
            "/points/2/1", "2.0001"},
           {"convex", "{type = 'separable', points = [[-1, -1], [0, -1], [0, 1], [1, 1]]}", "",
            "/points/3/1", "0.9999"}}) {
    SCOPED_TRACE(own.set + " " + own.map);
    const json whole =
        resting_on("'v in space', 'T in " + own.set + "'", "v = [0, 0]\nT = " + own.map, own.norm);
    EXPECT_TRUE(certifies(whole, "refuted"));
    EXPECT_FALSE(verify(with(whole, "/instance/values/T" + own.pointer, own.beyond).dump()).valid);
  }
}

TEST(SchemeCertificate, APointIsProvedToBeAZeroOrAMinimiser) {
  const std::string abs = "{type = 'separable', points = [[-1, -1], [0, -1], [0, 1], [1, 1]]}";
  const std::string let = "'f in convex', 'g in convex', 'p in minimisers(f, g)'";
  // |y - (3, 4)|^2/2 is least at (2, 3) beside |y|_1, and otherwise at the nearest point of the
  // set.
  for (const auto& [g, p] : std::initializer_list<std::pair<std::string, std::string>>{
           {abs, "[2, 3]"},
           {"{type = 'indicator', set = {type = 'box', upper = [1, 5]}}", "[1, 4]"},
           {"{type = 'indicator', set = {type = 'ball', center = [0, 0], radius = 1}}",
            "['3/5', '4/5']"},
           {"{type = 'indicator', set = {type = 'halfspace', normal = [1, 1], offset = 1}}",
            "[0, 1]"},
           {"{type = 'indicator', set = {type = 'hyperplane', normal = [1, 1], offset = 9}}",
            "[4, 5]"}}) {
    const json whole = resting_on(
        let, "f = {type = 'quadratic', matrix = 1, vector = [3, 4]}\ng = " + g + "\np = " + p);
    EXPECT_TRUE(certifies(whole, "refuted")) << g;
    expect_rejected(whole, {{"/instance/values/f/vector/1", "4.0001", "minimisers(f, g)"}});
  }
  expect_rejected(resting_on("'F in monotone', 'p in zeros(F)'", "F = " + abs + "\np = [0]"),
                  {{"/instance/values/p/0", "0.0001", "'p in zeros(F)' is false"}});
}

// A forgery that is false only far out must not verify either.
TEST(SchemeCertificate, ABoundIsProvedForEveryIndex) {
  struct Case {
    std::string let;
    std::string value;
    json forged;
  };
  for (const auto& [let, value, forged] : std::initializer_list<Case>{
           {"'a in sequences(0, 1)'", "'n/(n+1)'", "n/(n+1) + 1e-30"},
           {"'a in sequences(0, 1)'", "'(1 + (-1)^n)/2'", "(1 + (-1)^n)/2 - 1e-30*n*mod(n, 2)"},
           {"'a in sequences(0, 1)'",
            "{head = [1, 0], formula = '2/n'}",
            {{"head", {"1"}}, {"formula", "2/n"}}},
           {"'a in sequences(0, inf)'", "'1/(n+1)'", "1/(n+1) - 1e-30"},
           {"'a in sequences(0, 1)', 'all(n >= 0, a(n+1) < a(n))'", "'1/(n+1)'",
            "max(1/(n+1), 1e-30)"},
           {"'a in vector_sequences(5/(n+1))'", "'[3/(n+1), 4/(n+1)]'",
            "[3/(n+1), 4/(n+2) + 1e-30]"},
           {"'a >= sqrt(2)*1000'", "1415", "1414"}}) {
    SCOPED_TRACE(let + " " + value);
    const json whole = resting_on(let, "a = " + value);
    EXPECT_TRUE(certifies(whole, "refuted"));
    const std::string found = findings(with(whole, "/instance/values/a", forged));
    EXPECT_TRUE(mentions(found, {"rejected", "the hypothesis"}));
  }
}

TEST(SchemeCertificate, ARateIsProvedForEveryK) {
  struct Case {
    std::string kind;
    std::string rate;
    std::string too_small;
    std::string too_small_far_out;
  };
  for (const auto& [kind, rate, too_small, far_out] : std::initializer_list<Case>{
           {"convergence_rates(n, 3/(n+1))", "3*k + 2", "3*k + 1", "2*k + 10^12"},
           {"convergence_rates(n, n/(n^2 + 100))", "k + 1", "0", "min(k + 1, 10^12)"},
           {"convergence_rates(n, prod(i, 0, n, (i+1)/(i+2)))", "max(k - 1, 0)", "max(k - 2, 0)",
            "floor(k/2) + 10^12"},
           {"cauchy_moduli(i, 1/((i+1)*(i+2)))", "max(k - 1, 0)", "max(k - 2, 0)", "10^12"},
           {"cauchy_moduli(i, 1/(i+1)^2)", "2^k", "floor(k/2)", "floor(k/2) + 10^12"},
           {"divergence_rates(i, 1/4)", "max(4*k - 1, 0)", "max(4*k - 2, 0)", "3*k + 10^12"},
           {"divergence_rates(i, 1/(i+1))", "3^k", "2^k", "2^k*10^3000"}}) {
    SCOPED_TRACE(kind);
    const json whole = resting_on("'r in " + kind + "'", "r = '" + rate + "'");
    EXPECT_TRUE(certifies(whole, "refuted"));
    expect_rejected(whole, {{"/instance/values/r", too_small, "too small for a rate"},
                            {"/instance/values/r", far_out, "not re-derived"},
                            {"/instance/values/r", rate + " + sqrt(10^6 - k)^0", "not re-derived"},
                            {"/instance/values/r", rate + " + 1/2", "integer"}});
  }
}

// The harmonic numbers pass 4 with 31 terms and 15 with 1,835,421. The sum of 1/i^2 over i > m lies
// between 1/(m+1) and 1/m.
TEST(SchemeCertificate, ALeastRateIsDerivedAgain) {
  for (const auto& [kind, fact] : std::initializer_list<std::pair<std::string, std::string>>{
           {"divergence_rates(i, 1/(i+1))", "r(4) == 30 and r(15) == 1835420"},
           {"convergence_rates(n, n/(n^2 + 100))", "r(19) == 0 and r(24) == 20"},
           {"cauchy_moduli(i, 1/(i+1)^2)", "r(9) == 9"}}) {
    const json whole = certificate_of(
        SchemeText{.let = "'r in " + kind + "'", .claim = "show = '" + fact + "'"}.text());
    EXPECT_EQ(whole["instance"]["values"]["r"], "least");
    EXPECT_TRUE(certifies(whole, "proved"));
  }
}

// Intervals alone would lose half a bit at each turn.
TEST(SchemeCertificate, ARotationKeepsItsRadiusSmall) {
  const json whole = certify(paper("krasnoselskii-mann"), {.ids = {"residual"}, .steps = 10'000});
  EXPECT_TRUE(certifies(whole, "checked"));
  EXPECT_EQ(whole["results"][0]["range"]["n"][1], "10000");
}

TEST(SchemeCertificate, NormsAreThoseOfTheSpace) {
  for (const auto& [norm, size] : {std::pair{"l1", "7"}, {"l2", "5"}, {"linf", "4"}}) {
    const json whole =
        certificate_of(SchemeText{.let = "'v in space'",
                                  .values = "v = [3, -4]",
                                  .claim = std::string("show = 'norm(v) == ") + size + "'",
                                  .norm = norm}
                           .text());
    EXPECT_TRUE(certifies(whole, "proved"));
    expect_rejected(whole, {{"/instance/norm", norm[1] == '2' ? "l1" : "l2", "fails"}});
  }
}

TEST(SchemeCertificate, AnAssumedEntryIsNamedAndMustNotBeSeenToFail) {
  const json whole =
      certificate_of(SchemeText{"'a in sequences(0, 1)'", "a = 'ln(n+1)/(n+1)'"}.text());
  EXPECT_TRUE(mentions(findings(whole), {"accepted", "not derived: a in sequences(0, 1)"}));
  expect_rejected(whole, {{"/results/0/assumed", json::array(), "cannot rule out"},
                          {"/instance/values/a", "ln(n+1)", "is false"}});
}

TEST(SchemeCertificate, AZeroOfASumAndALipschitzConstantAreProved) {
  // At p = (0, 0) the turn gives (1, -1), and the subgradients of |y|_1 fill [-1, 1]^2.
  expect_rejected(
      resting_on("'F in lipschitz_monotone(2)', 'G in monotone', 'p in zeros(F, G)'",
                 "F = {type = 'affine', matrix = [[0, 2], [-2, 0]], shift = [1, -1]}\n"
                 "G = {type = 'separable', points = [[-1, -1], [0, -1], [0, 1], [1, 1]]}"),
      {{"/instance/values/F/shift/0", "1.0001", "'p in zeros(F, G)' is false"},
       {"/instance/values/F/matrix/0/0", "0.0001", "'F in lipschitz_monotone(2)' is false"}});
  expect_rejected(resting_on("'F in lipschitz_monotone(2)'",
                             "F = {type = 'quadratic', matrix = [[1, 1], [1, 1]]}"),
                  {{"/instance/values/F/matrix/0/0", "1.0001", "lipschitz_monotone(2)' is false"}});
}

// Each claim is false, and would be true if the pin were read as a definition.
TEST(SchemeCertificate, APinThatIsNoVariableChangesNoClaim) {
  for (const auto& [show, pin] : std::initializer_list<std::pair<std::string, std::string>>{
           {"log2(n) <= 1", "log2(j)"}, {"a_{n+1} <= 0", "a_(j)"}}) {
    const json certificate =
        certificate_of(SchemeText{.let = "'a in sequences(0, 1)'",
                                  .values = "a = '1/2'\n[at]\n'" + pin + "' = '0'",
                                  .claim = "for = ['n in 4..9']\nshow = '" + show + "'"}
                           .text());
    EXPECT_TRUE(certifies(certificate, "refuted")) << show;
  }
}

TEST(SchemeCertificate, RulesThatNestTooDeeplyAreRefused) {
  json certificate = certificate_of(SchemeText{.let = "'c in reals'", .values = "c = 1"}.text());
  json rules;
  for (int i = 0; i < 16; ++i) {
    std::string rule = i < 15 ? "s" + std::to_string(i + 1) + "(n)" : "n";
    for (int j = 0; j < 900; ++j) rule += " - 1";
    rules[i == 0 ? "x(n)" : "s" + std::to_string(i) + "(n)"] = rule;
  }
  certificate["claims"]["iteration"] = rules;
  certificate["results"][0]["statement"]["scheme"]["iteration"] = rules;
  EXPECT_TRUE(mentions(findings(certificate), {"rejected", "nest too deeply"}));
}

}  // namespace
}  // namespace ratecheck::test
