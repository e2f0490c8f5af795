// The QPS and MPS reader. The small programs here are solved by hand in the comments.
#include "ratecheck/rational.hpp"
#include "ratecheck/solve.hpp"
#include "support/support.hpp"

namespace ratecheck::test {
namespace {

using Texts = std::vector<std::string>;

Instance qps(const std::string& text) { return Instance::from_text(text, "mine.qps"); }
std::string qps_refusal(const std::string& text) {
  return error_of([&] { solve(qps(text)); });
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t at = text.find(from);
  if (at == std::string::npos) throw std::runtime_error("no " + from);
  return text.replace(at, from.size(), to);
}

// Minimise (x - target)^2 / 2, up to a constant: the solution is the nearest feasible x.
std::string nearest(int target, const std::string& row, const std::string& sections) {
  return "NAME\nROWS\n N obj\n " + row + " r\nCOLUMNS\n x obj " + std::to_string(-target) +
         " r 1\n" + sections + "QUADOBJ\n x x 1\nENDATA\n";
}

// The ends of the feasible interval, cut off at -100 and 100.
std::string interval(const std::string& row, const std::string& sections) {
  return solve(qps(nearest(-100, row, sections))).x[0] + ".." +
         solve(qps(nearest(100, row, sections))).x[0];
}

std::string bounded(const std::string& bounds) { return "RHS\n rhs r 1000\nBOUNDS\n" + bounds; }

// x^2 + xy + y^2 - 4x - 5y + 7 over x + y <= 2: the gradient at (1/2, 3/2) is -3/2 (1, 1).
const std::string plane_program = R"(NAME plane
ROWS
 N obj
 L cap
COLUMNS
 x obj -4 cap 1
 y obj -5 cap 1
RHS
 rhs cap 2 obj -7
QUADOBJ
 x x 2
 x y 1
 y y 2
ENDATA
)";

void expect_plane(const std::string& text) {
  const Optimum optimum = solve(qps(text));
  EXPECT_EQ(optimum.x, (Texts{"1/2", "3/2"})) << text;
  EXPECT_EQ(optimum.objective.value, "3/4") << text;
}

TEST(Qps, KeepsTheConstantAndTheNames) {
  expect_plane(plane_program);
  const Optimum optimum = solve(qps(plane_program));
  EXPECT_EQ(optimum.names, (Texts{"x", "y"}));
  ASSERT_EQ(optimum.multipliers->size(), 1);
  const ActiveConstraint& cap = optimum.multipliers->front();
  EXPECT_EQ(cap.name + cap.relation + cap.bound + " " + cap.multiplier, "cap<=2 3/2");
  EXPECT_TRUE(qps(plane_program).warnings().empty());
}

TEST(Qps, ReadsEverySpellingAlike) {
  const std::vector<std::pair<std::string, std::string>> changes{
      {"x obj -4", "x obj -.4e+01"},
      {"x obj -4", "x obj -4.0D0"},
      {"x obj -4", "x\tobj\t-400d-2"},
      {" x obj -4 cap 1\n y obj -5 cap 1", "x obj -4\ny obj -5 cap +1.\nx cap 1"},
      {" rhs cap 2", "RHS cap 2"},
      {" rhs cap 2", " cap 2"},
      {"NAME plane\n", "* a comment\n\n"},
      {"ROWS\n N obj\n L cap", "rows\n l cap $ a comment\n n obj"},
      {"ROWS\n N obj\n L cap", "$rows\nROWS $of it\n N obj $the cost\n L cap $a 1"},
      {"x obj -4 cap 1", "x obj -4 $cap 7\n x cap 1 $5 a piece"},
      {"RHS\n rhs cap 2", "RHS $the sides\n $rhs cap 2"},
      {"QUADOBJ\n x x 2", "BOUNDS\n FR $b x $free\n UP $b y 9 $9\nQSECTION obj $H\n x x 2 $y 1"},
      {" N obj", " N obj 3 1.0 1e-6 0"},
      {" L cap", "LAZYCONS\n L cap"},
      {" L cap", "LAZYCONS 2\n L cap"},
      {"ROWS\n", "OBJSENSE\n MIN\nROWS\n"},
      {"ROWS\n", "OBJNAME\n obj\nROWS\n N other\n"},
      {" L cap", " L cap\n L empty"},
      {" x x 2\n x y 1\n y y 2", " y y 2\n y x 1\n x x 2"},
      {" x x 2\n x y 1", " x x 2 y 1"},
      {"QUADOBJ", "QSECTION obj"},
      {"QUADOBJ", "QMATRIX\n y x 1"},
      {"QUADOBJ", "RANGES\nBOUNDS\nQUADOBJ"},
      {"COLUMNS\n", "COLUMNS\n m 'MARKER' 'INTORG'\n m 'MARKER' 'INTEND'\n"},
      {"NAME", "\xEF\xBB\xBFNAME"},
      {"ROWS\n", "ROWS\r\n"},
      {"ENDATA\n", "ENDATA"}};
  for (const auto& [from, to] : changes) expect_plane(replaced(plane_program, from, to));
}

// a^2 - a + b^2 - 2b is least at (1/2, 1). Under b <= 3/4 it is -1/4 - 15/16.
TEST(Qps, SolvesWhatOtherSolversWrite) {
  for (const auto& [name, optimum] :
       {std::pair("dollar-comment.mps", "-5/4"), std::pair("long-objective-row.mps", "-5/4"),
        std::pair("lazy-row.mps", "-19/16")}) {
    const Instance instance = Instance::from_file(source_file("tests/cases/") + name);
    EXPECT_EQ(solve(instance).objective.value, optimum) << name;
  }
}

TEST(Qps, ANameMayStartWithADollar) {
  const std::string text =
      "ROWS\n N f\n G $r $least\nCOLUMNS\n$x f 0 $r 1 $one\nRHS\n b $r 5\nQUADOBJ\n $x $x "
      "1\nENDATA\n";
  EXPECT_EQ(solve(qps(text)).x, Texts{"5"});
  EXPECT_TRUE(mentions(qps_refusal(replaced(text, "0 $r", "0 $s")), {"'$s' is not in ROWS"}));
}

TEST(Qps, NamesTheFormatsThatItDoesNotRead) {
  const auto refusal_of = [](const std::string& text, const std::string& name) -> std::string {
    return error_of([&]() -> void { Instance::from_text(text, name); });
  };
  const std::string lp = contents_of(source_file("tests/cases/small.lp"));
  for (const std::string& text : {lp, "\\ a model\n" + lp, std::string("/* mine */\nmax: 2 x;")}) {
    for (const char* name : {"small.lp", "small.mps", "small"})
      EXPECT_TRUE(mentions(refusal_of(text, name), {"LP format", "convert it to MPS"}));
  }
  for (const auto& [start, tool] :
       {std::pair("BZh91AY&SY", "bunzip2"), std::pair("\x1F\x8B", "gunzip"),
        std::pair("\xFD\x37zXZ", "unxz"), std::pair("PK\x03\x04", "unzip")})
    EXPECT_TRUE(mentions(refusal_of(start, "small.mps"), {"compressed", tool}));
  for (const char* text : {"{\n// A\n\"A\": 1}", "{\n\"A\": 1 /* A */}", "{\n\"A\": 1 # A\n}",
                           "\n// A\n{\"A\": 1}", "# A\n{\"A\": 1}"})
    EXPECT_TRUE(mentions(refusal_of(text, "a.json"), {"a.json:2:", "JSON has no comments"}));
  EXPECT_NO_THROW(Instance::from_text(R"({"title": "a // b /* c */ # d"})"));
}

TEST(Qps, TellsARowNamedLikeASectionFromThatSection) {
  const std::string text =
      "ROWS\n N f\n G rhs\nCOLUMNS\n x rhs 1\nRHS\n rhs 5\nQUADOBJ\n x x 1\nENDATA\n";
  EXPECT_EQ(solve(qps(text)).x, Texts{"5"});
}

TEST(Qps, IsKnownByItsTextUnderAnyName) {
  EXPECT_EQ(solve(Instance::from_text(plane_program)).objective.value, "3/4");
  EXPECT_TRUE(mentions(error_of([] { solve(Instance::from_text("name = 1")); }), {"unknown key"}));
}

TEST(Qps, ReadsNamesWithSpacesInFixedColumns) {
  const std::string fixed = R"(NAME          A PLANE
ROWS
 N  THE COST
 L  ROW 1
COLUMNS
    COL 1     THE COST            -4   ROW 1                1
    COL é 2   THE COST            -5
              ROW 1                1
RHS
              ROW 1                2   THE COST            -7
BOUNDS
 FR MY SET    COL 1
 UP MY SET    COL é 2            1e3
QSECTION      THE COST
    COL 1     COL 1                2
    COL 1     COL é 2              1
    COL é 2   COL é 2              2
ENDATA
)";
  expect_plane(fixed);
  EXPECT_EQ(solve(qps(fixed)).names, (Texts{"COL 1", "COL é 2"}));
  EXPECT_TRUE(mentions(qps_refusal(replaced(fixed, "1e3", "1x3")), {"mine.qps:13:", "'1x3'"}));
}

TEST(Qps, Maximises) {
  // 3 + 4x - x^2 over x <= 1
  const std::string rest =
      "ROWS\n N f\n L r\nCOLUMNS\n x f 4 r 1\nRHS\n b r 1 f -3\nQUADOBJ\n x x -2\nENDATA\n";
  for (const char* sense :
       {"OBJSENSE MAX\n", "OBJSENSE\n    MAX\n", "OBJSENSE\nMAXIMIZE\n", "objsense max\n"}) {
    const Optimum optimum = solve(qps(std::string("NAME\n") + sense + rest));
    EXPECT_TRUE(optimum.is_maximum);
    EXPECT_EQ(optimum.objective.value, "6");
    EXPECT_EQ(optimum.multipliers->at(0).multiplier, "2");
  }
  EXPECT_TRUE(mentions(qps_refusal(rest), {"indefinite", "v = [1]", "-2"}));
}

TEST(Qps, ReadsEachBound) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "0..100"},
      {" UP b x 4\n", "0..4"},
      {" UP b x 0\n", "0..0"},
      {" UP x 4\n", "0..4"},
      {" LO b x -3\n", "-3..100"},
      {" FX b x -0.1\n", "-1/10..-1/10"},
      {" FR b x\n", "-100..100"},
      {" FR x\n", "-100..100"},
      {" FR b x 0\n", "-100..100"},
      {" FR x 0\n", "-100..100"},
      {" MI b x\n", "-100..100"},
      {" PL b x\n", "0..100"},
      {" UP b x 4\n MI b x\n", "-100..4"},
      {" UP b x -4\n LO b x -9\n", "-9..-4"},
      {" LO b x -Infinity\n UP b x 1e30\n", "-100..100"}};
  for (const auto& [bounds, expected] : cases) {
    EXPECT_EQ(interval("L", bounded(bounds)), expected) << bounds;
    EXPECT_TRUE(qps(nearest(0, "L", bounded(bounds))).warnings().empty()) << bounds;
  }
}

TEST(Qps, ReadsEachRange) {
  const auto ranged = [](const std::string& row, const std::string& range) {
    return interval(row, "RHS\n b r 10\nRANGES\n b r " + range + "\n");
  };
  EXPECT_EQ(ranged("G", "3"), "10..13");
  EXPECT_EQ(ranged("G", "-3"), "10..13");
  EXPECT_EQ(ranged("L", "3"), "7..10");
  EXPECT_EQ(ranged("L", "-3"), "7..10");
  EXPECT_EQ(ranged("E", "3"), "10..13");
  EXPECT_EQ(ranged("E", "-3"), "7..10");
  EXPECT_EQ(ranged("L", "0"), "10..10");
  EXPECT_EQ(ranged("E", "1e30"), "10..100");
}

TEST(Qps, SignsTheMultipliers) {
  const auto multiplier = [](int target, const std::string& row, const std::string& sections) {
    const ActiveConstraint only = solve(qps(nearest(target, row, sections))).multipliers->at(0);
    return only.name + only.relation + only.bound + " " + only.multiplier + " " + only.normal[0];
  };
  EXPECT_EQ(multiplier(1, "G", "RHS\n b r 5\n"), "r>=5 4 -1");
  EXPECT_EQ(multiplier(1, "E", "RHS\n b r 5\n"), "r=5 -4 1");
  EXPECT_EQ(multiplier(7, "E", "RHS\n b r 5\n"), "r=5 2 1");
  EXPECT_EQ(multiplier(1, "L", bounded(" LO b x 4\n")), "x>=4 3 -1");
  EXPECT_EQ(multiplier(9, "L", bounded(" UP b x 4\n")), "x<=4 5 1");
}

TEST(Qps, WarnsOnStandardErrorOfANegativeUpperBound) {
  const Scratch scratch;
  const std::string path = scratch.write("up.mps", nearest(-100, "L", bounded(" UP b x -4\n")));
  for (const Texts& command :
       {Texts{"solve", path, "--json"}, Texts{"iterate", path, "--steps", "1", "--json"},
        Texts{"eval", path, "xstar", "--json"}, Texts{"rates", path, "--max-k", "0", "--json"},
        Texts{"check", path, "--claim", "lemma1", "--json"}}) {
    const Outcome outcome = program(command);
    EXPECT_EQ(outcome.json()["format"], 1);
    EXPECT_TRUE(mentions(outcome.err, {"warning", "up.mps:10:", "'x'", "-inf"})) << command[0];
  }
  EXPECT_EQ(program({"solve", path, "--json"}).json()["x"][0], "-100");
}

TEST(Qps, WarnsOfWhatItLeavesOut) {
  const std::vector<Texts> cases{{" L cap", " L cap\n N spare", "'spare'"},
                                 {"QUADOBJ", " second cap 1\nQUADOBJ", "'second'"},
                                 {" L cap", "USERCUTS\n L cap", "read as rows"},
                                 {"ENDATA", "ENDATA\nsome words", "after ENDATA"},
                                 {"QUADOBJ", "BOUNDS\n UP b x 0\n UP b x 9\nQUADOBJ", "replaces"}};
  for (const Texts& change : cases) {
    const std::string text = replaced(plane_program, change[0], change[1]);
    expect_plane(text);
    EXPECT_TRUE(mentions(qps(text).warnings().at(0), {change[2]}));
  }
}

TEST(Qps, RefusesWithTheLineAndTheCause) {
  const std::vector<Texts> cases{
      {" y y 2", " y x 1\n y y 2", ":13:", "(x, y) and (y, x)"},
      {"QUADOBJ", "QMATRIX", ":12:", "(x, y) is 1 but (y, x) is 0"},
      {"QUADOBJ", "QMATRIX\n y x 1.5", ":13:", "(x, y) is 1 but (y, x) is 3/2"},
      {" y y 2", " y y 2\n y y 2", ":14:", "(y, y) is given twice"},
      {" y y 2", " y z 2", ":13:", "'z' is not in COLUMNS"},
      {"-5 cap", "-5 cup", ":7:", "'cup' is not in ROWS"},
      {"-5 cap", "-5 obj", ":7:", "two values"},
      {"-5 cap 1", "-5 cap", ":7:", "does not fit"},
      {"-5", "-5,5", ":7:", "comma"},
      {"-5", "nan", ":7:", "not a number"},
      {" L cap", " X cap", ":4:", "no type of row"},
      {" L cap", " L cap\n G cap", ":5:", "declared twice"},
      {" N obj", " N obj 1 -1 0 0", ":3:", "the weight '-1'"},
      {" N obj", " N obj 1 1 0 0\n N other 2 1 0 0", ":4:", "second objective"},
      {" L cap", " L cap 1 1 0 0", ":4:", "does not fit"},
      {" L cap", "LAZYCONS\n N cap", ":5:", "no constraint"},
      {"QUADOBJ", "SOS\nQUADOBJ", ":10:", "another problem"},
      {"QUADOBJ", "BOUNDS\n LI b x 1\nQUADOBJ", ":11:", "another problem"},
      {"obj -7", "cap 3", ":9:", "two values"},
      {"RHS", "RSH", ":8:", "'RSH' opens no section"},
      {"ENDATA\n", "", ":13:", "cut short"},
      {"QUADOBJ", "ENDATA\nQUADOBJ", ":11:", "follows ENDATA"},
      {"QUADOBJ", "QSECTION cap", ":10:", "only the objective"},
      {"QUADOBJ", "QCMATRIX cap", ":10:", "QCMATRIX is not supported"},
      {"ROWS", "OBJSENSE UP\nROWS", ":2:", "MIN or MAX"},
      {" y obj", " m 'MARKER' 'INTORG'\n y obj", ":8:", "'y' is an integer variable"},
      {"QUADOBJ", "BOUNDS\n BV b x\nQUADOBJ", ":11:", "'x' is an integer variable"},
      {"QUADOBJ", "BOUNDS\n UI b x 3\nQUADOBJ", ":11:", "'x' is an integer variable"},
      {"QUADOBJ", "BOUNDS\n SC b x 3\nQUADOBJ", ":11:", "semi-continuous"},
      {"QUADOBJ", "BOUNDS\n UP b x\nQUADOBJ", ":11:", "a column and a value"},
      {"QUADOBJ", "BOUNDS\n LO b x inf\nQUADOBJ", ":11:", "infeasible"},
      {"QUADOBJ", "BOUNDS\n LO b x 3\n UP b x 2\nQUADOBJ", ":12:", "lower bound 3 above"},
      {"cap 2", "cap -2", "1 * (cap <= -2) + 1 * (-x <= 0) + 1 * (-y <= 0)", "0 <= -2"},
      {"x y 1", "x y 2", "singular", "v = [-1, 1]"},
      {"x y 1", "x y 4", "indefinite", "v = [-2, 1], <Av, v>/|v|^2 = -6/5"},
      {"QUADOBJ\n x x 2\n x y 1\n y y 2\n", "", "singular", "v = [1, 0]"}};
  for (const Texts& change : cases)
    EXPECT_TRUE(mentions(qps_refusal(replaced(plane_program, change[0], change[1])),
                         {change[2], change[3]}));
  EXPECT_TRUE(mentions(qps_refusal(replaced(replaced(plane_program, " L cap", " L cap\n G void"),
                                            "obj -7", "void 5")),
                       {"'void'", "0 >= 5"}));
  EXPECT_TRUE(mentions(qps_refusal(""), {"ENDATA"}));
}

TEST(Qps, NeverDropsADamagedLineAsAHeader) {
  for (const char* line : {"    RHS r", "RHS r,5", " RHS r-5", " RHS r 5\nRANGES\n RANGES r"})
    EXPECT_TRUE(
        mentions(qps_refusal(nearest(0, "G", "RHS\n" + std::string(line) + "\n")), {"mine.qps:"}))
        << line;
  expect_plane(replaced(replaced(plane_program, "NAME plane", "OBJSENSE MIN\nNAME my model"),
                        "QUADOBJ", "QSECTION obj $ of x and y"));
  EXPECT_TRUE(mentions(qps(replaced(plane_program, "ROWS", "OBJSENSE\nROWS")).warnings().at(0),
                       {"MIN is taken"}));
}

TEST(Qps, ReadsASectionInTwoNamedParts) {
  EXPECT_EQ(interval("G", "BOUNDS b\n UP b x 9\nBOUNDS b\n LO b x 6\n"), "6..9");
}

TEST(Qps, ABlankSetIsTheOneAbove) {
  EXPECT_EQ(interval("G", "RHS\n first r 5\nBOUNDS\n UP first x 9\n UP second x 8\n LO x 7\n"),
            "5..9");
  EXPECT_EQ(interval("G", "RHS\n first r 5\nBOUNDS\n UP first x 9\n LO x 7\n"), "7..9");
}

TEST(Qps, RefusesAFileThatTheTwoFormatsReadDifferently) {
  const std::string start =
      "NAME\nROWS\n N  obj\nCOLUMNS\n    1         obj       1\n    2         obj       "
      "1\nBOUNDS\n";
  const std::string end =
      "\nQUADOBJ\n    1         1         1\n    2         2         1\nENDATA\n";
  EXPECT_TRUE(mentions(qps_refusal(start + " FR BND 1     2" + end), {"mine.qps:8", "fixed"}));
  EXPECT_EQ(solve(qps(start + " FR BND       2" + end)).x, (Texts{"0", "-1"}));
  EXPECT_TRUE(mentions(qps(start + " FR 1 2" + end).warnings().at(0), {"name of the set"}));
}

TEST(Qps, SurvivesInTheFilledInstance) {
  const Report report = check(qps(plane_program), {}, {.ids = {"lemma1"}});
  const Optimum again = solve(Instance::from_text(report.instance));
  EXPECT_EQ(again.objective.value, "3/4");
  EXPECT_EQ(again.multipliers->at(0).name, "cap");
}

// With stocks at 2/5, the budget and the return leave bonds = 1/5 and property = 2/5.
TEST(Qps, SolvesTheExample) {
  const Outcome outcome = program({"solve", source_file("examples/portfolio.qps"), "--json"});
  EXPECT_EQ(outcome.json()["x"], nlohmann::json({"1/5", "2/5", "2/5"}));
  EXPECT_EQ(outcome.json()["objective"], "12/25");
  EXPECT_EQ(outcome.json()["exact"], true);
}

TEST(Qps, OpensTheFirstFormatOfTheProgramTable) {
  const Optimum optimum = solve(Instance::from_file(source_file("tests/formats/program-1.toml")));
  EXPECT_EQ(optimum.objective.value, "6");
  EXPECT_EQ(optimum.multipliers->at(0).name + optimum.multipliers->at(0).relation, "floor>=");
}

// The optima are those that shared/qps/README.md lists.
struct PublicFile {
  std::string name;
  std::string optimum;
  std::string tolerance = "0";
};

std::string public_path(const std::string& name) { return source_file("../shared/qps/" + name); }

class PublicQps : public testing::TestWithParam<PublicFile> {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(public_path(""))) GTEST_SKIP() << "../shared/qps is absent";
  }
};

TEST_P(PublicQps, MatchesItsOptimum) {
  const Optimum optimum = solve(Instance::from_file(public_path(GetParam().name)));
  EXPECT_TRUE(optimum.exact);
  EXPECT_LE(abs(parse_rational(optimum.objective.value) - parse_rational(GetParam().optimum)),
            parse_rational(GetParam().tolerance));
}

TEST_F(PublicQps, TheHardestGetAVerdictOnEveryStatement) {
  for (const char* name : {"HS268.QPS", "DUALC5.QPS", "DUAL4.QPS"}) {
    const Report report = check(Instance::from_file(public_path(name)));
    for (const Result& result : report.results)
      EXPECT_NE(result.verdict, Verdict::undecided) << result.id << ": " << result.reason;
    EXPECT_EQ(report.exit_code, 0) << name;
  }
}

// A = diag(1, 10^6) makes Q = 999998, and the first steps stretch the orbit by about 2^Q.
const std::string stiff = "A = [[1, 0], [0, 1000000]]\nu = [8, 0]\nx0 = [1, 1]\n[[map]]\n";

TEST(StiffProblem, GetsKFromABoundedSet) {
  // p = (1, 0), so |u - Ap| = 7, and no point of the box is farther from p than that.
  EXPECT_EQ(value_of(stiff + "type = 'box'\nlower = -1\nupper = 1", "K"), "7");
  EXPECT_EQ(value_of(stiff + "type = 'ball'\ncenter = [0, 0]\nradius = 1", "K"), "7");
}

TEST(StiffProblem, GetsAKThatBoundsTheOrbit) {
  // Q = 18. The box is wide, so it is |x(Q) - p| that decides K.
  const std::string instance =
      "A = [[1, 0], [0, 20]]\nu = [0, 0]\nx0 = [900, 900]\n"
      "[[map]]\ntype = 'box'\nlower = -1000\nupper = 1000";
  EXPECT_EQ(value_of(instance, "K == ceil(norm(x(Q) - p)) and K > 1"), "true");
}

TEST(StiffProblem, SaysWhichQIsOutOfReach) {
  const Report report = check(Instance::from_text("A = [[1, 0], [0, 100000000]]\nu = [1, 1]\n"
                                                  "[[map]]\ntype = 'identity'"),
                              {}, {.ids = {"lemma6"}});
  EXPECT_EQ(report.results.at(0).verdict, Verdict::unreached);
  EXPECT_TRUE(mentions(report.results.at(0).reason, {"99999998 steps"}));
}

// |u - Ap|/gamma = 100 needs no orbit.
TEST(StiffProblem, RefusesAKBelowThePullWhereverQIs) {
  const std::string start = "A = [[1, 0], [0, 1e9]]\nu = [100, 0]\np = [0, 0]\n";
  EXPECT_TRUE(
      mentions(error_of([&] { value_of(start + "K = 1\nmap = [{type = 'identity'}]", "K"); }),
               {"K >= |u - Ap| / gamma", "at least 100"}));
  const Result confined = check_claim(
      start + "K = 100\nmap = [{type = 'box', lower = -500, upper = 500}]", "show = 'K > 0'");
  EXPECT_EQ(confined.verdict, Verdict::inapplicable);
  EXPECT_TRUE(mentions(confined.reason, {"out of reach", "would do"}));
}

TEST(DotProduct, IsExactOverUnlikeDenominators) {
  const std::string instance = "A = 1\nu = [0, 0, 0, 0, 0, 0, 0]\n[[map]]\ntype = 'identity'";
  // 1/2 - 1/6 + 1/4 + 0 + 2/7 + 5 - 1/4 + 2^-70 - 2^-70
  EXPECT_EQ(value_of(instance,
                     "dot([1/2, -1/3, 1/6, 0, 2/21, 5, -1/4, 1/2^70, 1],"
                     " [1, 1/2, 3/2, 9, 3, 1, 1, 1, -1/2^70])"),
            "118/21");
}

INSTANTIATE_TEST_SUITE_P(
    Files, PublicQps,
    testing::Values(PublicFile{"HS21.QPS", "-2499/25"}, PublicFile{"QPTEST.QPS", "1399/320"},
                    PublicFile{"HS35.QPS", "1/9"}, PublicFile{"HS35MOD.QPS", "1/4"},
                    PublicFile{"HS268.QPS", "0"}, PublicFile{"DUALC5.QPS", "427.232326776", "1e-9"},
                    PublicFile{"HS118.QPS", "13296409/20000"},
                    PublicFile{"DUAL4.QPS", "0.746090841802", "1e-12"}, PublicFile{"TAME.QPS", "0"},
                    PublicFile{"HS52.QPS", "1859/349"}, PublicFile{"qjh.mps", "-21/4"},
                    PublicFile{"qjh_quadobj.mps", "-21/4"}, PublicFile{"qjh_qmatrix.mps", "-21/4"},
                    PublicFile{"qjh_uncon.mps", "-11/2"}),
    [](const auto& info) { return info.param.name.substr(0, info.param.name.find('.')); });

}  // namespace
}  // namespace ratecheck::test
