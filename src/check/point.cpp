#include "check/point.hpp"

#include "check/quantities.hpp"

namespace ratecheck {

std::vector<Quantity> Point::quantities() const {
  std::vector<Quantity> all;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].position >= 0)
      all.push_back(to_quantity(program->variables[i].binder.name, entries[i].value));
  }
  for (const Program::Function& function : program->functions) {
    all.push_back(
        {function.name, Quantity::Shape::function, {}, function.formula, function.parameter});
  }
  return all;
}

std::string Point::describe() const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i].position >= 0)
      parts.push_back(program->variables[i].binder.name + " = " + brief(entries[i].value));
  }
  if (parts.empty()) return "";
  for (const Program::Function& function : program->functions)
    parts.push_back(function.name + "(" + function.parameter + ") = " + function.formula);
  return join(parts, ", ");
}

bool Point::precedes(const Point& other) const {
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& mine = entries[i];
    const Entry& theirs = other.entries[i];
    if (mine.position >= 0 && theirs.position >= 0 && program->variables[i].binder.is_integer()) {
      const Truth smaller = less(std::get<Real>(mine.value), std::get<Real>(theirs.value));
      if (!identical(mine.value, theirs.value)) return smaller == Truth::yes;
    } else if (mine.position != theirs.position) {
      return mine.position < theirs.position;
    }
  }
  return choice < other.choice;
}

}  // namespace ratecheck
