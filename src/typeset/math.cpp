#include "typeset/math.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

// What is wider must be able to break, for a narrow screen.
constexpr std::size_t widest_unbroken = 26;

Math atom(std::string mathml, std::string latex, std::size_t width, bool tall = false) {
  return {{{std::move(mathml), std::move(latex)}}, width, tall};
}

Math::Run whole(const Math& math) {
  Math::Run all{"<mrow>", "{"};
  for (const Math::Run& run : math.runs) {
    all.mathml += run.mathml;
    all.latex += run.latex;
  }
  return {all.mathml + "</mrow>", all.latex + "}"};
}

Math bracket(math::Sign sign, bool opens, bool grows) {
  return atom(fmt::format(R"(<mo form="{}"{}>{}</mo>)", opens ? "prefix" : "postfix",
                          grows ? "" : R"( stretchy="false")", sign.mathml),
              grows ? fmt::format("\\{}{} ", opens ? "left" : "right", sign.latex)
                    : fmt::format("\\math{}{{{}}}", opens ? "open" : "close", sign.latex),
              1);
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_letter(const std::string& stem) {
  return (stem.size() == 1 && stem != "_" && !is_digit(stem[0])) || !greek_letter(stem).empty();
}

// One letter in italics, or a word upright.
Math plain_name(const std::string& written) {
  if (const std::string letter = greek_letter(written); !letter.empty()) {
    const char* style = written[0] <= 'Z' ? R"( mathvariant="normal")" : "";
    return atom(fmt::format("<mi{}>{}</mi>", style, letter), "\\" + written + " ", 1);
  }
  if (std::all_of(written.begin(), written.end(), is_digit)) return math::digits(written);
  std::string latex;
  for (const char letter : written) latex += letter == '_' ? "\\_" : std::string{letter};
  return atom("<mi>" + xml_escaped(written) + "</mi>",
              written.size() == 1 ? latex : "\\mathrm{" + latex + "}", written.size());
}

// Removes the suffix, which may start with a capital, if something is left before it.
bool strip(std::string& stem, std::string suffix) {
  bool found = stem.ends_with(suffix);
  suffix[0] = static_cast<char>(suffix[0] - 'a' + 'A');
  found = (found || stem.ends_with(suffix)) && stem.size() > suffix.size();
  if (found) stem.resize(stem.size() - suffix.size());
  return found;
}

struct Accent {
  const char* suffix;
  math::Sign sign;
};

constexpr std::array<Accent, 5> accents{{{"tilde", {"˜", "\\tilde"}},
                                         {"hat", {"ˆ", "\\hat"}},
                                         {"bar", {"‾", "\\bar"}},
                                         {"check", {"ˇ", "\\check"}},
                                         {"ring", {"˚", "\\mathring"}}}};

Math accented(const Math& letter, math::Sign accent) {
  const Math::Run base = whole(letter);
  return atom(fmt::format(R"(<mover accent="true">{}<mo stretchy="false">{}</mo></mover>)",
                          base.mathml, accent.mathml),
              std::string(accent.latex) + base.latex, 1);
}

}  // namespace

std::string Math::html() const {
  std::string text;
  for (const Run& run : runs) {
    if (run.mathml.empty()) continue;
    text += (tall ? R"(<math displaystyle="true">)" : "<math>") + run.mathml + "</math>";
  }
  return text;
}

std::string Math::latex() const {
  std::string text = tall ? "$\\displaystyle " : "$";
  std::size_t line_start = 0;
  for (const Run& run : runs) {
    if (&run != runs.data() && !run.latex.empty()) {
      const bool is_long = text.size() - line_start > 60;
      text += is_long ? "\\allowbreak\n" : "\\allowbreak ";
      if (is_long) line_start = text.size();
    }
    text += run.latex;
  }
  return text + (width == 0 ? "{}$" : "$");
}

Math operator+(Math a, const Math& b) {
  a.runs.back().mathml += b.runs.front().mathml;
  a.runs.back().latex += b.runs.front().latex;
  a.runs.insert(a.runs.end(), b.runs.begin() + 1, b.runs.end());
  a.width += b.width;
  a.tall = a.tall || b.tall;
  return a;
}

namespace math {

Math name(const std::string& written, const Math& index) {
  const bool is_bound = written == "bA" || written == "bU" || written == "bp";
  const std::size_t cut = is_bound ? 1 : std::min(written.find('_'), written.size());
  std::string stem = written.substr(0, cut);
  std::vector<Math> below;
  const auto take_digits = [&]() -> void {
    const std::size_t start = stem.find_last_not_of("0123456789") + 1;
    if (start == 0 || start == stem.size()) return;
    below.insert(below.begin(), plain_name(stem.substr(start)));
    stem.resize(start);
  };
  take_digits();
  Math above;
  if (strip(stem, "star")) {
    above = symbol({"∗", "*"});
  } else if (strip(stem, "prime")) {
    above = symbol({"′", "\\prime "});
  }
  const auto* accent = std::find_if(accents.begin(), accents.end(), [&](const Accent& own) -> bool {
    return strip(stem, own.suffix);
  });
  take_digits();
  if (!is_letter(stem) || written.ends_with('_')) return scripts(plain_name(written), index, {});
  if (cut < written.size()) below.push_back(plain_name(written.substr(is_bound ? cut : cut + 1)));
  if (index.width > 0) below.push_back(index);
  const Math letter = plain_name(stem);
  return scripts(accent != accents.end() ? accented(letter, accent->sign) : letter, listed(below),
                 above);
}

Math digits(const std::string& written) {
  const std::size_t mark = written.find_first_of("eE");
  std::string mantissa = written.substr(0, mark);
  std::erase(mantissa, '_');
  Math all;
  for (std::size_t i = 0; i < mantissa.size(); i += widest_unbroken) {
    const std::string part = mantissa.substr(i, widest_unbroken);
    all = all + (i > 0 ? line_break() : Math()) + atom("<mn>" + part + "</mn>", part, part.size());
  }
  if (mark == std::string::npos) return all;
  const bool negative = written[mark + 1] == '-';
  const Math exponent = (negative ? symbol({"−", "-"}) : Math()) +
                        digits(written.substr(mark + (is_digit(written[mark + 1]) ? 1 : 2)));
  const Math dot = atom(R"(<mo lspace="0.1em" rspace="0.1em">·</mo>)", "{\\cdot}", 1);
  return (mantissa == "1" ? Math() : all + dot) + scripts(digits("10"), {}, exponent);
}

Math words(const std::string& text) {
  std::string shown;
  for (const char letter : xml_escaped(text))
    shown += letter == ' ' ? "\u00A0" : std::string{letter};
  return atom("<mtext>" + shown + "</mtext>", "\\mbox{" + latex_escaped(text) + "}", text.size()) +
         (text.ends_with(' ') ? line_break() : Math());
}

Math code(const std::string& text) {
  Math all;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    end = std::min(start + widest_unbroken, text.size());
    while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) ++end;
    all = std::move(all) + words(text.substr(start, end - start)) + line_break();
  }
  return all;
}

Math prose(const std::string& text) {
  Math all;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    end = std::min(text.find(' ', start), text.size() - 1) + 1;
    const std::string word = text.substr(start, end - start);
    all = std::move(all) + (word.size() > widest_unbroken ? code(word) : words(word));
  }
  return all;
}

Math symbol(Sign sign) {
  return atom(fmt::format(R"(<mo lspace="0" rspace="0" stretchy="false">{}</mo>)", sign.mathml),
              fmt::format("{{{}}}", sign.latex), 1);
}

Math infix(Sign sign) {
  return atom(fmt::format(R"(<mo form="infix">{}</mo>)", sign.mathml),
              fmt::format(" {} ", sign.latex), 2) +
         line_break();
}

Math line_break() { return {{{}, {}}}; }

Math comma() { return atom(R"(<mo form="infix">,</mo>)", ",", 1) + line_break(); }

Math thin_space() { return atom(R"(<mspace width="0.17em"/>)", "\\,", 0); }

Math times() { return atom("<mo lspace=\"0\" rspace=\"0.12em\">\u2062</mo>", "\\,", 0); }

Math listed(const std::vector<Math>& items) {
  Math all;
  for (const Math& item : items)
    all = std::move(all) + (&item == items.data() ? Math() : comma()) + item;
  return all;
}

Math fenced(Sign open, const Math& inside, Sign close) {
  const bool is_short = inside.width <= widest_unbroken;
  const bool grows = inside.tall && (is_short || inside.runs.size() == 1);
  Math all = bracket(open, true, grows) + inside + bracket(close, false, grows);
  if (is_short || grows) all.runs = {whole(all)};
  return all;
}

Math parenthesised(const Math& inside) { return fenced({"(", "("}, inside, {")", ")"}); }

Math scripts(const Math& base, const Math& below, const Math& above) {
  if (below.width + above.width == 0) return base;
  // They hang on the last run, so that a long base can still break.
  Math all = base;
  Math::Run last = whole({{all.runs.back()}});
  for (const auto& [script, mark] : {std::pair{&below, "_"}, std::pair{&above, "^"}}) {
    if (script->width == 0) continue;
    last.mathml += whole(*script).mathml;
    last.latex += mark + whole(*script).latex;
  }
  const char* tag = below.width == 0 ? "msup" : (above.width == 0 ? "msub" : "msubsup");
  all.runs.back() = {fmt::format("<{0}>{1}</{0}>", tag, last.mathml), last.latex};
  all.width += (std::max(below.width, above.width) + 1) / 2;
  return all;
}

Math limits(Sign sign, const Math& below, const Math& above) {
  const Math::Run under = whole(below);
  const Math::Run over = whole(above);
  return atom(fmt::format(R"(<munderover><mo form="prefix">{}</mo>{}{}</munderover>)", sign.mathml,
                          under.mathml, over.mathml),
              fmt::format("{}_{}^{}", sign.latex, under.latex, over.latex),
              2 + std::max(below.width, above.width) / 2, true);
}

Math fraction(const Math& top, const Math& bottom) {
  const Math::Run over = whole(top);
  const Math::Run under = whole(bottom);
  return atom("<mfrac>" + over.mathml + under.mathml + "</mfrac>",
              "\\frac" + over.latex + under.latex, std::max(top.width, bottom.width), true);
}

Math root(const Math& inside) {
  const Math::Run all = whole(inside);
  return atom("<msqrt>" + all.mathml + "</msqrt>", "\\sqrt" + all.latex, inside.width + 1,
              inside.tall);
}

Math matrix(const std::vector<std::vector<Math>>& rows) {
  Math::Run table;
  std::size_t columns = 1;
  std::size_t width = 0;
  for (const std::vector<Math>& row : rows) {
    table.mathml += "<mtr>";
    for (const Math& entry : row) {
      table.mathml += "<mtd>" + whole(entry).mathml + "</mtd>";
      table.latex += (&entry == row.data() ? "" : " & ") + whole(entry).latex;
    }
    table.mathml += "</mtr>";
    table.latex += " \\\\\n";
    columns = std::max(columns, row.size());
    width = std::max(width, listed(row).width);
  }
  return parenthesised(
      atom("<mtable>" + table.mathml + "</mtable>",
           "\\begin{array}{" + std::string(columns, 'c') + "}\n" + table.latex + "\\end{array}",
           width, true));
}

}  // namespace math
}  // namespace ratecheck
