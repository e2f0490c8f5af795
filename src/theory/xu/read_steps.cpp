#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

using Family = Steps::Family;

const char* const in_range = "the steps lie in (0, 1]";
const char* const as_other_steps = " would do, which changes the orbit but not the solution";

// The tail decreases, so its first term speaks for all.
void require_tail_in_range(const Steps& steps, const Place& place) {
  const std::string first = "alpha(" + steps.tail_start().to_string() + ")";
  if (steps.scale <= 0)
    refuse(place, in_range, "scale = " + brief(Real(steps.scale)) + " makes " + first + " <= 0",
           std::string("scale = 1") + as_other_steps);
  const ArithmeticScope exactly(with_bits(1024, true));
  const Real least_shift =
      ceil(power(Real(steps.scale), 1 / steps.exponent)) - Real(steps.tail_start());
  const std::string remedy = "shift = " + brief(least_shift) + as_other_steps;
  if (steps.shift + steps.tail_start() <= 0)
    refuse(place, in_range, "n + shift is not positive in " + first, remedy);
  for (const long bits : {1024L, 1L << 16}) {
    const ArithmeticScope finer(with_bits(bits, true));
    const Real largest = steps(steps.tail_start());
    const Truth fits = less_equal(largest, 1);
    if (fits == Truth::yes) return;
    if (fits == Truth::no) refuse(place, in_range, first + " = " + brief(largest), remedy);
  }
  give_up_on(place, in_range, first + " is too close to 1 to tell",
             std::string("a slightly larger shift") + as_other_steps);
}

void read_family(const Node& table, Steps& steps) {
  const Node* family = table.find("family");
  const std::string name =
      family != nullptr ? read_keyword(*family, {"harmonic", "power", "staircase", "formula"})
                        : (table.find("formula") != nullptr ? "formula" : "harmonic");
  std::vector<std::string> keys{"family", "head"};
  if (name == "formula") keys.emplace_back("formula");
  if (name == "power") keys.emplace_back("exponent");
  if (name == "power" || name == "harmonic") keys.insert(keys.end(), {"scale", "shift"});
  for (const Node& item : table.items) {
    if (std::find(keys.begin(), keys.end(), item.key) != keys.end()) continue;
    fail(item.place, in_quotes(item.key) + " has no meaning for the family " + in_quotes(name) +
                         "; drop it, or change 'family'");
  }
  if (name != "harmonic") steps.scale = steps.shift = 1;
  if (name == "staircase") steps.family = Family::staircase;
  if (name == "formula") {
    static_cast<void>(table.require("formula", "\"1/(n+1)\""));
    steps.family = Family::formula;
  }
  if (name == "power") {
    const Node& exponent = table.require("exponent", "\"1/2\"");
    steps.exponent = read_number(exponent);
    if (steps.exponent < Fraction(1, 1000) || steps.exponent > 1000) {
      fail(exponent.place,
           "'exponent' must be from 1/1000 to 1000; for constant steps write formula = \"1/2\"");
    }
    if (steps.exponent != 1) steps.family = Family::power;
  }
}

}  // namespace

Steps read_steps(const Node* table, const Fraction& gamma) {
  Steps steps{.scale = 1 / gamma, .shift = ceil(1 / gamma)};
  if (table == nullptr) return steps;
  table->allow_only({"family", "scale", "shift", "exponent", "formula", "head"});
  read_family(*table, steps);
  if (const Node* scale = table->find("scale")) steps.scale = read_number(*scale);
  if (const Node* shift = table->find("shift")) steps.shift = read_number(*shift);
  if (const Node* head = table->find("head")) {
    for (const Node& entry : head->as_list()) {
      const Fraction step = read_number(entry);
      if (step <= 0 || step > 1) {
        refuse(entry.place, in_range,
               "alpha(" + steps.tail_start().to_string() + ") = " + brief(Real(step)),
               std::string("1 or 1/2") + as_other_steps);
      }
      steps.head.push_back(step);
    }
  }
  if (steps.family == Family::harmonic || steps.family == Family::power)
    require_tail_in_range(steps, table->place);
  return steps;
}

}  // namespace ratecheck
