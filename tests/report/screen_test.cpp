// What a reader sees at a terminal.
#include "exposition/phrases.hpp"
#include "ratecheck/render.hpp"
#include "ratecheck/search.hpp"
#include "support/schemes.hpp"

namespace ratecheck::test {
namespace {

testing::AssertionResult fits(const std::string& text, long most_lines) {
  std::istringstream lines(text);
  long count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    if (line.size() > 100) return testing::AssertionFailure() << "too wide: " << line;
  }
  return count <= most_lines ? testing::AssertionSuccess() : testing::AssertionFailure() << text;
}

TEST(Screen, OfAllStatementsFitsAndMarksWhatIsFalseAsPrinted) {
  const Report report = check(Instance::from_file(example("halpern")));
  const std::string text = to_text(report, {}, {.instance_name = "my file.toml"});
  EXPECT_TRUE(fits(text, 40));
  EXPECT_TRUE(text.starts_with("Xu's iteration x(n+1) ="));
  EXPECT_TRUE(mentions(unwrapped(text),
                       {"checked, yet false as printed: Theorem 3*; Propositions 8-10, 20, 21",
                        "the file has no [sequences]: Propositions 1-4; Lemma 3"}));
  EXPECT_LT(text.find("Refuted\n"), text.find("Holds here"));
  EXPECT_TRUE(text.ends_with("Next: ratecheck check 'my file.toml' --claim prop8.theta\n"));
  EXPECT_TRUE(fits(to_text(report, {}, {.verbose = true}), 2000));

  // However much needs attention, and however long the reasons are.
  Report worst = report;
  for (std::size_t i = 0; i < worst.results.size(); ++i) {
    worst.results[i].verdict = static_cast<Verdict>(i % 6);
    worst.results[i].reason = std::to_string(i) + std::string(300, i % 2 == 0 ? 'w' : ' ') + "!";
  }
  EXPECT_TRUE(fits(to_text(worst), 40));
}

// The values are those of docs/errata.md, where they are derived by hand.
TEST(Screen, ACounterexampleIsWorkedOutFromTheInside) {
  const Report report =
      check(Instance::from_file(example("errata/prop10")), {}, {.ids = {"Proposition 10"}});
  const std::string text = unwrapped(to_text(report, {}, {.named = true}));
  std::size_t at = 0;
  for (const char* step : {"n >= PhiTildeStar(k)", "x0 = 29", "sigma1 = k + 29 is a monotone rate",
                           "k = 0, n = 55", "sigma4(7) = 6", "sigma2star(7, 7) = 55", "Psi(1) = 31",
                           "PhiTildeStar(0) = 55", "x(55) = [-29/56]", "left = 29/28"}) {
    at = text.find(step, at);
    ASSERT_NE(at, std::string::npos) << step << " in " << text;
  }
  for (const std::string& document : {text, to_latex(report), to_html(report)}) {
    EXPECT_EQ(document.find("Phi_with"), std::string::npos);
    EXPECT_EQ(document.find("{with}"), std::string::npos);
    EXPECT_EQ(document.find(">with<"), std::string::npos);
    EXPECT_TRUE(mentions(document, {"iterates", "56"}));
  }
}

TEST(Screen, AUsersCounterexampleShowsItsOwnDefinitionsAndNoOrbitThatItDoesNotRead) {
  const Claims claims = Claims::from_text(R"toml([define]
"tri(m)" = "sum(i, 0, m, i)"
[[claim]]
id = "own"
for = ["g in counterfunctions", "m in 0..9"]
show = "all(j in 0..m, tri(j) + g(j) < 12)")toml");
  const Report report = check(Instance::from_text(reflection), claims);
  const std::string text = to_text(report, claims);
  EXPECT_TRUE(mentions(text, {"tri(m) = sum(i, 0, m, i)", "tri(0) = 0, g(0) = 100"}));
  EXPECT_EQ(text.find("maps"), std::string::npos);
  EXPECT_EQ(to_html(report, claims).find("The residual"), std::string::npos);
}

TEST(Screen, NoLineContradictsItself) {
  Result result{.verdict = Verdict::checked, .range = {{"k", "0", "3"}}};
  result.tightest = Tightest{{{.name = "k", .entries = {{"3"}}}}, 0.5};
  EXPECT_TRUE(mentions(summary(result), {"tightest 0.5 at k = 3"}));
  result.range[0].last = "2";
  EXPECT_EQ(summary(result), "k in 0..2");
  EXPECT_TRUE(mentions(
      check_claim(reflection, "for = ['n >= 309']\nshow = 'all(i >= n, norm(x(i)) <= 1)'").reason,
      {"needs 309 steps", "this claim stops at step 300"}));
}

TEST(Screen, ExplainKnowsSymbolsVerdictsAndWords) {
  const std::vector<std::pair<std::string, std::string>> terms{
      {"K", "norm(x(Q) - p)"}, {"PhiStar", "PhiStar(k) = max(SigmaStar("},
      {"(C1q)", "sigma1(k)"},  {"Checked", "stated range"},
      {"horizon", "--steps"},  {"γ", "dot(A*y, y)"}};
  for (const auto& [term, part] : terms)
    EXPECT_TRUE(mentions(program({"explain", term}).out, {part}));
  EXPECT_EQ(program({"explain", "K", "--json"}).json()["terms"][0]["term"], "K");
  EXPECT_EQ(program({"explain", "nonsense"}).code, 2);
}

TEST(Screen, TheCommandOfASearchWorksAsPrinted) {
  const Scratch scratch;
  const std::string here = "cd " + shell_word(scratch.path()) + " && ratecheck() { " +
                           shell_word(RATECHECK_PROGRAM) + " \"$@\"; }; ";
  for (const std::string save : {"", " --save 'my find.toml'"}) {
    const std::string found =
        shell(here + "ratecheck search --claim prop8 --cases 3000" + save).out;
    EXPECT_EQ(found.find("errata/prop8"), std::string::npos);
    const std::size_t start = found.find("ratecheck check");
    ASSERT_NE(start, std::string::npos) << found;
    const std::string script = scratch.write(
        "again.sh",
        here + found.substr(start, found.find(save.empty() ? "\nEND\n" : "\n", start) - start) +
            (save.empty() ? "\nEND\n" : "\n"));
    const Outcome again = shell("sh " + shell_word(script));
    EXPECT_EQ(again.code, 1) << again.err;
    EXPECT_TRUE(mentions(again.out, {"Counterexample to prop8"}));
  }
}

TEST(Screen, ALateCounterexampleIsBroughtForward) {
  for (const std::uint64_t seed : {3U, 4U, 10U, 555U}) {
    SearchOptions options{.ids = {"prop9"}};
    options.seed = seed;
    options.cases = 20'000;
    EXPECT_LT(std::stol(witness_of(search({}, options).results.at(0), "n")), 100) << seed;
  }
}

TEST(Screen, OfAUsersClaimsFitsAndOpensWithWhatNeedsAttention) {
  std::string file;
  for (int i = 0; i < 30; ++i)
    file += "[[claim]]\nid = 'c" + std::to_string(i) +
            "'\nfor = ['n in 0..9']\nshow = 'n/10^200 < " + (i % 3 == 2 ? "7/10^200" : "1") + "'\n";
  const Claims claims = Claims::from_text(file);
  const std::string text = to_text(check(Instance::from_text(reflection), claims), claims,
                                   {.instance_name = "i.toml", .claims_name = "c.toml"});
  EXPECT_TRUE(fits(text, 40));
  EXPECT_TRUE(mentions(unwrapped(text), {"Of 30 claims: 20 proved, 10 refuted. c2 refuted"}));
  EXPECT_TRUE(text.ends_with("Next: ratecheck check i.toml --claims c.toml --claim c2\n"));
}

TEST(Screen, TheNextCommandNamesAPaperAsOne) {
  EXPECT_TRUE(program({"check", "--paper", "halpern", "--steps", "9"})
                  .out.ends_with("Next: ratecheck check --paper halpern --steps 9 --verbose\n"));
}

// The first to be refuted there has the variable k, but no f, which `check` would refuse to pin.
TEST(Screen, TheNextCommandLooksAtTheSamePoints) {
  const std::string text = program({"check", example("halpern"), "--at", "f(j)=2*j", "--at", "k=0",
                                    "--steps", "99", "--effort", "0.5"})
                               .out;
  EXPECT_TRUE(
      mentions(unwrapped(text), {"toml --at 'k=0' --steps 99 --effort 0.5 --claim prop10."}));
}

TEST(Screen, OfALongSchemeFits) {
  SchemeText scheme{.let = "'c in reals'", .values = "c = 1"};
  for (int i = 0; i < 30; ++i) {
    if (i < 15) scheme.iteration += "\n'y" + std::to_string(i) + "(n)' = 'x(n) + 1'";
    scheme.let += ", 'all(n >= 0, ln(n+1) <= n + " + std::to_string(i) + ")'";
  }
  const Report report = check_scheme(scheme.text(), 20);
  ASSERT_EQ(report.results.at(0).assumed.size(), 30);
  const std::string text = to_text(report);
  EXPECT_TRUE(fits(text, 40));
  EXPECT_TRUE(mentions(text, {"more lines, which --verbose shows", "  it  checked", "Next: "}));
}

TEST(Screen, SaysWhatIsPinned) {
  const Report report = check(Instance::from_text(reflection), {}, {.at = {"k=0"}});
  EXPECT_TRUE(mentions(unwrapped(to_text(report)),
                       {"Pinned, by [at] or --at: k = 0.", "Theorem 6@", "@ only at the pinned"}));
}

// Here x(n) = 1/(n+1) at even n, and 0 at odd n.
TEST(Screen, SumsQuantifiersAndWindowsShowTheirTerms) {
  const auto argument = [](const std::string& claim) {
    const Claims claims = Claims::from_text("[[claim]]\nid = 'own'\n" + claim);
    return to_text(check(Instance::from_text(reflection), claims), claims, {.named = true});
  };
  EXPECT_TRUE(mentions(argument("show = 'sum(i, 0, 20, norm(x(i))) <= 1'"),
                       {"x(2) = [1/3]", "x(20) = [1/21]"}));
  EXPECT_TRUE(mentions(argument("show = 'any(i in 2..4, norm(x(i)) > 1)'"), {"x(4) = [1/5]"}));
  EXPECT_TRUE(mentions(argument("where.'f(j)' = 'j + 1'\nshow = 'metastable(f, 1/4) <= 1'"),
                       {"norm(x(2) - x(3)) = 1/3"}));
}

}  // namespace
}  // namespace ratecheck::test
