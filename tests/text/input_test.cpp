#include "support/oracle.hpp"
#include "support/support.hpp"
#include "text/document_writer.hpp"

namespace ratecheck::test {
namespace {

const std::string clean =
    "A = 1\nu = [-1]\ngamma = \"1/10\"\n\n[[map]]\ntype = \"affine\"\nmatrix = -1\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

std::string widened(const std::string& text, bool little_endian) {
  std::string wide;
  for (const char letter : text)
    wide += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
  return wide;
}

std::string refusal(const std::string& text) {
  return error_of([&] { check(Instance::from_text(text, "my.toml"), {}, {.ids = {"lemma1"}}); });
}

TEST(Input, FilesAsPeopleSaveThemReadAlike) {
  const std::vector<std::string> variants{
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + widened(clean, true),
      "\xFE\xFF" + widened(clean, false),
      widened(clean, true),
      replaced(clean, "\n", "\r\n"),
      replaced(clean, "\n", "\r"),
      "# caf\xE9 \x93quoted\x94\n" + clean,
      replaced(clean, "affine", "Affine"),
      replaced(clean, "-1", "\"\u22121\""),
      replaced(clean, "-1", "\u22121"),
      replaced(clean, "1/10", " +1 / 10 "),
      replaced(clean, "1/10", "1/010"),
      replaced(clean, "\"1/10\"", "1E-1"),
      replaced(clean, "\"1/10\"", "0.1 # a tenth"),
      replaced(clean, "\"1/10\"", "1/10"),
      replaced(clean, "\"1/10\"", "'.1'"),
      replaced(clean, "[[map]]", "[map]"),
      R"({"A": 1, "u": [-1.0], "gamma": 0.1, "map": [{"type": "affine", "matrix": "-1"}]})",
  };
  // alpha(1) = 10/11 and x0 = 0, so x(1) = alpha(1) u.
  for (const std::string& text : variants)
    EXPECT_EQ(value_of(text, "[gamma, x(1)[0]]"), "1/10, -10/11") << text;
}

TEST(Input, NumbersKeepEveryDigit) {
  const auto read = [](const std::string& number) {
    return value_of(replaced(clean, "[-1]", "[" + number + "]"), "u");
  };
  EXPECT_EQ(read("0.10000000000000000000001"), "10000000000000000000001/100000000000000000000000");
  EXPECT_EQ(read("123456789012345678901234567890"), "123456789012345678901234567890");
  EXPECT_EQ(read("1e400"), "1" + std::string(400, '0'));
  EXPECT_EQ(read("1_000"), "1000");
  EXPECT_EQ(read("\"1/-2\""), "-1/2");
  EXPECT_EQ(read("\"1.5/2e1\""), "3/40");
  EXPECT_EQ(parse_rational("010/3"), Rational(10) / 3);
}

TEST(Input, MistakesNameThePlaceTheCauseAndTheRemedy) {
  EXPECT_TRUE(mentions(refusal(replaced(clean, "gamma", "gama")),
                       {"my.toml:3", "'gama'", "did you mean 'gamma'"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "matrix", "matirx")),
                       {"my.toml:7", "did you mean 'matrix'"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "affine", "afine")),
                       {"my.toml:6", "did you mean 'affine'"}));
  EXPECT_TRUE(
      mentions(refusal(clean + "K = 3\n"), {"my.toml:8", "'K'", "above the first [table]"}));
  EXPECT_TRUE(mentions(refusal(clean + "radius = 3\n"), {"my.toml:8", "'radius'"}));
  EXPECT_TRUE(mentions(refusal(clean + "[steps]\nexponent = 2\n"),
                       {"my.toml:9", "no meaning for the family"}));
  EXPECT_TRUE(mentions(refusal(clean + "[rates]\nsigma5 = 'k'\n"), {"my.toml:9", "did you mean"}));
  EXPECT_TRUE(mentions(refusal(clean + "[at]\nkk = 1\n"), {"my.toml:9", "did you mean 'k'"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "1/10", "1/0")), {"my.toml:3", "divides by zero"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "1/10", " ")), {"my.toml:3", "empty"}));
  EXPECT_TRUE(
      mentions(refusal(replaced(clean, "1/10", "0,1")), {"my.toml:3", "comma", "decimal point"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "\"1/10\"", "0,1")),
                       {"my.toml:3", "comma", "decimal point"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "\"1/10\"", "nan")), {"my.toml:3", "not a number"}));
  EXPECT_TRUE(
      mentions(refusal("x0 = [1, 2]\n" + clean), {"my.toml:1", "2 entries", "dimension 1"}));
  EXPECT_TRUE(
      mentions(refusal(replaced(clean, "A = 1", "A = [1]")), {"my.toml:1", "list of rows"}));
  EXPECT_TRUE(mentions(refusal("A = 1\nu = [1]\n"), {"no map"}));
  EXPECT_TRUE(mentions(refusal(""), {"'A' is missing"}));
  EXPECT_TRUE(mentions(refusal("format = 2\n" + clean), {"newer ratecheck"}));
  EXPECT_TRUE(mentions(refusal("{\"A\": 1,\n\"A\": 2}"), {"my.toml:2", "twice"}));
  EXPECT_TRUE(mentions(refusal("{\"A\": 1,\n\n\"u\": [1,]}"), {"my.toml:3", "not valid JSON"}));
}

TEST(Input, LimitsRefuseWhatWouldExhaustTheMachine) {
  EXPECT_TRUE(
      mentions(refusal(replaced(clean, "\"1/10\"", "1e99999999999")), {"my.toml:3", "limit"}));
  EXPECT_TRUE(mentions(refusal(replaced(clean, "1/10", std::string(100001, '7'))),
                       {"limit of 100000 digits"}));
  EXPECT_TRUE(mentions(refusal("u = " + std::string(200000, '[')), {"limit of 100 levels"}));
  EXPECT_TRUE(mentions(refusal("{\"u\": " + std::string(200000, '[')), {"limit of 100 levels"}));
  EXPECT_TRUE(mentions(refusal(replaced(std::string(200000, '.'), ".", "a.") + "a = 1"),
                       {"limit of 100 levels"}));
  EXPECT_TRUE(mentions(
      refusal(replaced(clean, "[-1]", "[" + replaced(std::string(1001, ','), ",", "1,") + "]")),
      {"limit of 1000"}));
  for (const std::string& formula :
       {std::string("9^9^9^9"), std::string(200000, '('),
        std::string(150, '(') + "1" + std::string(150, ')'), std::string(50000, '-') + "1",
        replaced(std::string(5000, '+'), "+", "1+") + "1"}) {
    EXPECT_TRUE(mentions(error_of([&] { value_of(clean, formula); }), {"limit"}))
        << formula.substr(0, 20);
  }
  std::string doubling = "[define]\nf0 = '1'\n";
  for (int i = 1; i <= 40; ++i)
    doubling += "f" + std::to_string(i) + " = 'f" + std::to_string(i - 1) + " + f" +
                std::to_string(i - 1) + "'\n";
  EXPECT_TRUE(mentions(error_of([&] { value_of(clean + doubling, "f40"); }), {"limit"}));
}

TEST(Input, WrittenDocumentsReadBackTheSame) {
  const Node document =
      parse_document("title = \"a \\\"b\\\" \\\\ \\n \\u001b\"\n" + contents_of(example("finite")) +
                         "[at]\n\"f(j)\" = [1, 2]\n",
                     "a");
  const std::string toml = to_toml_text(document);
  EXPECT_EQ(to_toml_text(parse_document(toml, "b")).size(), toml.size());
  EXPECT_EQ(to_toml_text(parse_document(to_json_text(document), "c")), toml);
  EXPECT_EQ(parse_document(toml, "b").find("title")->text, "a \"b\" \\ \n \x1b");
}

TEST(Input, SchemesAsPeopleSaveThemReadAlike) {
  const std::string scheme = contents_of(example("starter/scheme"));
  const std::string x3 = value_of(scheme, "x(3)");
  for (const std::string& text :
       {"\xEF\xBB\xBF" + scheme, "\xFF\xFE" + widened(scheme, true), replaced(scheme, "\n", "\r\n"),
        replaced(scheme, " - ", " \u2212 ")})
    EXPECT_EQ(value_of(text, "x(3)"), x3) << text;
}

}  // namespace
}  // namespace ratecheck::test
