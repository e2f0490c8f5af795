#include "support/oracle.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

const std::string identity = "[[map]]\ntype = 'identity'\n";
const std::string flip = "[[map]]\ntype = 'affine'\nmatrix = -1\n";
const std::string line = "A = 1\nu = [1]\nx0 = [1]\n";
const std::string plane = "A = 1\nu = [1, 1]\n";

std::string refusal(const std::string& text) {
  return error_of([&] { check(Instance::from_text(text), {}, {.ids = {"lemma1"}}); });
}

Hypothesis hypothesis(const std::string& text, const std::string& name) {
  for (const Hypothesis& known :
       check(Instance::from_text(text), {}, {.ids = {"lemma1"}}).hypotheses) {
    if (known.name == name) return known;
  }
  throw std::runtime_error("no hypothesis " + name);
}

TEST(Hypotheses, AFalseOneGivesItsNameAWitnessAndAValueThatWorks) {
  const std::string A = "A = [[2, 1], [1, 2]]\nu = [3, 4]\n";  // eigenvalues 1 and 3
  EXPECT_TRUE(mentions(refusal("A = [[2, 1], [0, 2]]\nu = [0, 0]\n" + identity),
                       {"A is symmetric", "A[0][1] = 1", "A[1][0] = 0", "1/2"}));
  EXPECT_TRUE(mentions(refusal("A = [[1, 1], [1, 1]]\nu = [0, 0]\n" + identity),
                       {"strongly positive", "v = [-1, 1]"}));
  EXPECT_TRUE(mentions(refusal("A = -1\nu = [0]\n" + identity), {"strongly positive", "v = [1]"}));
  EXPECT_TRUE(
      mentions(refusal("A = 0.5\nu = [0]\ngamma = 0.5000000000000000000000001\n" + identity),
               {"gamma I <= A", "v = [1]", "gamma = \"1/2\""}));
  EXPECT_TRUE(mentions(refusal(A + "gamma = 2\n" + identity), {"0 < gamma <= 1", "gamma = \"1\""}));
  EXPECT_TRUE(mentions(refusal(A + "bA = 2\n" + identity), {"A <= bA I", "v = ", "bA = 3"}));
  EXPECT_TRUE(mentions(refusal(A + "bA = 3.5\n" + identity), {"positive integer", "bA = 4"}));
  EXPECT_TRUE(mentions(refusal(A + "bU = 4\n" + identity), {"bU >= |u|", "norm 5", "bU = 5"}));
  EXPECT_TRUE(mentions(refusal(A + "p = [3, 4]\nbp = 4\n" + identity), {"bp >= |p|", "bp = 5"}));
  EXPECT_TRUE(mentions(refusal(line + "p = [1]\n" + flip),
                       {"common fixed point", "T_0 sends p = [1] to [-1]", "p = [0]"}));
  EXPECT_TRUE(mentions(refusal("A = 1\nu = [0]\nx0 = [3]\nK = 2\n" + flip),
                       {"K >= |x(Q) - p|", "Q = 0", "K = 3"}));
  EXPECT_TRUE(
      mentions(refusal("A = 1\nu = [3]\nK = 2\n" + flip), {"K >= |u - Ap| / gamma", "K = 3"}));
  EXPECT_TRUE(mentions(refusal(plane + "[[map]]\ntype = 'affine'\nmatrix = [[1, 1e-30], [0, 1]]"),
                       {"T_0 is nonexpansive", "v = "}));
  EXPECT_TRUE(
      mentions(refusal(line + "[[map]]\ntype = 'halfspace'\nnormal = [1]\noffset = 0\nrelax = 2.5"),
               {"nonexpansive", "by 3/2", "0 to 2"}));
  EXPECT_TRUE(
      mentions(refusal(line + flip + "[steps]\nhead = [1, 0]"), {"(0, 1]", "alpha(1) = 0"}));
  EXPECT_TRUE(mentions(refusal(line + flip + "[steps]\nscale = 3\nshift = 2"),
                       {"(0, 1]", "alpha(0) = 3/2", "shift = 3"}));
  EXPECT_TRUE(mentions(refusal(line + flip + "[steps]\nformula = '1 - n/1000'"),
                       {"(0, 1]", "alpha(1000) = 0"}));
}

TEST(Hypotheses, MapsWithoutACommonFixedPointAreRefused) {
  const std::string left = "[[map]]\ntype = 'halfspace'\nnormal = [1, 0]\noffset = 0\n";
  for (const char* other :
       {"type = 'box'\nlower = [1e-40, 0]", "type = 'affine'\nmatrix = 1\nshift = [0, 1]",
        "type = 'ball'\ncenter = [2, 1]\nradius = 1"}) {
    EXPECT_TRUE(mentions(refusal(plane + left + "[[map]]\n" + other), {"no common fixed point"}))
        << other;
  }
}

TEST(Hypotheses, WhatTheFileLeavesOutIsDerived) {
  std::string reference = contents_of(example("reference"));
  for (const char* key : {"\np =", "\nbA =", "\nK ="})
    reference.insert(reference.find(key) + 1, "#");
  EXPECT_EQ(value_of(reference, "p"), "-7/25, 1/25, 3/5");
  EXPECT_EQ(value_of(reference, "[bA, K, Q, bU, bp, objective(xstar)]"), "3, 7, 3, 4, 1, -67/50");
  EXPECT_EQ(
      value_of("A = [['2/3', '1/3'], ['1/3', '2/3']]\nu = [0, 0]\n" + identity, "[gamma, bA]"),
      "1/3, 1");
  // The least eigenvalue is (3 - sqrt(5))/2.
  EXPECT_EQ(value_of("A = [[1, 1], [1, 2]]\nu = [0, 0]\n" + identity,
                     "0.99 <= 2*gamma/(3 - sqrt(5)) <= 1 and bA == 3"),
            "true");
  const std::string disc =
      "A = 1\nu = [3, 3]\n[[map]]\ntype = 'ball'\ncenter = [1, 1]\nradius = 1\n";
  EXPECT_EQ(value_of(disc, "T(0, p) == p and norm(xstar - (1 + sqrt(1/2))*[1, 1]) < 1e-9"), "true");
}

// Against the definitions themselves, term by term.
TEST(Rates, DerivedOnesAreTheLeast) {
  EXPECT_TRUE(seeded(40, [] {
    const std::string text =
        text_of(*instances("", {.fixed = Instance::from_text("dim = 1\n[rates]")}));
    RC_PRE(text.find("[steps]") != std::string::npos && text.find("power") == std::string::npos);
    Node document = parse_document(text, "generated");
    const Rational gamma = parse_rational(value_of(text, "gamma"));
    document.items.push_back({Node::Kind::text, "gamma", gamma.str()});
    const Oracle steps(document);
    const long l = std::stol(value_of(text, "l"));
    const long k = *rc::gen::element(0, 1, 2, 5);
    const long m = *rc::gen::element(0, 1, 3, 9);
    const Rational bound = Rational(1) / (k + 1);
    const auto is_least = [&](const std::string& call, const auto& suffices) {
      const std::string value =
          value_of(text, call, {"k=" + std::to_string(k), "m=" + std::to_string(m)});
      if (value.size() > 2) return true;  // too far for the plain method
      return suffices(std::stol(value)) && (value == "0" || !suffices(std::stol(value) - 1));
    };
    const auto from = [&](long N, const auto& term) {
      for (long n = N; n < N + 60; ++n) {
        if (term(n) > bound) return false;
      }
      return true;
    };
    RC_ASSERT(is_least("sigma1(k)",
                       [&](long N) { return from(N, [&](long n) { return steps.alpha(n); }); }));
    RC_ASSERT(is_least("sigma3(k)", [&](long N) {
      return from(N,
                  [&](long n) { return Rational(abs(steps.alpha(n) / steps.alpha(n + l) - 1)); });
    }));
    RC_ASSERT(is_least("sigma2(k)", [&](long N) {
      Rational sum = 0;
      for (long n = 0; n <= N; ++n) sum += steps.alpha(n);
      return sum >= k;
    }));
    RC_ASSERT(is_least("sigma4(k)", [&](long N) {
      Rational sum = 0;
      for (long n = N + 1; n < 140; ++n) sum += abs(steps.alpha(n) - steps.alpha(n + l));
      for (long n = 140; n < 140 + l; ++n) sum += steps.alpha(n);  // the rest telescopes
      return sum <= bound;
    }));
    RC_ASSERT(text.find("staircase") != std::string::npos ||
              is_least("sigma2star(m, k)", [&](long N) {
                Rational product = 1;
                for (long n = m; n <= N; ++n) product *= 1 - gamma * steps.alpha(n);
                return product <= bound;
              }));
  }));
}

TEST(Rates, KnownValues) {
  const std::string reference = contents_of(example("reference"));
  EXPECT_EQ(value_of(reference, "[PhiStar(0), PhiStar(9), PhiStar_fixed(9), PhiTildeStar(9)]"),
            "56024, 5640596, 5645636, 5643958");
  // The harmonic series first reaches 10, 20 and 100 after this many terms (OEIS A004080).
  EXPECT_EQ(value_of(line + flip, "[sigma2(10) + 1, sigma2(20) + 1, sigma2(100) + 1]"),
            "12367, 272400600, 15092688622113788323693563264538101449859497");
  // That count is about exp(k - 0.5772...), which has 43430 digits at k = 100000.
  EXPECT_EQ(value_of(line + flip, "sigma2(100000)").size(), 43430);
  EXPECT_EQ(value_of(line + flip, "sigma2star(10^50, 10^50) == 10^50*(10^50 + 1) - 1"), "true");
  // 1 + 1/sqrt(2) + 1/sqrt(3) + 1/2 < 3 < that + 1/sqrt(5)
  EXPECT_EQ(
      value_of(line + flip + "[steps]\nfamily = 'power'\nexponent = 0.5", "[sigma1(9), sigma2(3)]"),
      "99, 4");
}

TEST(Rates, GivenOnesAreProvedForAllKWithHarmonicSteps) {
  const std::string start = line + flip + "[rates]\n";
  for (const auto& [rate, name] : std::vector<std::pair<std::string, std::string>>{
           {"sigma1 = 'k'", "C1q"},
           {"sigma1 = 'max(k^2 - 3*k, k)'", "C1q"},
           {"sigma1 = 'floor(3*k/2)'", "C1q"},
           {"sigma2 = '3^k'", "C2q"},
           {"sigma2 = 'ceil(exp(k))'", "C2q"},
           {"sigma2star = 'max(m*(k+1) - 1, 0)'", "C2qstar"},
           {"sigma3 = 'l*(k+1)'", "C3q"},
           {"sigma4 = 'k'", "C4q"},
           {"sigma4 = 'max(k*(k+1)/2, 1)'", "C4q"},
           {"tau = '2*k + 1'", "tau"}}) {
    EXPECT_EQ(hypothesis(start + rate, name).status, Hypothesis::Status::proved) << rate;
  }
}

TEST(Rates, FalseOnesAreRefusedHoweverLateTheyFail) {
  const std::string start = line + flip + "[rates]\n";
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = 'max(k - 1, 0)'"),
                       {"C1q", "sigma1(1) = 0", "alpha(0) is 1", "sigma1(1) = 1 would do"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = 'min(k, 10^9)'"), {"C1q"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = 'ceil(0.999999*k) + 5'"), {"C1q"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = 'if(k == 3, 100, k)'"),
                       {"monotone", "sigma1(3) = 100", "sigma1(4) = 4"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = '3*k/2'"), {"natural", "3/2"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma1 = 'k + K'"), {"cannot use 'K'"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma2 = '2^k'"), {"C2q", "sum of alpha"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma2 = '10^6*(k+1)^9'"), {"C2q"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma2star = 'm + k'"), {"C2qstar", "product"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma3 = '0'"), {"C3q"}));
  EXPECT_TRUE(mentions(refusal(start + "sigma4 = 'max(k - 2, 0)'"), {"C4q"}));
  EXPECT_TRUE(mentions(refusal(start + "tau = 'k'"), {"'tau'", "k + 1"}));
}

TEST(Rates, WhatIsOnlyCheckedOnARangeIsListedAsAssumed) {
  const std::string free = line + flip + "[steps]\nformula = 'min(1, 1/(n+2))'\n";
  const Result unrated = check(Instance::from_text(free), {}, {.ids = {"lemma7"}}).results[0];
  EXPECT_EQ(unrated.verdict, Verdict::inapplicable);
  EXPECT_TRUE(mentions(unrated.reason, {"C1q"}));
  const std::string rated = free + "[rates]\nsigma1 = 'k'\n";
  const Result result = check(Instance::from_text(rated), {}, {.ids = {"lemma7"}}).results[0];
  EXPECT_EQ(result.verdict, Verdict::checked);
  EXPECT_EQ(result.assumed, (std::vector<std::string>{"C1q", "steps"}));
  EXPECT_TRUE(mentions(hypothesis(rated, "C1q").evidence, {"k in 0..31", "n = 5000"}));
  EXPECT_TRUE(mentions(
      refusal(line + flip + "[steps]\nformula = 'if(n == 900, 1, 1/(n+2))'\n[rates]\nsigma1 = 'k'"),
      {"alpha(900) is 1"}));
  // No finite look finds this one, so it is caught where it is used.
  const std::string hole = line + flip + "[rates]\nsigma1 = 'if(k == 777777, 0, k)'";
  EXPECT_EQ(hypothesis(hole, "C1q").status, Hypothesis::Status::assumed);
  EXPECT_TRUE(mentions(error_of([&] { value_of(hole, "sigma1(777777)"); }), {"C1q"}));
}

// The value at k = 1101 is 4405/2.
TEST(Rates, OneThatIsNoIntegerSomewhereIsNotProved) {
  for (const auto& [key, name] : {std::pair{"sigma3", "C3q"}, {"tau", "tau"}}) {
    const std::string rates =
        std::string("[rates]\n") + key + " = 'max(2*k + 1, min(3*k - 2201/2, 2*k + 100))'";
    EXPECT_EQ(hypothesis(line + flip + rates, name).status, Hypothesis::Status::assumed) << key;
  }
}

TEST(Hypotheses, AnInstanceCannotDependOnTheHorizon) {
  for (const char* section : {"[rates]\nsigma1 = 'k*(1 - settled(m, m != 200000))'",
                              "[steps]\nformula = '1/(n + 1 + settled(m, m != 200000))'"})
    EXPECT_TRUE(mentions(refusal(line + identity + section), {"'settled'", "horizon"}));
}

// The first formula is irrational from n = 9 on.
TEST(Hypotheses, AnOrbitIsRationalOnlyByTheFormOfItsSteps) {
  for (const auto& [formula, verdict] : {std::pair{"min(1/3, 1/sqrt(n+1))", Verdict::inapplicable},
                                         {"min(1/3, 1/(n+1))", Verdict::refuted}}) {
    const std::string instance = line + identity + "[steps]\nformula = '" + formula + "'";
    EXPECT_EQ(
        check_claim(instance, "requires = ['rational_orbit']\nshow = 'alpha(9) == 1/3'").verdict,
        verdict);
  }
}

TEST(Tau, IsDerivedOrShownNotToExist) {
  EXPECT_EQ(value_of(line + flip, "tau(4)"), "5");
  // 8 l c K (k+1)^2 with l = 2, c = 1 and K = 7
  EXPECT_EQ(value_of(contents_of(example("reference")), "tau(1)"), "448");
  // A quarter turn twice: |x - Ttilde x| = 2|x| and |x - Tx| = sqrt(2)|x|, so the constant 1 will
  // do.
  const std::string turn = "[[map]]\ntype = 'affine'\nmatrix = [[0, -1], [1, 0]]\n";
  EXPECT_EQ(value_of(plane + turn + turn, "tau(4)"), "5");
  const Hypothesis none = hypothesis(line + flip + flip, "tau");
  EXPECT_EQ(none.status, Hypothesis::Status::unavailable);
  EXPECT_TRUE(mentions(none.evidence, {"none exists", "y = [1]"}));
  EXPECT_TRUE(mentions(refusal(line + flip + flip + "[rates]\ntau = 'k^3'"), {"none exists"}));
}

TEST(Tau, DerivedOnesHoldAtPointsOfTheBall) {
  const Claims claims = Claims::from_text(R"toml([[claim]]
    id = "tau"
    for = ["k >= 0", "z in ball(p, K)", "t in {1, 1/10, 1/1000}", "m in 0..l - 1"]
    where.y = "p + t*(z - p)"
    assume = ["norm(y - Ttilde(m, y)) <= 1/(tau(k) + 1)"]
    show = "all(i in 0..l - 1, norm(y - T(i, y)) < 1/(k+1))")toml");
  EXPECT_TRUE(seeded(100, holds("tau", {claims})));
}

}  // namespace
}  // namespace ratecheck::test
