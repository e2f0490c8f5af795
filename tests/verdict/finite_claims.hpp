// Random claims about small integers, each with a meaning that is computed in plain C++. Nothing
// here calls ratecheck.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ratecheck::test::finite {

// The instance has x(n) = 1/(n+1). An open range is followed this far, beyond any horizon used.
inline constexpr long last_step = 30;

// A name is written as @ and its number until `Sketch::write` chooses it.
using Name = int;
using Values = std::map<Name, long>;

struct Variable {
  enum class Form { range, steps, open, set, value };

  Name name = 0;
  Form form = Form::range;
  std::function<std::vector<long>(const Values&)> values;
};

struct Point {
  enum class Outcome { skipped, holds, fails };

  std::vector<long> values;
  Outcome outcome = Outcome::skipped;
};

struct Written {
  std::string claim;  // without its header and its id
  std::vector<std::string> variables;
  std::vector<std::string> pins;  // as for --at
};

struct Sketch {
  enum class Style { plain, swapped, renamed };

  // `swapped` exchanges the operands of each `and` and `or`. `renamed` draws names from a few, most
  // of them built in, so that one hides another wherever that keeps the meaning.
  [[nodiscard]] Written write(Style style) const;
  [[nodiscard]] bool is_open() const;

  std::string text;
  std::string swapped_text;
  std::vector<Variable> variables;
  Values pins;
  std::vector<std::pair<Name, std::string>> scopes;  // outer ones first
  std::vector<Point> points;                         // in the order of the variables
};

// To be called within a RapidCheck property.
Sketch sketch_claim();
int pick(int first, int last);

}  // namespace ratecheck::test::finite
