// Certificates about schemes that the checker would never write.
#include <regex>

#include "ratecheck/search.hpp"
#include "support/certificates.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

json honest(const SchemeText& scheme) { return certify(scheme.text(), {.steps = 40}); }

json refuted_under(const std::string& let, const std::string& values,
                   const std::string& norm = "") {
  return honest({.let = let, .values = values, .claim = "show = 'x(1) > 1'", .norm = norm});
}

// With one text in place of another wherever it stands, so that the statement stays the claim's.
json reworded(const json& certificate, const std::string& old, const std::string& fresh) {
  std::string text = certificate.dump();
  EXPECT_NE(text.find(old), std::string::npos) << old;
  replace_all(text, old, fresh);
  return json::parse(text);
}

void expect_each_value_to_matter(const json& certificate, const std::string& harmless) {
  ASSERT_TRUE(verify(certificate.dump()).valid) << findings(certificate);
  const json flat = certificate.flatten();
  for (const auto& [pointer, value] : flat.items()) {
    if (!value.is_string() || std::regex_match(pointer, std::regex(harmless))) continue;
    const std::string text = value;
    const bool is_number = std::regex_match(text, std::regex("-?[0-9/]+"));
    EXPECT_FALSE(verify(with(certificate, pointer, is_number ? "11" : text + " + 1").dump()).valid)
        << pointer;
  }
}

const SchemeText powers{.let = "'c in interval(0, 1)', 'a in sequences(0, 1)'",
                        .values = "c = '1/2'\na = {head = ['1/2'], formula = '1/2'}\n[at]\nm = 2",
                        .iteration = "'x(0)' = '1'\n'x(n+1)' = 'a(n)*x(n)'",
                        .claim =
                            "for = ['m in 0..3', 'j in {1, 2}', 'n in 0..9']\nassume = ['n >= j']\n"
                            "show = 'x(n) <= bound'\nwhere.bound = 'm/2*c^n'"};

TEST(SchemeForgery, EachValueOfARangeMatters) {
  const json whole = honest(powers);
  EXPECT_TRUE(certifies(whole, "proved"));
  expect_each_value_to_matter(whole, "");
  expect_rejected(whole,
                  {{"/results/0/range/n/1", "8", "leaves points out"},
                   {"/results/0/verdict", "refuted", "has no range"},
                   {"/results/0/tails", {{{"point", json::object()}, {"from", "1"}}}, "tails"},
                   {"/results/0/witness", {{"m", "2"}, {"j", "2"}, {"n", "1"}}, "assumption"},
                   {"/instance/values/b", "1", "'b'"},
                   {"/claims/norm", "l2", "belongs to an instance"},
                   {"/claims/at", {{"m", "2"}}, "belongs to an instance"},
                   {"/uncertified", {{{"id", "it"}, {"reason", ""}}}, "both a result"}});
  json lacking = whole;
  lacking["instance"]["values"].erase("c");
  EXPECT_FALSE(verify(lacking.dump()).valid);
}

TEST(SchemeForgery, EachValueOfAFindMatters) {
  const Claims claims = Claims::from_text(changed(powers.text(), "m/2*c^n", "c^n"));
  expect_each_value_to_matter(json::parse(certificate(search(claims, {.cases = 200}), claims)), "");
}

// x(n) + 1/2 stays above 1/2, so it is within 1/(k+1) of 0 only for k = 0.
TEST(SchemeForgery, NoAssumptionExcusesALimit) {
  const json whole = honest({.let = "'c in reals'",
                             .values = "c = 0",
                             .claim = "assume = ['k < 99']\nlimit = 'x(n) + 0/2'"});
  EXPECT_TRUE(certifies(whole, "checked"));
  EXPECT_TRUE(mentions(findings(reworded(reworded(whole, "k < 99", "k < 1"), "0/2", "1/2")),
                       {"rejected", "an assumption excludes"}));
}

TEST(SchemeForgery, AHypothesisMustHaveAValueAndARateMustExist) {
  for (const auto& [entry, old, fresh] : std::initializer_list<std::array<std::string, 3>>{
           {"divergence_rates(i, 1/(i+1))", "1/(i+1)", "1/i"},
           {"divergence_rates(i, 1/(i+1))", "1/(i+1)", "1/(i+1)^2"},
           {"cauchy_moduli(i, 1/(i+1)^2)", "1/(i+1)^2", "1/(i+1)"},
           {"convergence_rates(n, n/(n^2 + 100))", "n^2 + 100", "n + 100"}}) {
    const json whole = refuted_under("'r in " + entry + "'", "");
    ASSERT_EQ(whole["instance"]["values"]["r"], "least");
    EXPECT_TRUE(certifies(whole, "refuted"));
    EXPECT_FALSE(verify(reworded(whole, old, fresh).dump()).valid) << fresh;
  }
  const json whole =
      refuted_under("'a in sequences(0, inf)'", "a = 'n'\n[define]\n'g(j)' = 'sqrt(10 - j)'");
  expect_rejected(whole, {{"/instance/values/a", "running_max(g, n)", "negative"}});
}

TEST(SchemeForgery, EachPartOfAnAssumedEntryIsTried) {
  const json whole =
      honest({.let = "'c in reals', 'all(n >= 0, ln(n+1) <= n) and c < 2'", .values = "c = 1"});
  ASSERT_EQ(whole["results"][0]["assumed"].size(), 1);
  expect_rejected(whole, {{"/instance/values/c", "2", "is false"}});
}

// Each value is at the edge of its set, and each forgery just beyond it.
TEST(SchemeForgery, EachKindOfEntryIsProved) {
  struct Case {
    std::string let;
    std::string values;
    std::string pointer;
    json beyond;
    std::string norm{};
  };
  const std::string flip = "{type = 'affine', matrix = -1}";
  const std::string same = "{type = 'affine', matrix = 1, shift = [0]}";
  const std::string box = "{type = 'box', lower = [0, 0]}";
  const std::string swap = "{type = 'affine', matrix = [[0, 1], [1, 0]]}";
  for (const Case& own : std::initializer_list<Case>{
           {"'A in symmetric_matrices'", "A = [[1, 2], [2, 1]]", "/A/0/1", "2.0001"},
           {"'c in interval(1, 2)'", "c = 1", "/c", "0.9999"},
           {"'c in reals', 'c < 1'", "c = '0.9999'", "/c", "1"},
           {"'K > 3'", "K = 4", "/K", "3"},
           {"'K > 3'", "K = 4", "/K", "7/2"},
           {"'v in space', 'T in families(nonexpansive)'",
            "v = [0]\nT = [" + same + ", " + flip + "]", "/T/1/matrix", "-1.0001"},
           {"'T in families(nonexpansive)', 'p in fixed_points(T)'",
            "T = [" + flip + ", " + same + "]", "/T/1/shift/0", "0.0001"},
           {"'T in nonexpansive', 'S in nonexpansive', 'p in fixed_points(T, S)'",
            "T = " + flip + "\nS = " + same, "/S/shift/0", "0.0001"},
           {"'f in smooth_convex(1, 3)'", "f = {type = 'quadratic', matrix = [[1, 0], [0, 3]]}",
            "/f/matrix/0/0", "0.9999"},
           {"'f in convex'", "f = {type = 'quadratic', matrix = [[1, 1], [1, 1]]}", "/f/matrix/0/0",
            "0.9999"},
           {"'f in convex'", "f = {type = 'quadratic', matrix = [[2, 1], [1, 2]]}", "/f/matrix/0/1",
            "0.9999"},
           {"'f in convex'", "f = {type = 'indicator', set = " + box + "}", "/f/set/relax",
            "0.9999"},
           {"'T in nonexpansive'",
            "T = " + box,
            "/T",
            {{"type", "ball"}, {"center", {"0", "0"}}, {"radius", "1"}},
            "linf"},
           {"'T in nonexpansive'", "T = {type = 'average', maps = [" + box + ", " + swap + "]}",
            "/T/maps/1/matrix/0/0", "0.0001", "linf"},
           {"'T in nonexpansive'", "T = {type = 'composition', maps = [" + box + ", " + swap + "]}",
            "/T/maps/1/matrix/0/0", "0.0001", "l1"},
           {"'e in vector_sequences(7/(n+1))'", "e = '[3/(n+1), 4/(n+1)]'", "/e",
            "[3/(n+1), 4.0001/(n+1)]", "l1"},
           {"'e in vector_sequences(4/(n+1))'", "e = '[3/(n+1), 4/(n+1)]'", "/e",
            "[3/(n+1), 4.0001/(n+1)]", "linf"}}) {
    SCOPED_TRACE(own.let + " " + own.values);
    const json whole = refuted_under(own.let, own.values, own.norm);
    EXPECT_TRUE(certifies(whole, "refuted"));
    EXPECT_FALSE(verify(with(whole, "/instance/values" + own.pointer, own.beyond).dump()).valid);
  }
}

}  // namespace
}  // namespace ratecheck::test
