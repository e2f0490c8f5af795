#include <algorithm>

#include "text/dialects.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

class NumberQuoter {
 public:
  NumberQuoter(std::string_view text, Dialect dialect, const std::string& file)
      : rest_(text), dialect_(dialect), place_{file, 1} {}

  std::string run() {
    while (!rest_.empty()) {
      const char letter = rest_[0];
      if (letter == '#' && dialect_ == Dialect::toml) {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else if (is_comment_in_json()) {
        fail(place_,
             "JSON has no comments; remove them, or write the file in TOML, where # starts one");
      } else if (letter == '"' || letter == '\'') {
        copy(string_length());
        value_next_ = false;
      } else if (rest_.starts_with("\u00A0")) {
        rest_.remove_prefix(2);
        output_ += ' ';
      } else if (rest_.starts_with("\u201C") || rest_.starts_with("\u2018")) {
        fail(place_, "a curly quote cannot open a string; use the straight quote \"");
      } else if (value_next_ && starts_number()) {
        quote();
      } else {
        follow_structure(letter);
        copy(1);
      }
    }
    return output_;
  }

 private:
  void copy(std::size_t length) {
    const std::string_view part = rest_.substr(0, length);
    place_.line += static_cast<int>(std::count(part.begin(), part.end(), '\n'));
    output_ += part;
    rest_.remove_prefix(part.size());
  }

  // A file with a comment above its opening brace was taken for TOML.
  [[nodiscard]] bool is_comment_in_json() const {
    const bool slashes = rest_.starts_with("//") || rest_.starts_with("/*");
    if (dialect_ == Dialect::json) return slashes || rest_[0] == '#';
    return (slashes || rest_[0] == '{') && trim(output_).empty();
  }

  [[nodiscard]] std::size_t string_length() const {
    const char mark = rest_[0];
    const std::string triple(3, mark);
    const std::string closing = rest_.starts_with(triple) ? triple : std::string(1, mark);
    std::size_t end = closing.size();
    while (end < rest_.size() && !rest_.substr(end).starts_with(closing)) {
      if (rest_[end] == '\n' && closing.size() == 1) return end;
      end += mark == '"' && rest_[end] == '\\' ? 2U : 1U;
    }
    end += closing.size();
    while (closing.size() == 3 && end < rest_.size() && rest_[end] == mark) ++end;
    return end;
  }

  [[nodiscard]] bool starts_number() const {
    return std::string_view("0123456789+-.").find(rest_[0]) != std::string_view::npos ||
           rest_.starts_with("\u2212") || rest_.starts_with("\u2013") || rest_.starts_with("inf") ||
           rest_.starts_with("nan");
  }

  // Outside brackets a comma stays in the number, so that the number reader can explain it.
  void quote() {
    const std::string_view ends = open_.empty() ? "\n#\"'\\[]{}" : ",\n#\"'\\[]{}";
    std::string_view number = rest_.substr(0, rest_.find_first_of(ends));
    if (dialect_ == Dialect::json)
      number = number.substr(0, std::min(number.find("//"), number.find("/*")));
    output_ += '"' + printable(trim(plain_symbols(number))) + '"';
    rest_.remove_prefix(number.size());
    value_next_ = false;
  }

  void follow_structure(char letter) {
    if (letter == ' ' || letter == '\t') return;
    if (letter == '\n') {
      dots_ = 0;
      value_next_ = value_next_ && !open_.empty();
      return;
    }
    if (letter == '[' || letter == '{') {
      open_ += letter == '[' && !value_next_ ? 'h' : letter;  // h: the bracket of a [header]
    } else if ((letter == ']' || letter == '}') && !open_.empty()) {
      open_.pop_back();
    }
    dots_ += letter == '.' ? 1 : 0;
    if (static_cast<int>(open_.size()) + dots_ > limits::nesting) {
      fail(place_, "the nesting passes the limit of 100 levels; flatten it");
    }
    value_next_ = letter == (dialect_ == Dialect::toml ? '=' : ':') ||
                  ((letter == '[' || letter == ',') && open_.ends_with('['));
  }

  std::string_view rest_;
  Dialect dialect_;
  Place place_;
  std::string output_;
  std::string open_;  // the brackets that are not closed yet
  int dots_ = 0;      // of dotted keys on this line, which nest as brackets do
  bool value_next_ = false;
};

}  // namespace

std::string quote_numbers(std::string_view text, Dialect dialect, const std::string& file) {
  return NumberQuoter(text, dialect, file).run();
}

}  // namespace ratecheck
