#include "claim/lexer.hpp"

#include <algorithm>

#include "claim/spelling.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

bool digit_at(std::string_view text, std::size_t i) {
  return i < text.size() && text[i] >= '0' && text[i] <= '9';
}

bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || letter == '_';
}

std::size_t number_length(std::string_view text) {
  std::size_t end = 0;
  while (digit_at(text, end) || (text.substr(end).starts_with('_') && digit_at(text, end + 1)))
    ++end;
  if (text.substr(end).starts_with('.') && !text.substr(end).starts_with("..")) ++end;
  while (digit_at(text, end)) ++end;
  if (end < text.size() && (text[end] == 'e' || text[end] == 'E')) {
    std::size_t exponent = end + 1;
    if (exponent < text.size() && (text[exponent] == '+' || text[exponent] == '-')) ++exponent;
    while (digit_at(text, exponent)) end = ++exponent;
  }
  return end;
}

// A token of length 0 means that no token starts here.
Token token_at(std::string_view text) {
  if (digit_at(text, 0) || (text[0] == '.' && digit_at(text, 1))) {
    return {Token::Kind::number, text.substr(0, number_length(text))};
  }
  if (is_letter(text[0])) {
    std::size_t end = 1;
    while (end < text.size() && (is_letter(text[end]) || digit_at(text, end))) ++end;
    return {Token::Kind::word, text.substr(0, end)};
  }
  for (const std::string_view pair : {"<=", ">=", "==", "!=", ".."}) {
    if (text.starts_with(pair)) return {Token::Kind::symbol, text.substr(0, 2)};
  }
  const bool known = std::string_view("+-*/^<>=()[]{},").find(text[0]) != std::string_view::npos;
  return {Token::Kind::symbol, text.substr(0, known ? 1 : 0)};
}

// `before` and `number` would be misread as L^21 in L^2_1, and as two arguments in min(5, 1,000).
void require_plain_number(std::string_view before, std::string_view number, const Spot& spot) {
  const std::size_t gap = number.find('_');
  if (gap != std::string_view::npos &&
      before.substr(0, before.find_last_not_of(" +-") + 1).ends_with('^') &&
      (number.size() - gap) % 4 != 0)
    fail(spot, "a subscript goes before the exponent; write it as in L_1^2");
  if (number.size() == 3 && number[0] == '0' && digit_at(number, 1) && digit_at(number, 2) &&
      before.ends_with(',') && digit_at(before, before.size() - 2))
    fail(spot, "a comma separates values, and no thousands; write 1000, or 1_000");
}

}  // namespace

void fail(const Spot& spot, const std::string& message) {
  constexpr std::size_t context = 60;
  const std::string_view text = spot.source->text;
  const std::size_t start = spot.offset > context ? spot.offset - context : 0;
  const std::string before =
      (start > 0 ? "..." : "") + printable(text.substr(start, spot.offset - start));
  std::size_t end = std::min(text.size(), spot.offset + context);
  while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0) == 0x80) ++end;
  const std::string after = printable(text.substr(spot.offset, end - spot.offset));
  fail(spot.source->place, message + "\n    " + before + after + (end < text.size() ? "..." : "") +
                               "\n    " + std::string(before.size(), ' ') + "^");
}

std::string on_one_line(const std::string& formula) {
  std::string line;
  for (const char letter : printable(formula)) {
    if (letter != ' ' || !line.ends_with(' ')) line += letter;
  }
  return std::string(trim(line));
}

bool reads_alike(const std::string& a, const std::string& b) {
  const auto words_of = [](std::string_view text) -> std::vector<std::string_view> {
    std::vector<std::string_view> words;
    while (!(text = trim(text)).empty()) {
      words.push_back(text.substr(0, std::max<std::size_t>(token_at(text).text.size(), 1)));
      text.remove_prefix(words.back().size());
    }
    return words;
  };
  return words_of(a) == words_of(b);
}

std::vector<Token> tokenize(const std::shared_ptr<const Source>& source) {
  const std::string_view text = source->text;
  std::vector<Token> tokens;
  std::size_t offset = 0;
  while ((offset = text.find_first_not_of(" \t\n", offset)) != std::string_view::npos) {
    Token token = token_at(text.substr(offset));
    token.offset = offset;
    if (token.text.empty()) {
      const Spot spot{source, offset};
      if (text.substr(offset).starts_with("ℕ"))
        fail(spot, "this does not say where it starts; write 'n >= 0' or 'n >= 1'");
      if (text.substr(offset).find("x*||") != std::string_view::npos)
        refuse_notation(spot, "* only multiplies");
      if (text[offset] == '|') refuse_notation(spot, "single bars cannot tell where they open");
      if (text[offset] == '\\' || text[offset] == '$') refuse_notation(spot, "this is LaTeX");
      fail(spot, "this character cannot stand in a formula; use names, numbers and + - * / ^");
    }
    if (static_cast<int>(tokens.size()) >= limits::formula_size) {
      fail({source, offset}, "the formula passes the limit of 200000 symbols; shorten it");
    }
    if (token.kind == Token::Kind::number)
      require_plain_number(text.substr(0, offset), token.text, {source, offset});
    offset += token.text.size();
    // 0...40 is 0..40, and does not end at .40.
    if (token.text == "..") offset = std::min(text.find_first_not_of('.', offset), text.size());
    tokens.push_back(token);
  }
  tokens.push_back({Token::Kind::end, "", text.size()});
  return tokens;
}

}  // namespace ratecheck
