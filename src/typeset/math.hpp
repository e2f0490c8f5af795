// Mathematics laid out once for both MathML and LaTeX. Browsers do not break a <math> element
// across lines, so it is kept as runs between which a line may break.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ratecheck {

struct Math {
  struct Run {
    std::string mathml;
    std::string latex;
  };

  std::vector<Run> runs{Run()};
  std::size_t width = 0;  // roughly, in letters
  bool tall = false;      // brackets around it should grow

  [[nodiscard]] std::string html() const;
  [[nodiscard]] std::string latex() const;  // with its dollar signs; it needs no package
};

Math operator+(Math a, const Math& b);

namespace math {

// A sign as MathML and as LaTeX write it.
struct Sign {
  std::string_view mathml;
  std::string_view latex;
};

// "PhiTildeStar_fixed" is a Phi with a tilde, a star and a subscript. `index` joins the subscript.
Math name(const std::string& written, const Math& index = {});
Math digits(const std::string& written);  // such as 12, 0.5 or 1.5e-7, without a sign
Math words(const std::string& text);      // any text, unbroken; spaces at its ends count
Math prose(const std::string& text);      // any text, which may break after a space
Math code(const std::string& text);       // any text, which may break anywhere

Math symbol(Sign sign);  // with no space around it
Math infix(Sign sign);   // a line may break after it
Math line_break();       // where a line may break
Math comma();
Math thin_space();
Math times();  // invisible
Math listed(const std::vector<Math>& items);

Math fenced(Sign open, const Math& inside, Sign close);
Math parenthesised(const Math& inside);
Math scripts(const Math& base, const Math& below, const Math& above);  // either may be empty
Math limits(Sign sign, const Math& below, const Math& above);
Math fraction(const Math& top, const Math& bottom);
Math root(const Math& inside);
Math matrix(const std::vector<std::vector<Math>>& rows);

}  // namespace math
}  // namespace ratecheck
