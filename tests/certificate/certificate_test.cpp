// Certificates as users meet them: written by `check`, read by `verify`, and then tampered with.
#include <regex>

#include "support/certificates.hpp"
#include "text/document_writer.hpp"
#include "verify/verifier.hpp"

namespace ratecheck::test {
namespace {

TEST(Certificate, EachErratumVerifiesWithNothingAssumed) {
  for (const std::string id : {"prop8", "prop9", "prop10", "prop20", "prop21", "theorem3"}) {
    const json certificate = certify_example("errata/" + id, {.ids = {id}});
    EXPECT_TRUE(certifies(certificate, "refuted")) << id;
    EXPECT_EQ(certificate["results"][0]["id"], id);
    EXPECT_EQ(certificate["results"][0]["assumed"], json::array());
    EXPECT_TRUE(certificate["results"][0].contains("sides")) << id;
  }
  EXPECT_EQ(erratum("prop8")["results"][0]["sides"]["left"], "7/4");
  EXPECT_EQ(erratum("prop10")["results"][0]["sides"]["left"], "29/28");
  EXPECT_EQ(erratum("theorem3")["results"][0]["witness"]["N"], "2");
}

TEST(Certificate, StoredFormatsStillVerify) {
  for (const std::string format : {"1", "2"}) {
    const Verification verification =
        verify(contents_of(source_file("tests/formats/certificate-" + format + ".json")));
    EXPECT_TRUE(verification.valid) << format;
    EXPECT_EQ(verification.results.size(), 5U) << format;
  }
  EXPECT_TRUE(verify(contents_of(source_file("tests/formats/certificate-2-bounds.json"))).valid);
}

// The values that can change without making these certificates false are listed, with the reason.
TEST(Certificate, EveryValueMatters) {
  const std::vector<std::pair<json, std::string>> cases{
      // Larger bounds on u and p are bounds, and no later step enters x(1), x(2).
      {erratum("prop8"), "/instance/(bU|bp)"},
      {erratum("theorem3"), "/instance/(bU|bp|steps/shift)"},
      {certify_example("reflection", {.ids = {"sharper"}}, lieder),
       "/instance/(bU|bp|bA|K)|/claims/claim/0/.*"}};
  for (const auto& [certificate, harmless] : cases) {
    const json flat = certificate.flatten();
    for (const auto& [pointer, value] : flat.items()) {
      if (!value.is_string() || pointer.starts_with("/uncertified") ||
          std::regex_match(pointer, std::regex(harmless)))
        continue;
      const std::string text = value;
      const bool is_number = std::regex_match(text, std::regex("-?[0-9/]+"));
      EXPECT_FALSE(
          verify(with(certificate, pointer, is_number ? "11" : text + " + 1").dump()).valid)
          << pointer;
    }
  }
}

TEST(Certificate, FalseInstanceIsRejected) {
  expect_rejected(erratum("prop9"), {{"/instance/gamma", "2", "gamma"},
                                     {"/instance/A", "1/2", "gamma I <= A"},
                                     {"/instance/A", "2", "A <= bA I"},
                                     {"/instance/bA", "3/2", "positive integer"},
                                     {"/instance/map/0/matrix", "-1001/1000", "nonexpansive"},
                                     {"/instance/p/0", "1/1000", "fixed point"},
                                     {"/instance/u/0", "2", "bU"},
                                     {"/instance/x0/0", "1000", "K >= |x(Q) - p|"},
                                     {"/instance/steps/head/0", "2", "(0, 1]"},
                                     {"/instance/steps/shift", "-33", "(0, 1]"},
                                     {"/instance/rates/sigma1", "k + 23", "too small"},
                                     {"/instance/rates/sigma1", "max(32, k + 23)", "too small"},
                                     {"/instance/rates/sigma1", "min(k + 32, 10^9)", "for all k"},
                                     {"/instance/rates/sigma1", "k + 32 + mod(k, 2)*5", "monotone"},
                                     {"/instance/rates/sigma1", "k + 32 + k/2", "integer"},
                                     {"/instance/rates/sigma1", "k + K", "cannot use"},
                                     {"/instance/rates/sigma2", "10^9*(k+1)^9", "too small"},
                                     {"/instance/rates/sigma4", "0", "too small"},
                                     {"/instance/at/k", "1", "statement is not"},
                                     {"/instance/Q", "0", "unknown key"}});
  EXPECT_TRUE(mentions(
      findings(with(with(erratum("prop9"), "/instance/at/k", "1"), "/results/0/statement/at/0",
                    {{"name", "k"}, {"formula", "1"}, {"from", "pin"}})),
      {"rejected", "outside"}));
  expect_rejected(
      erratum("theorem3"),
      {{"/instance/map/0", {{"type", "halfspace"}, {"normal", {1}}, {"offset", 5}}, "tau"}});
  expect_rejected(certify_example("reference", {.ids = {"theorem6"}, .at = {"k=0"}}),
                  {{"/instance/A/0/1", "1/3", "symmetric"},
                   {"/instance/map/0/relax", "201/100", "nonexpansive"},
                   {"/instance/K", "6", "K >= |u - Ap|"},
                   {"/instance/rates/tau", "111*(k+1)^2", "tau"}});
}

TEST(Certificate, FalseRefutationIsRejected) {
  json bare = erratum("prop8");
  expect_rejected(bare,
                  {{"/results/0/sides/left", "7/5", "left side"},
                   {"/results/0/sides/right", {{"lower", "1.1"}, {"upper", "2"}}, "right side"},
                   {"/results/0/sides/relation", "<", "relation"},
                   {"/results/0/witness/extra", "1", "no part"},
                   {"/results/0/range/n", {"1", "2"}, "no range"},
                   {"/results/0/assumed", {"C1q"}, "only assumes"},
                   {"/results/0/points", "7", "unknown key"}});
  bare["results"][0].erase("sides");
  expect_rejected(bare,
                  {{"/results/0/witness/n", "0", "outside"},  // it fails there too, before the rate
                   {"/results/0/witness/n", "3/2", "outside"},
                   {"/results/0/witness/n", "500", "holds at the witness"},
                   {"/results/0/witness", json::object(), "gives no k"},
                   {"/results/0/verdict", "checked", "no point"},
                   {"/results/0/verdict", "proved", "no point"},
                   {"/results/0/verdict", "undecided", "only the verdicts"},
                   {"/results/0/id", "prop8-fixed", "statement"},
                   {"/results/0/id", "prop99", "no statement"},
                   {"/results", json::array(), "no results"}});
  expect_rejected(erratum("theorem3"), {{"/results/0/witness/N", "3", "constructs"},
                                        {"/results/0/witness/f", "3", "counterfunction"}});
  expect_rejected(certify_example("reflection", {.ids = {"sharper"}}, lieder),
                  {{"/results/0/witness/n", "2", "assumption"}});
}

TEST(Certificate, ABuiltInIdMeansTheBuiltInText) {
  const std::string claim = "[[claim]]\nid = 'own'\nshow = 'x(1)[0] < 0'";
  json forged = certify(halving, {}, claim);
  for (const std::string id : {"lemma7", "lemma5"}) {
    forged["claims"]["claim"][0]["id"] = forged["results"][0]["id"] = id;
    EXPECT_TRUE(mentions(findings(forged), {"rejected", "built-in"}));
  }
  EXPECT_TRUE(mentions(
      certify(halving, {}, "[[claim]]\nid = 'lemma7'\nshow = '1 < 0'")["uncertified"].dump(),
      {"rename"}));
}

TEST(Certificate, FalseRangeIsRejected) {
  const json range =
      one_claim(halving, "for = ['n >= 2']\nassume = ['n != 5']\nshow = 'x(n)[0] >= 1/21'");
  EXPECT_EQ(range["results"][0]["range"]["n"], json({"2", "20"}));
  expect_rejected(range, {{"/results/0/range/n/1", "21", "fails at"},
                          {"/results/0/range/n/1", "inf", "envelope"},
                          {"/results/0/range/n/1", "1e15", "not re-derived"},
                          {"/results/0/range/n/0", "0", "no point of the claim reaches"},
                          {"/results/0/range/n", {"9", "8"}, "no point"},
                          {"/results/0/range/n", {"5", "5"}, "no point"},
                          {"/results/0/range", json::object(), "no point"},
                          {"/results/0/range/k", {"0", "9"}, "reaches"},
                          {"/results/0/samples/n", {"30"}, "fails at"},
                          {"/results/0/witness/n", "30", "fails at the witness"},
                          {"/results/0/assumed", {"C9q"}, "no hypothesis"},
                          {"/results/0/verdict", "proved", "leaves points out"},
                          {"/results/0/verdict", "refuted", "no range"}});
  const json closed =
      one_claim(halving, "for = ['n in 0..9', 'c in {1, 2}']\nshow = 'x(n)[0] <= c'");
  EXPECT_TRUE(certifies(closed, "proved"));
  expect_rejected(closed, {{"/results/0/range/n/1", "8", "leaves points out"},
                           {"/results/0/samples/c", {"2"}, "leaves points out"}});
  expect_rejected(certify_example("reflection", {.ids = {"theorem2"}, .at = {"k=0"}}),
                  {{"/results/0/verdict", "proved", "leaves points out"}});
  expect_rejected(certify_example("reference", {.ids = {"theorem1"}, .steps = 300}),
                  {{"/results/0/verdict", "proved", "limit"},
                   {"/solution/x", {0, "1/4", 0}, "normal"},
                   {"/solution/normals/0", {0, 0, 0}, "sum to"}});
}

TEST(Certificate, EmptyQuantifiersAreNoPass) {
  const auto findings_on = [](const std::string& show) {
    return findings(
        forged("where = {'w(m)' = 'all(i in m..0, 1 < 0)', 'same(c)' = 'c'}\nshow = '" + show + "'",
               proved));
  };
  for (const char* empty :
       {"w(1)", "w(0 + 1)", "all(j in 1..2, w(j))", "w(1) and w(2)", "1 < 0 or w(1)",
        "not any(i in 1..0, 0 < 1)", "if(0 < 1, w(1), 0 < 1)", "same(w(1))"})
    EXPECT_TRUE(mentions(findings_on(empty), {"rejected", "no point"})) << empty;
  for (const char* full : {"w(1) and 0 < 1", "0 < 1 and w(1)", "if(w(1), 0 < 1, w(1))",
                           "if(w(1), 0, 1) < 1", "all(j in 0..1, all(i in j..0, 0 < 1))"})
    EXPECT_TRUE(mentions(findings_on(full), {"accepted"})) << full;
}

TEST(Certificate, ALargeNumberMustStillBeNatural) {
  const std::string whole = "for = 'f in counterfunctions'\nshow = 'floor(f(0)) == f(0)'";
  for (const std::string value : {"exp(50)", "2^200/3"}) {
    EXPECT_TRUE(mentions(
        findings(forged(whole, with(refuted, "/witness/f", value), {{"at", {{"f(j)", value}}}})),
        {"rejected", "integer"}));
    EXPECT_TRUE(mentions(error_of([&] { check_claim(halving, whole, {.at = {"f(j)=" + value}}); }),
                         {"not an integer"}));
  }
  EXPECT_TRUE(mentions(findings(forged("show = 'floor(sigma3(0)) == sigma3(0)'", refuted,
                                       {{"rates", {{"sigma3", "exp(50)*(k+1)"}}}})),
                       {"rejected", "no integer"}));
  EXPECT_TRUE(mentions(findings(forged("show = 'sigma1(exp(50)) >= 1'", proved)),
                       {"rejected", "no integer"}));
  EXPECT_TRUE(certifies(one_claim(halving, "show = 'sigma1(ceil(exp(100))) >= 1'"), "proved"));
}

TEST(Certificate, EveryUseOfTheStepsCounts) {
  const std::string window = "where.'g(j)' = '1'\nshow = 'metastable(g, 10) < 0'";
  const json silent = forged(window, refuted, {{"steps", {{"formula", "if(n < 2, 1/2, 7)"}}}});
  EXPECT_TRUE(mentions(findings(silent), {"rejected", "steps is not proved"}));
  EXPECT_TRUE(mentions(findings(in_format_1(silent, {{{"g(j)", "1"}}})),
                       {"accepted", "not derived: steps"}));
  EXPECT_TRUE(mentions(
      findings(forged("show = 'alpha(5) <= 0'", refuted, {{"steps", {{"formula", "1/(n+1)"}}}})),
      {"rejected", "steps is not proved"}));
  const json assuming = with(refuted, "/assumed", {"steps"});
  EXPECT_TRUE(
      certifies(forged("show = 'alpha(5) <= 0'", assuming, {{"steps", {{"formula", "1/(n+1)"}}}}),
                "refuted"));
  EXPECT_TRUE(mentions(
      findings(forged("show = 'alpha(5) <= 0'", assuming, {{"steps", {{"formula", "5/(n+1)"}}}})),
      {"rejected", "(0, 1]"}));
  const json circular{{"define", {{"g(j)", "j + 2"}}},
                      {"steps", {{"formula", "1/(2 + metastable(g, 1))"}}}};
  const json certificate = forged("show = 'norm(x(1)) <= 0'", assuming, circular);
  EXPECT_TRUE(mentions(findings(certificate), {"rejected", "cannot use x"}));
  EXPECT_TRUE(mentions(error_of([&] { value_of(certificate["instance"].dump(), "x(1)"); }),
                       {"cannot use 'x'"}));
}

TEST(Certificate, WhatTheInstanceRedefinesIsNotStatedAsThePapers) {
  const std::string claim = "for = 'n in 0..3'\nshow = 'residual(n) >= 7'";
  const json certificate = one_claim(halving + "[define]\n'residual(n)' = 7", claim);
  EXPECT_EQ(certificate["results"][0]["statement"]["define"],
            json::parse(R"j([{"name": "residual(n)", "formula": "7", "from": "instance"}])j"));
  EXPECT_TRUE(
      mentions(findings(certificate), {"accepted", "a user's claim", "redefines residual"}));
  // Format 1 leaves it out, and the finding names it. It may also list the paper's in its place,
  // and then the statement must hold as it reads too.
  EXPECT_TRUE(mentions(findings(in_format_1(certificate, json::array())),
                       {"accepted", "redefines residual"}));
  const json misstated =
      in_format_1(certificate, {{{"residual(n)", "norm(x(n) - Ttilde(n, x(n)))"}}});
  EXPECT_TRUE(mentions(findings(misstated), {"rejected", "as it reads"}));
}

// 20,000 vectors of 64 entries are more than the verifier keeps, so it must start again for n = 1.
TEST(Certificate, ALongSumIsRightAfterItsStartIsDropped) {
  std::string ones = "1";
  for (int i = 1; i < 64; ++i) ones += ", 1";
  const std::string claim =
      "show = 'all(n in {20000, 19999, 1}, sum(i, 1, n, i*[" + ones + "])[63] == n*(n+1)/2)'";
  EXPECT_TRUE(certifies(forged(claim, proved), "proved"));
}

TEST(Certificate, TailsAreChecked) {
  const json pinned = certify_example("reference", {.ids = {"prop11.tilde"}, .at = {"k=9"}});
  EXPECT_TRUE(certifies(pinned, "proved"));
  EXPECT_EQ(pinned["results"][0]["range"]["n"], json({"5643958", "inf"}));
  expect_rejected(pinned, {{"/results/0/tails/0/from", "131", "does not close"},
                           {"/results/0/tails/0/point/k", "8", "no tail"},
                           {"/results/0/tails", json::array(), "no tail"},
                           {"/results/0/range/n/0", "132", "reaches"},
                           {"/results/0/range/k/1", "10", "pin"},
                           {"/results/0/assumed", {"C1q"}, "assumption"}});
  const json open = certify_example("reflection", {.ids = {"prop8-fixed.shift"}, .max_k = 2});
  expect_rejected(open, {{"/results/0/verdict", "proved", "leaves points out"},
                         {"/results/0/range/k/1", "3", "no tail"}});

  // Proposition 8 fails at n = 1, long before an envelope that does close.
  json forged = erratum("prop8");
  forged["results"][0].erase("sides");
  forged["results"][0].update({{"verdict", "checked"},
                               {"witness", json::object()},
                               {"range", {{"k", {"0", "0"}}, {"n", {"1", "inf"}}}}});
  forged["results"][0]["tails"][0] = {{"point", {{"k", "0"}}}, {"from", "64"}};
  EXPECT_TRUE(mentions(findings(forged), {"rejected", "fails at"}));
}

TEST(Certificate, TiesAreDecided) {
  const json both = certify_example("reflection", {.steps = 200}, lieder);
  EXPECT_TRUE(certifies(both, "checked"));
  EXPECT_EQ(both["results"][0]["range"]["n"], json({"0", "200"}));
  EXPECT_EQ(both["results"][1]["witness"]["n"], "4");
  const std::string plane = contents_of(example("rotation"));
  EXPECT_TRUE(certifies(one_claim(plane,
                                  "for = ['n >= 0']\nshow = 'norm(x(n)) + norm(2*x(n)) + sqrt(8) "
                                  "<= norm(3*x(n)) + 2*sqrt(2)'"),
                        "checked"));
  EXPECT_TRUE(certifies(one_claim(plane, "show = 'sqrt(2) + sqrt(8) < sqrt(18)'"), "refuted"));
}

TEST(Certificate, EveryKindOfMapAndOfSteps) {
  const std::string start = "A = [[2, '1/3'], ['1/3', 1]]\nu = [3, 1]\nx0 = [2, -3]\n";
  const std::vector<std::string> rests{
      R"toml(map = [{type = 'ball', center = [0, 0], radius = 1, relax = '3/2'},
                    {type = 'Half-space', normal = [1, 1], offset = 0}])toml",
      R"toml(map = [{type = 'box', lower = [0, '-inf'], upper = 1},
                    {type = 'hyperplane', normal = [1, 2], offset = 1, relax = 2}]
             steps = {head = ['1/3', 1], scale = '3/2', shift = '5/2'})toml",
      R"toml(map = {type = 'affine', matrix = [[0, -1], [1, 0]], shift = [1, 0], relax = '1/2'}
             steps = {family = 'staircase'})toml",
      R"toml(map = [{type = 'identity'}, {type = 'affine', matrix = [[0, 1], [1, 0]]}]
             steps = {family = 'power', exponent = '2/3'})toml",
      R"toml(map = {type = 'identity'}
             steps = {scale = '1/2'}
             [rates]
             sigma1 = 'k^2 + 1'
             sigma2 = '2*9^k'
             sigma2star = '(m+2)*(k+1)^3'
             sigma3 = 'ceil(3*k/2)'
             sigma4 = 'max(k, 3)')toml"};
  for (const std::string& rest : rests) {
    // The checker's own values, which the verifier must find again.
    std::string claims;
    for (const std::string formula : {"x(9)[0]", "Ttilde(1, x(4))[1]", "sigma1(7)", "sigma2(5)",
                                      "sigma2star(3, 40)", "sigma3(7)", "sigma4(7)", "tau(2)",
                                      "step_sum(2, 900)", "step_product(2, 900)", "norm(A)"})
      claims += "[[claim]]\nid = '" + formula + "'\nshow = '" + formula + " < -100'\n";
    const json certificate = certify(start + rest, {}, claims);
    EXPECT_TRUE(certifies(certificate, "refuted")) << rest;
    EXPECT_EQ(certificate["uncertified"], json::array()) << rest;
    for (const json& result : certificate["results"])
      EXPECT_TRUE(result.contains("sides")) << rest << result["id"];
  }
}

TEST(Certificate, WhatIsOnlyAssumedIsStatedOrLeftOut) {
  const std::string free_steps =
      halving + "[steps]\nformula = 'min(1, 1/(n+2))'\n[rates]\nsigma1 = 'k'\n";
  const json certificate = one_claim(free_steps, "for = ['n >= 0']\nshow = 'x(n)[0] > 1/3'");
  EXPECT_TRUE(mentions(findings(certificate), {"accepted", "n = 4", "not derived: steps"}));
  expect_rejected(certificate, {{"/results/0/assumed", json::array(), "free formula"}});
  const json on_a_rate = one_claim(free_steps, "requires = ['C1q']\nshow = 'x(1)[0] < 0'");
  EXPECT_TRUE(mentions(findings(on_a_rate), {"rejected", "no results", "only assumes"}));
}

// The window from N ends at N + 10, as no term has a fractional index.
TEST(Certificate, TheEndOfAWindowIsRoundedDown) {
  const std::string claim = "where = {'f(j)' = 'j + 21/2'}\nshow = 'metastable(f, 1/100) == 27'";
  EXPECT_TRUE(certifies(one_claim(halving, claim, 100), "proved"));
}

TEST(Certificate, ALabelExcusesNoHypothesis) {
  const std::string instance = halving + "[rates]\nsigma1 = 'if(k < 2^4000, k, 0)'\n";
  const std::string claim = "requires = ['C1q']\nassume = ['C1q: 1 < 2']\nshow = '0 < 1'";
  const Result result = check_claim(instance, claim);
  EXPECT_EQ(result.verdict, Verdict::proved);
  EXPECT_EQ(result.assumed, std::vector<std::string>{"C1q"});
  EXPECT_TRUE(one_claim(instance, claim)["results"].empty());
}

TEST(Certificate, IrrationalSamplesAreLeftOut) {
  const json certificate = one_claim(halving, "for = ['c in {sqrt(2), 3}']\nshow = 'x(1)[0] < c'");
  EXPECT_TRUE(certifies(certificate, "checked"));
  EXPECT_EQ(certificate["results"][0]["samples"]["c"], json::array({"3"}));
}

TEST(Certificate, ResultsMayCarryTheirOwnInstances) {
  Report found;
  for (const std::string id : {"prop20", "theorem3"}) {
    const Report report = check(Instance::from_file(example("errata/" + id)), {}, {.ids = {id}});
    found.results.push_back(report.results[0]);
    found.results.back().instance = report.instance;
  }
  const json both = json::parse(certificate(found));
  EXPECT_FALSE(both.contains("instance"));
  EXPECT_EQ(both["results"].size(), 2U);
  expect_rejected(both, {{"/results/1/instance/x0/0", "1", "theorem3"}});
}

TEST(Certificate, FromTheCommandLine) {
  const Scratch scratch;
  const std::string path = scratch.path("c.json");
  const Outcome checked = program({"check", example("reference"), "--claim", "lemma5.shift",
                                   "--claim", "prop19", "--steps", "2000", "--certificate", path});
  EXPECT_EQ(checked.code, 0);
  EXPECT_TRUE(mentions(checked.err, {"leaves out prop19", "horizon"}));
  const json written = json::parse(contents_of(path));
  EXPECT_EQ(written["format"], 2);
  EXPECT_EQ(written["instance"]["bU"], "4");
  const std::string sample = source_file("tests/formats/certificate-1.json");
  const std::string altered =
      scratch.write("altered.json", with(written, "/instance/K", "1").dump());
  for (const std::string command : {RATECHECK_PROGRAM " verify ", RATECHECK_PROGRAM "-verify "}) {
    const Outcome valid = shell(command + "--json " + shell_word(sample));
    EXPECT_EQ(valid.code, 0);
    EXPECT_EQ(valid.json()["valid"], true);
    const Outcome invalid = shell(command + shell_word(altered) + " --json");
    EXPECT_EQ(invalid.code, 1);
    EXPECT_EQ(invalid.json()["valid"], false);
    for (const std::string& unreadable :
         {example("reference"), scratch.path("none"),
          scratch.write("cut", written.dump().substr(0, 99)),
          scratch.write("newer", with(written, "/format", 3).dump())})
      EXPECT_EQ(shell(command + shell_word(unreadable)).code, 2) << unreadable;
  }
  EXPECT_TRUE(mentions(program({"verify", path}).out,
                       {"ok", "lemma5.shift", "Nothing is certified about prop19", "is valid"}));
  EXPECT_EQ(
      program({"check", example("reference"), "--certificate", scratch.path("no/c.json")}).code, 2);
}

TEST(Certificate, TheVerifierHoldsNothingOfTheChecker) {
  const std::regex checker(
      "flint|fmpz_|fmpq_|\\barb_|gmp|ratecheck::(XuModel|Evaluator|Fraction|Real|Ball)\\b");
  const auto traces = [&](const std::string& path) {
    const std::string quoted = shell_word(path);
    const Outcome listing =
        shell("(readelf -d " + quoted + " && nm -C " + quoted +
              ") | grep -E 'NEEDED|fmp[zq]_|arb_|ratecheck::[A-Z]' | cut -c1-100");
    EXPECT_TRUE(mentions(listing.out, {"NEEDED", "ratecheck::Elaborator"}));
    return std::regex_search(listing.out, checker);
  };
  EXPECT_TRUE(traces(RATECHECK_PROGRAM));
  EXPECT_FALSE(traces(RATECHECK_PROGRAM "-verify"));
}

}  // namespace
}  // namespace ratecheck::test
