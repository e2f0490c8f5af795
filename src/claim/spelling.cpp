#include "claim/spelling.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "text/encoding.hpp"
#include "text/greek.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t nowhere = std::string::npos;
constexpr std::size_t longest_guess = 2000;

using Spellings = std::initializer_list<Spelling>;  // each name with the sign that stands for it

bool is_word_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::size_t end_of_word(std::string_view text, std::size_t start) {
  while (start < text.size() && is_word_letter(text[start])) ++start;
  return start;
}

bool is_keyword(std::string_view word) {
  const std::initializer_list<std::string_view> keywords{"and", "or", "not", "implies",
                                                         "in",  "at", "with"};
  return std::find(keywords.begin(), keywords.end(), word) != keywords.end();
}

// Whether what follows this text is an operator or a closing bracket.
bool ends_with_value(std::string_view text) {
  text = trim(text);
  if (text.empty() || !is_word_letter(text.back()))
    return text.ends_with(')') || text.ends_with(']');
  std::size_t start = text.size();
  while (start > 0 && is_word_letter(text[start - 1])) --start;
  return !is_keyword(text.substr(start));
}

// One past the bracket that closes the one at `start`.
std::size_t end_of_group(std::string_view text, std::size_t start, char opening, char closing) {
  if (start >= text.size() || text[start] != opening) return nowhere;
  for (std::size_t depth = 0; start < text.size(); ++start) {
    if (text[start] == opening) ++depth;
    if (text[start] == closing && --depth == 0) return start + 1;
  }
  return nowhere;
}

// A space keeps a name apart from its neighbours, so that two letters never make a third name.
void replace_signs(std::string& text, const Spelling& spelling) {
  const auto& [name, sign] = spelling;
  if (text.find(sign) == nowhere) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = 0; (at = text.find(sign, start)) != nowhere; start = at + sign.size()) {
    result.append(text, start, at - start);
    const bool is_word = !name.empty() && is_word_letter(name.front());
    if (is_word && !result.empty() && is_word_letter(result.back()) && result.back() != '_')
      result += ' ';
    result += name;
    const std::size_t next = at + sign.size();
    if (is_word && is_word_letter(name.back()) && next < text.size() &&
        std::isalpha(static_cast<unsigned char>(text[next])) != 0)
      result += ' ';
  }
  text = result + text.substr(start);
}

// Whether an operator beside a/b would take just one of its numbers.
bool would_be_torn(std::string_view before, std::string_view after) {
  const std::string left =
      plain_symbols(before.substr(before.size() - std::min(before.size(), longest_guess)));
  const std::string_view operation =
      std::string_view(left).substr(0, left.find_last_not_of(" +-") + 1);
  constexpr std::array<std::string_view, 14> powers{"^", "⁰", "¹", "²", "³", "⁴", "⁵",
                                                    "⁶", "⁷", "⁸", "⁹", "⁺", "⁻", "ⁿ"};
  return operation.ends_with('^') || operation.ends_with('/') || operation.ends_with("√") ||
         std::ranges::any_of(
             powers, [&](std::string_view sign) -> bool { return trim(after).starts_with(sign); });
}

// The fraction slash binds the digits beside it: 9^1⁄2 is 3, and a zero-width space before such a
// fraction makes a mixed number.
std::string with_fractions_bracketed(std::string_view formula) {
  constexpr std::string_view slash = "\u2044";
  constexpr std::string_view gap = "\u200B";
  constexpr std::string_view digits = "0123456789";
  std::string text(formula);
  for (std::size_t at = 0; (at = text.find(slash, at)) != nowhere; at += slash.size() + 1) {
    const auto start_of_digits = [&](std::size_t end) -> std::size_t {
      return std::string_view(text).substr(0, end).find_last_not_of(digits) + 1;
    };
    const std::size_t start = start_of_digits(at);
    const std::size_t end =
        std::min(text.find_first_not_of(digits, at + slash.size()), text.size());
    if (start == at || end == at + slash.size() || text[end] == '.') continue;
    const std::string_view before = std::string_view(text).substr(0, start);
    const bool is_mixed =
        before.ends_with(gap) && start_of_digits(start - gap.size()) < start - gap.size();
    if (!is_mixed && !would_be_torn(before, std::string_view(text).substr(end))) continue;
    text.insert(end, ")");
    if (is_mixed) text.insert(start, "+");
    text.insert(is_mixed ? start_of_digits(start - gap.size()) : start, "(");
    ++at;
  }
  return text;
}

// x₁₂ becomes x_{12}, and y² becomes y^2. The positive part t⁺ is no power, and y²^3 is ambiguous,
// so those stay for the lexer to refuse.
void lower_scripts(std::string& text) {
  const Spellings below{{"0", "₀"}, {"1", "₁"}, {"2", "₂"}, {"3", "₃"}, {"4", "₄"}, {"5", "₅"},
                        {"6", "₆"}, {"7", "₇"}, {"8", "₈"}, {"9", "₉"}, {"+", "₊"}, {"-", "₋"},
                        {"i", "ᵢ"}, {"j", "ⱼ"}, {"k", "ₖ"}, {"l", "ₗ"}, {"m", "ₘ"}, {"n", "ₙ"}};
  const Spellings above{{"0", "⁰"}, {"1", "¹"}, {"2", "²"}, {"3", "³"}, {"4", "⁴"},
                        {"5", "⁵"}, {"6", "⁶"}, {"7", "⁷"}, {"8", "⁸"}, {"9", "⁹"},
                        {"+", "⁺"}, {"-", "⁻"}, {"n", "ⁿ"}};
  std::string result;
  std::string_view rest = text;
  const auto take_run = [&rest](const Spellings& signs) -> std::string {
    const auto is_next = [&rest](const Spelling& own) -> bool {
      return rest.starts_with(own.second);
    };
    std::string run;
    for (const Spelling* found = nullptr;
         (found = std::find_if(signs.begin(), signs.end(), is_next)) != signs.end();) {
      run += found->first;
      rest.remove_prefix(found->second.size());
    }
    return run;
  };
  while (!rest.empty()) {
    const std::string_view before = rest;
    if (const std::string index = take_run(below); !index.empty()) {
      result += "_{" + index + "}";
    } else if (const std::string power = take_run(above); !power.empty()) {
      if (power.ends_with('+') || power.ends_with('-') || trim(rest).starts_with('^') ||
          trim(result).ends_with('^')) {
        result += before.substr(0, before.size() - rest.size());
        continue;
      }
      result += power.size() == 1 ? "^" + power + " " : "^(" + power + ")";
    } else {
      result += rest.front();
      rest.remove_prefix(1);
    }
  }
  text = result;
}

// x_{n+1} becomes x_(n+1), T_{n+1}(y) becomes T_(n+1, y), and sigma_{1} becomes sigma_1. The
// resolver then decides what they mean. Only a name takes a subscript.
void open_subscripts(std::string& text) {
  for (std::size_t at = text.rfind("_{"); at != nowhere && at > 0; at = text.rfind("_{", at - 1)) {
    const std::size_t end = end_of_group(text, at + 1, '{', '}');
    std::size_t stem = at;
    while (stem > 0 && is_word_letter(text[stem - 1])) --stem;
    if (end == nowhere || std::isalpha(static_cast<unsigned char>(text[stem])) == 0) return;
    const std::string index(trim(std::string_view(text).substr(at + 2, end - at - 3)));
    if (end_of_word(index, 0) == index.size() && index.find('_') == nowhere) {
      const bool touches = end < text.size() && is_word_letter(text[end]);
      text.replace(at, end - at, "_" + index + (touches ? " " : ""));
    } else if (end < text.size() && text[end] == '(') {
      text.replace(at, end + 1 - at, "_(" + index + ", ");
    } else {
      text.replace(at, end - at, "_(" + index + ")");
    }
  }
}

// ⌊t⌉ is neither a floor nor a ceiling.
bool has_matching_brackets(std::string_view text) {
  const Spellings pairs{{"(", ")"}, {"[", "]"}, {"⟨", "⟩"}, {"〈", "〉"}, {"⌈", "⌉"}, {"⌊", "⌋"}};
  std::vector<std::string_view> awaited;
  for (; !text.empty(); text.remove_prefix(1)) {
    for (const auto& [opening, closing] : pairs) {
      if (text.starts_with(opening)) awaited.push_back(closing);
      if (!text.starts_with(closing)) continue;
      if (awaited.empty() || awaited.back() != closing) return false;
      awaited.pop_back();
    }
  }
  return awaited.empty();
}

// A bar closes a norm if one is open and a value has just ended.
void open_bars(std::string& text, std::string_view bar) {
  if (text.find(bar) == nowhere) return;
  std::string result;
  std::size_t start = 0;
  int open = 0;
  for (std::size_t at = 0; (at = text.find(bar, start)) != nowhere; start = at + bar.size()) {
    result.append(text, start, at - start);
    const bool closes = open > 0 && ends_with_value(result);
    if (!closes && !result.empty() && is_word_letter(result.back())) result += ' ';
    result += closes ? ")" : "norm(";
    open += closes ? -1 : 1;
  }
  if (open == 0) text = result + text.substr(start);
}

// The root takes one number, name, call or bracket: √n + 1 is sqrt(n) + 1.
void open_roots(std::string& text) {
  constexpr std::string_view root = "√";
  for (std::size_t at = text.rfind(root); at != nowhere; at = text.rfind(root, at)) {
    const std::size_t start = std::min(text.find_first_not_of(' ', at + root.size()), text.size());
    std::size_t end = end_of_word(text, start);
    if (end + 1 < text.size() && text[end] == '.' && text[end + 1] != '.')
      end = end_of_word(text, end + 1);
    const bool is_bracket = end == start;
    if (const std::size_t after = end_of_group(text, end, '(', ')'); after != nowhere) end = after;
    if (end == start) return;
    const std::string operand = text.substr(start, end - start);
    text.replace(at, end - at,
                 (at > 0 && is_word_letter(text[at - 1]) ? " sqrt" : "sqrt") +
                     (is_bracket ? operand : "(" + operand + ")"));
  }
}

void guess_inner_products(std::string& text) {
  for (std::size_t at = 0; (at = text.find('<', at)) != nowhere; ++at) {
    const std::size_t end = text.find('>', text.find(',', at));
    if (end == nowhere || ends_with_value(std::string_view(text).substr(0, at))) continue;
    text[end] = ')';
    text.replace(at, 1, "dot(");
  }
}

void guess_latex(std::string& text) {
  for (const std::string_view fraction : {"\\dfrac", "\\tfrac"})
    replace_all(text, fraction, "\\frac");
  for (std::size_t at = 0; (at = text.find("\\frac{", at)) != nowhere;) {
    const std::size_t middle = end_of_group(text, at + 5, '{', '}');
    if (middle == nowhere) break;
    text.insert(middle, "/");
    text.erase(at, 5);
  }
  const Spellings commands{{"", "$"},
                           {"", "\\left"},
                           {"", "\\right"},
                           {" ", "\\,"},
                           {" ", "\\;"},
                           {"‖", "\\|"},
                           {"‖", "\\lVert"},
                           {"‖", "\\rVert"},
                           {"‖", "\\Vert"},
                           {"⟨", "\\langle"},
                           {"⟩", "\\rangle"},
                           {"⌈", "\\lceil"},
                           {"⌉", "\\rceil"},
                           {"⌊", "\\lfloor"},
                           {"⌋", "\\rfloor"},
                           {"<=", "\\leq"},
                           {"<= ", "\\le "},
                           {">=", "\\geq"},
                           {">= ", "\\ge "},
                           {"!=", "\\neq"},
                           {"*", "\\cdot"},
                           {"*", "\\times"},
                           {"xstar", "x^{*}"},
                           {"epsilon", "\\varepsilon"},
                           {"Ttilde", "\\tilde{T}"},
                           {" ", "\\"}};
  for (const Spelling& command : commands) replace_signs(text, command);
  text = spelt_out(text);
  std::replace(text.begin(), text.end(), '{', '(');
  std::replace(text.begin(), text.end(), '}', ')');
  for (const std::string_view gap : {"( ", " )", " ,"}) {
    while (text.find(gap) != nowhere) replace_all(text, gap, trim(gap));
  }
}

// 2K becomes 2*K. A name before a bracket is left as a call.
std::string with_products(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const bool is_digit = std::isdigit(static_cast<unsigned char>(text[at])) != 0;
    const std::size_t end =
        std::max(at + 1, is_digit ? std::min(text.find_first_not_of("0123456789.", at), text.size())
                                  : end_of_word(text, at));
    const std::string_view word = text.substr(at, end - at);
    const bool follows_name = at > 0 && is_word_letter(text[at - 1]) &&
                              result.find_last_not_of("0123456789.") != nowhere &&
                              is_word_letter(result[result.find_last_not_of("0123456789.")]);
    const bool starts_value =
        word == "(" ? !follows_name : is_word_letter(word[0]) && !is_keyword(word);
    if (starts_value && ends_with_value(result)) result = std::string(trim(result)) + "*";
    result += word == "log" ? "ln" : word;
    at = end;
  }
  return result;
}

}  // namespace

std::string spelt_out(std::string_view formula) {
  std::string text = plain_symbols(with_fractions_bracketed(formula));
  const bool is_ascii = std::all_of(text.begin(), text.end(), [](char letter) -> bool {
    return static_cast<unsigned char>(letter) < 0x80;
  });
  if (!is_ascii) {
    const Spellings signs{{"phi", "φ"},     {"epsilon", "ϵ"}, {"mu", "µ"}, {"in", "∈"},
                          {"reals", "ℝ"},   {"and", "∧"},     {"or", "∨"}, {"not", "¬"},
                          {"implies", "⇒"}, {"dot(", "⟨"},    {")", "⟩"},  {"dot(", "〈"},
                          {")", "〉"},      {"ceil(", "⌈"},   {")", "⌉"},  {"floor(", "⌊"},
                          {")", "⌋"},       {"||", "‖"},      {"||", "∥"}, {"<=", "⩽"},
                          {">=", "⩾"}};
    const bool are_paired = has_matching_brackets(text);
    for (const Spelling& sign : signs) {
      const bool is_bracket = sign.first == ")" || sign.first.ends_with('(');
      if (are_paired || !is_bracket) replace_signs(text, sign);
    }
    for (const Spelling& letter : greek) replace_signs(text, letter);
    lower_scripts(text);
  }
  replace_all(text, "x^*", "xstar");
  open_subscripts(text);
  open_bars(text, "||");
  if (!is_ascii) open_roots(text);
  return text;
}

std::string guess_at(std::string_view formula) {
  std::string text(formula.substr(0, longest_guess));
  if (text.find_first_of("\\$") != nowhere || text.find("^{") != nowhere) guess_latex(text);
  if (text.find("x*||") != nowhere) {
    replace_all(text, "x*||", "xstar||");
    text = spelt_out(text);
  }
  open_bars(text, "|");
  guess_inner_products(text);
  return "'" + on_one_line(with_products(text)) + "'";
}

void refuse_notation(const Spot& spot, const std::string& cause) {
  const std::string guess = guess_at(spot.source->text);
  if (guess.find("sum_") != nowhere || guess.find("prod_") != nowhere)
    fail(spot, cause + "; write a sum as sum(i, 0, n, a(i)), and a product as prod(i, 0, n, a(i))");
  const bool is_plain = guess.find_first_of("|\\") == nowhere &&
                        spot.source->text.size() <= longest_guess &&
                        guess != "'" + on_one_line(spot.source->text) + "'";
  fail(spot,
       cause + (is_plain ? "; if this is what you mean, write " + guess
                         : "; write norm(...), abs(...) and dot(a, b), and close each bracket"));
}

}  // namespace ratecheck
