#include "generate/sequences.hpp"

#include "number/reading.hpp"

namespace ratecheck {
namespace {

enum class Course { constant, to_low, to_high, to_inside, alternating, growing };

// limit + size/divisor, where the divisor is a formula that binds more tightly than *.
std::string sum_text(const Fraction& limit, const Fraction& size, const std::string& divisor) {
  if (size == 0) return limit.to_string();
  const std::string sign = size < 0 ? " - " : " + ";
  return (limit == 0 ? (size < 0 ? "-" : "") : limit.to_string() + sign) +
         abs(size).numerator().to_string() + "/" +
         (size.is_integer() ? divisor : "(" + size.denominator().to_string() + "*" + divisor + ")");
}

// limit + way * c/(n + shift)^e, which starts at most `way` from its limit. With a whole c the
// product of 1 - c/(n + shift) telescopes.
std::string draw_decay(Chooser& choose, const std::string& name, const Fraction& limit,
                       const Fraction& way, bool may_start_at_end) {
  const int c = choose.among(name + ".speed", {1, 2, 3});
  int shift = c + choose.among(name + ".shift", {1, 0, 2, 9, 99, 999});
  if (shift == c && !may_start_at_end) ++shift;
  const std::string base = "(n+" + std::to_string(shift) + ")";
  switch (choose.pick(name + ".decay", 5)) {
    case 3: return sum_text(limit, way * c * c, base + "^2");
    case 4: return sum_text(limit, way, "sqrt" + base);
    default: return sum_text(limit, way * c, base);
  }
}

std::string draw_formula(Chooser& choose, const std::string& name, const Leeway& leeway) {
  const Course course =
      choose.among(name, {Course::constant, Course::to_low, Course::to_high, Course::to_inside,
                          Course::to_low, Course::alternating, Course::to_high, Course::growing});
  if (course == Course::to_low || course == Course::to_high) {
    const int side = course == Course::to_low ? 1 : -1;
    const std::optional<Leeway::End>& near = side > 0 ? leeway.low : leeway.high;
    const std::optional<Leeway::End>& far = side > 0 ? leeway.high : leeway.low;
    if (near || !far) {
      const Fraction limit = near ? near->at : 0;
      const Fraction way = far ? far->at - limit : side * draw_size(choose, name + ".size");
      return draw_decay(choose, name, limit, way, !far || !far->is_open);
    }
  }
  const Fraction value = draw_number(choose, name + ".value", leeway);
  if (course == Course::growing && !leeway.high) return value.to_string() + " + n";
  if (course != Course::to_inside && course != Course::alternating) return value.to_string();
  const Fraction other = draw_number(choose, name + ".other", leeway);
  if (course == Course::to_inside || other == value)
    return draw_decay(choose, name, value, other - value, true);
  return value.to_string() + (other < value ? " - " : " + ") + abs(other - value).to_string() +
         "*mod(n, 2)";
}

}  // namespace

Node draw_sequence(Chooser& choose, const std::string& name, const Leeway& leeway) {
  Node formula = entry("formula", draw_formula(choose, name, leeway));
  ExactVector head(static_cast<std::size_t>(choose.among(name + ".head", {0, 0, 0, 1, 2, 3, 6})));
  for (std::size_t i = 0; i < head.size(); ++i)
    head[i] = draw_number(choose, name + ".head" + std::to_string(i), leeway);
  return head.empty() ? formula : table_of("", {entry("head", head), formula});
}

// Along an axis its size is the same in every norm.
Node draw_vector_sequence(Chooser& choose, const std::string& name, const std::string& bound,
                          std::size_t dimension) {
  const auto share = choose.among<Fraction>(name, {1, -1, 0, {1, 2}});
  const auto axis =
      static_cast<std::size_t>(choose.pick(name + ".axis", static_cast<int>(dimension)));
  const std::string vector = in_full(share * unit_vector(dimension, axis));
  if (share == 0) return entry("", vector);
  const std::string sign = choose.among<const char*>(name + ".sign", {"", "(1 - 2*mod(n, 2))*"});
  return entry("", sign + "(" + bound + ")*" + vector);
}

}  // namespace ratecheck
