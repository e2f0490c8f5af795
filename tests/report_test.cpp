#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "report/escape.hpp"
#include "report/exposition.hpp"
#include "report/html.hpp"
#include "report/junit.hpp"
#include "report/latex.hpp"
#include "support.hpp"

namespace ratecheck::test {
namespace {

std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

// The LaTeX, without what only groups or spaces it.
std::string bare(const Math& math) {
  std::string text = math.latex();
  for (const std::string noise :
       {"\\allowbreak", "\\displaystyle", "\\mathopen", "\\mathclose", "\\mathrm", "\\mbox",
        "\\left", "\\right", "\\,", "{", "}", " ", "\n", "$"}) {
    for (std::size_t at = 0; (at = text.find(noise, at)) != std::string::npos;)
      text.erase(at, noise.size());
  }
  return text;
}

struct Written {
  explicit Written(std::vector<std::string> arguments) {
    const Scratch scratch;
    arguments.insert(arguments.end(), {"--html", scratch.path("h"), "--latex", scratch.path("l")});
    const bool has_junit = arguments[0] != "rates";
    if (has_junit) arguments.insert(arguments.end(), {"--junit", scratch.path("j")});
    outcome = program(arguments);
    html = contents_of(scratch.path("h"));
    latex = contents_of(scratch.path("l"));
    if (has_junit) junit = contents_of(scratch.path("j"));
  }

  Outcome outcome;
  std::string html;
  std::string latex;
  std::string junit;
};

TEST(Notation, UsesThePapersSymbols) {
  EXPECT_EQ(bare(typeset_text("norm(x(n+1) - Ttilde(n, xstar)) <= bA*gamma*alpha(n)")),
            "\\|x_n+1-\\tildeT_nx^*\\|\\leqb_A\\gamma\\alpha_n");
  EXPECT_EQ(bare(typeset_text("PhiTildeStar_fixed(k) + sigma2star(m, k)")),
            "\\tilde\\Phi_fixed^*(k)+\\sigma_2^*(m,k)");
  EXPECT_TRUE(
      mentions(typeset_text("sum(i, 0, n, 1/x0)").html(),
               {"<munderover>", "∑", "<mfrac>", "<msub><mrow><mi>x</mi></mrow><mrow><mn>0"}));
}

TEST(Notation, KeepsTheMeaningOfBrackets) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a - (b - c)", "a-(b-c)"},
      {"(a - b) - c", "a-b-c"},
      {"(a + b)*c", "(a+b)c"},
      {"a*(-b)", "a(-b)"},
      {"-(a + b)", "-(a+b)"},
      {"-a^2", "-a^2"},
      {"(-a)^2", "(-a)^2"},
      {"(a^b)^c", "(a^b)^c"},
      {"(a/b)^2", "(\\fracab)^2"},
      {"2*3", "2\\cdot3"},
      {"2*(1/3)", "2\\cdot\\frac13"},
      {"2e3^2", "(2\\cdot10^3)^2"},
      {"x(a/(b*c))", "x_a/(bc)"},
      {"x(a/b*c)", "x_(a/b)c"},
      {"sum(i, 0, n, i + 1)*c", "(\\sum_i=0^n(i+1))c"},
      {"T(0, y + z)*2", "(T_0(y+z))\\cdot2"},
      {"a < b <= c", "a<b\\leqc"},
      {"a < b and b <= c", "a<bandb\\leqc"},
      {"(p or q) and r", "(porq)andr"},
      {"not (p and q)", "\\neg(pandq)"},
      {"(p implies q) implies r", "(p\\Rightarrowq)\\Rightarrowr"},
      {"step_sum(i, n)", "step\\_sum(i,n)"}};
  for (const auto& [formula, expected] : cases)
    EXPECT_EQ(bare(typeset_text(formula)), expected) << formula;
}

TEST(Notation, AUsersFunctionIsNotShownAsTheBuiltInOne) {
  const Claims claims = Claims::from_text(
      "[define]\n'norm(t)' = '2*t'\n[[claim]]\nid = 'a'\nshow = 'norm(3) <= residual(1) + Phi(0)'");
  const Model model(
      parse_document(contents_of(example("reflection")) + "[define]\n'Phi(k)' = '7'", "i"));
  const Exposition exposition = expound(Access::file(claims).claims[0], &model);
  ASSERT_EQ(exposition.passages.size(), 2U);
  EXPECT_EQ(bare(exposition.passages[0].lines[0].math), "norm(3)\\leqresidual(1)+\\Phi(0)");
  ASSERT_EQ(exposition.passages[1].lines.size(), 2U);  // and not the paper's Phi
  EXPECT_EQ(bare(exposition.passages[1].lines[1].math), "residual(n)=\\|x_n-\\tildeT_nx_n\\|");
}

TEST(Notation, EveryBuiltInStatementIsSetAsMathematics) {
  for (const Claim& claim : builtin_claims()) {
    for (const Passage& passage : expound(claim, nullptr).passages) {
      for (const Passage::Line& line : passage.lines)
        EXPECT_EQ(count_of(line.math.html(), "&lt;="), 0U) << claim.id;
    }
  }
}

TEST(Escape, TextStaysText) {
  EXPECT_EQ(xml_escaped("<a b=\"c\">&'é"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;é");
  for (const std::string bad : {"\xFF", "\xC3", "\x1B", "\xEF\xBF\xBF", "\xED\xA0\x80", "\xC2\x85"})
    EXPECT_EQ(xml_escaped("a" + bad + "b"), "a\uFFFDb");
  EXPECT_EQ(xml_escaped("\xC0\xBC"), "\uFFFD\uFFFD");  // an overlong '<'
  EXPECT_EQ(latex_escaped("\\a%_é α中"),
            "\\texttt{\\char92}a\\%\\_é \\ensuremath{\\alpha}{[U+4E2D]}");
}

TEST(Reports, ChangeNeitherTheOutputNorTheExitCode) {
  const std::vector<std::string> arguments{"check", example("rotation"), "--steps", "200"};
  const Written written(arguments);
  const Outcome plain = program(arguments);
  EXPECT_EQ(written.outcome.out, plain.out);
  EXPECT_EQ(written.outcome.code, plain.code);
  std::size_t at = 0;
  for (const std::string id : {"verdicts", "hypotheses", "statements", "plots"}) {
    at = written.html.find("<section id=\"" + id, at);
    ASSERT_NE(at, std::string::npos) << id;
  }
  EXPECT_EQ(count_of(written.html, "id=\"statement-"), builtin_claims().size());
  EXPECT_EQ(count_of(written.junit, "<testcase "), builtin_claims().size());
  EXPECT_TRUE(
      mentions(written.html, {"<figure class=\"plane\"", "> envelope</li>", "curve rate1"}));
  for (const char* part : {"<script", "http:", "https:", " src=", "nan\"", "inf\""})
    EXPECT_EQ(count_of(written.html, part), 0U) << part;
  // Errata that were not asked for do not fail a build.
  EXPECT_TRUE(mentions(written.junit, {"failures=\"0\"", "<skipped message=\"refuted: at"}));
}

TEST(Reports, EachErratumIsMarkedAndFailsWhenNamed) {
  for (const std::string id : {"prop8", "prop9", "prop10", "prop20", "prop21", "theorem3"}) {
    const Written written({"check", example("errata/" + id), "--claim", id, "--steps", "300"});
    EXPECT_EQ(written.outcome.code, 1) << id;
    EXPECT_TRUE(mentions(written.html, {"<circle class=\"mark violation\""})) << id;
    EXPECT_TRUE(mentions(written.latex, {"Counterexample to " + id + "}"}));
    EXPECT_TRUE(mentions(written.junit, {"name=\"" + id + "\">\n      <failure"}));
    if (id == "prop8") EXPECT_TRUE(mentions(written.latex, {"7{/}4", "\\frac{1}{n + 7}"}));
  }
}

TEST(Reports, AUsersTextStaysText) {
  const Written written({"check", source_file("tests/reports/plane.toml"), "--claims",
                         source_file("tests/reports/hostile.toml"), "--steps", "100"});
  for (const std::string& markup : {written.html, written.junit}) {
    for (const char* part : {"<script", "<img", "<b>label", "]]>", "\x1B"})
      EXPECT_EQ(count_of(markup, part), 0U) << part;
    EXPECT_TRUE(mentions(markup, {"&lt;script&gt;"}));
  }
  for (const char* part : {"\\input{", "\\end{document}", "^^"})
    EXPECT_EQ(count_of(written.latex, part), 0U);
}

TEST(Reports, WithoutACounterexampleTheFragmentSaysSo) {
  const Written written({"check", example("reference"), "--claim", "prop2.orbit"});
  EXPECT_TRUE(mentions(written.latex, {"No counterexample was found (1 unreached)"}));
  EXPECT_TRUE(mentions(written.junit, {"skipped=\"1\""}));
}

TEST(Reports, TheTableOfRatesMarksWhatIsNotProved) {
  const Written proved({"rates", example("reference")});
  EXPECT_TRUE(
      mentions(proved.latex, {"$9$ & $132$ &", "& $5640596$ &", "Each least rate is proved"}));
  EXPECT_TRUE(
      mentions(proved.html, {"<mn>132</mn>", "<mn>5645636</mn>", "curve least", "Too far right"}));
  const Written cut({"rates", example("reference"), "--steps", "20"});
  EXPECT_TRUE(mentions(cut.latex, {"$9$ & ${\\geq}\\,21$", "only a lower bound"}));
  EXPECT_EQ(count_of(cut.html, "curve least"), 0U);
}

TEST(Reports, EachResultOfASearchHasItsOwnInstance) {
  Report search{.interrupted = true, .exit_code = 1};
  for (const auto& [file, id] : {std::pair{"errata/prop8", "prop8"}, {"rotation", "lemma7"}}) {
    const Report one = check(Instance::from_file(example(file)), {}, {.ids = {id}, .steps = 200});
    search.results.push_back(one.results[0]);
    search.results.back().instance = one.instance;
    search.results.back().search = {41, 17, {}, "ratecheck check <file>"};
  }
  search.results.push_back({.id = "prop12", .verdict = Verdict::undecided, .reason = "no case"});
  const std::vector<Claim> none;
  const Origin origin{"", "", none, true};
  const std::string html = html_text(search, origin);
  EXPECT_EQ(count_of(html, "<figure class=\"residual\""), 2U);
  EXPECT_EQ(count_of(html, "<figure class=\"plane\""), 1U);
  EXPECT_TRUE(
      mentions(html, {"41 instances, of which 17", "check &lt;file&gt;", "mark violation"}));
  EXPECT_TRUE(mentions(latex_text(search, origin), {"\\frac{1}{n + 7}"}));
  EXPECT_TRUE(mentions(junit_text(search, origin), {R"(tests="4" failures="1" errors="2")"}));
}

TEST(Reports, ABadPathFailsBeforeTheRunAndLosesNothing) {
  const Scratch scratch;
  const std::string kept = scratch.write("kept", "old");
  const std::vector<std::pair<std::string, std::string>> options{
      {"check", "--html"}, {"check", "--latex"}, {"check", "--junit"},
      {"rates", "--html"}, {"rates", "--latex"}, {"iterate", "--csv"}};
  for (const auto& [command, option] : options) {
    const Outcome outcome =
        program({command, example("reference"), "--steps", "9", option, scratch.path("no/file")});
    EXPECT_EQ(outcome.code, 2) << option;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_TRUE(mentions(
      program({"check", example("reference"), "--html", kept, "--junit", scratch.path("./kept")})
          .err,
      {"two options write to this file"}));
  EXPECT_EQ(program({"iterate", source_file("tests/reports/plane.toml"), "--steps", "50", "--arith",
                     "exact", "--csv", kept})
                .code,
            2);
  EXPECT_EQ(contents_of(kept), "old");
}

TEST(OrbitCsv, HasEveryTermWithItsRadius) {
  const Scratch scratch;
  const std::string path = scratch.path("orbit.csv");
  program({"iterate", example("reference"), "--steps", "5", "--arith", "exact", "--csv", path});
  EXPECT_TRUE(contents_of(path).starts_with("n,x_0,x_1,x_2,radius\n0,1,1,1,0\n1,0,5/6,13/6,0\n"));
  EXPECT_TRUE(
      contents_of(path).ends_with("\n5,340639/1008000,36333347/54432000,112899499/54432000,0\n"));
  const std::vector<std::string> arguments{"iterate", example("reference"), "--steps", "1000"};
  std::vector<std::string> with_csv = arguments;
  with_csv.insert(with_csv.end(), {"--csv", path});
  EXPECT_EQ(program(with_csv).out, program(arguments).out);
  EXPECT_EQ(count_of(contents_of(path), "\n"), 1002U);
  const std::string rows = contents_of(path);
  EXPECT_NEAR(std::stod(rows.substr(rows.find("\n1000,") + 6)), -0.276013119729, 1e-11);
}

TEST(OrbitCsv, AStopEndsTheStreamAtTheResult) {
  std::atomic<bool> stop = false;
  std::vector<std::int64_t> seen;
  const auto each = [&](const Iterate& term) {
    seen.push_back(term.steps);
    stop = term.steps == 2;
  };
  const Iterate last = iterate(Instance::from_file(example("reference")),
                               {.steps = 99, .stop = &stop, .each = each});
  EXPECT_EQ(seen, (std::vector<std::int64_t>{0, 1, 2}));
  EXPECT_EQ(last.steps, 2);
}

}  // namespace
}  // namespace ratecheck::test
