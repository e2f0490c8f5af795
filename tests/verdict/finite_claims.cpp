#include "verdict/finite_claims.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <set>

namespace ratecheck::test::finite {
namespace {

// The table of docs/verdicts.md.
struct Answer {
  bool truth = false;
  bool is_empty = false;
};

Answer conjunction(const std::vector<Answer>& operands) {
  const bool truth =
      std::all_of(operands.begin(), operands.end(), [](Answer a) { return a.truth; });
  return {truth, std::all_of(operands.begin(), operands.end(),
                             [&](Answer a) { return a.truth != truth || a.is_empty; })};
}

Answer negated(Answer a, bool wanted = true) { return {a.truth != wanted, a.is_empty}; }

// A formula in the order drawn and with its operands swapped.
struct Text {
  Text(const char* both = "") : plain(both), swapped(both) {}
  Text(const std::string& both) : plain(both), swapped(both) {}

  std::string plain;
  std::string swapped;
};

Text operator+(Text a, const Text& b) {
  a.plain += b.plain;
  a.swapped += b.swapped;
  return a;
}

template <class Result>
struct Formula {
  Text text;
  std::function<Result(const Values&)> at;
};
using Integer = Formula<long>;
using Condition = Formula<Answer>;
using Function = std::function<long(const Values&, long)>;

Text word(Name name) { return "@" + std::to_string(name) + "@"; }
long residue(long value) { return (value % 7 + 7) % 7; }

Values with(Values values, Name name, long value) {
  values[name] = value;
  return values;
}

std::vector<long> between(long first, long last) {
  std::vector<long> all;
  for (long i = first; i <= last; ++i) all.push_back(i);
  return all;
}

class Sketcher {
 public:
  Sketch run() {
    const Text definitions = define();
    Text claim = "for = [";
    for (int i = pick(0, 3); i > 0; --i) claim = claim + "'" + variable(i == 1) + "', ";
    claim = claim + "]\n" + recurrence() + "assume = [";
    for (int i = pick(-2, 2); i > 0; --i)
      claim = claim + "'" + assumptions_.emplace_back(condition(1)).text + "', ";
    conclusion_ = condition(pick(0, 3));
    if (pick(0, 2) > 0) conclusion_ = connective(conclusion_, condition(1), true);  // more passes
    claim = claim + "]\nshow = '" + conclusion_.text + "'\n";

    const Text whole = claim + definitions;
    sketch_.text = whole.plain;
    sketch_.swapped_text = whole.swapped;
    std::sort(sketch_.scopes.begin(), sketch_.scopes.end());
    for (const Name name : claim_names_)
      sketch_.scopes.insert(sketch_.scopes.begin(), {name, claim.plain});
    for (const Name name : file_names_)
      sketch_.scopes.insert(sketch_.scopes.begin(), {name, whole.plain});
    visit({}, {});
    return sketch_;
  }

 private:
  // Draws a formula in which `name` is in scope.
  template <class Draw>
  auto within(Name name, const Draw& draw) {
    visible_.push_back(name);
    auto formula = draw();
    visible_.pop_back();
    sketch_.scopes.emplace_back(name, formula.text.plain);
    return formula;
  }

  Integer atom() {
    const long constant = pick(-2, 4);
    if (visible_.empty() || pick(0, 3) == 0)
      return {"(" + std::to_string(constant) + ")", [=](const Values&) { return constant; }};
    const Name name = visible_[pick(0, static_cast<int>(visible_.size()) - 1)];
    if (steps_.contains(name) && pick(0, 1) == 0)
      return {"(1/x(" + word(name) + ")[0])", [=](const Values& v) { return v.at(name) + 1; }};
    return {word(name), [=](const Values& v) { return v.at(name); }};
  }

  // Small, so that nested ranges stay short.
  Integer end(long shift) {
    const Integer a = atom();
    return {"min(" + a.text + " + " + std::to_string(shift) + ", 9)",
            [=](const Values& v) { return std::min(a.at(v) + shift, 9L); }};
  }

  Integer integer(int depth) {
    if (depth == 0) return atom();
    const Integer a = integer(depth - 1);
    const int form = pick(0, 7);
    if (form >= 5 && !calls_.empty()) {
      const auto [head, function] = calls_[pick(0, static_cast<int>(calls_.size()) - 1)];
      return {head + "mod(" + a.text + ", 7))",
              [=, f = function](const Values& v) { return f(v, residue(a.at(v))); }};
    }
    if (form == 4) {
      const Name i = next_name_++;
      const Integer last = end(1);
      const Integer term = within(i, [&] { return integer(depth - 1); });
      return {"sum(" + word(i) + ", 0, " + last.text + ", " + term.text + ")",
              [=](const Values& v) {
                long sum = 0;
                for (const long value : between(0, last.at(v))) sum += term.at(with(v, i, value));
                return sum;
              }};
    }
    const Integer b = integer(depth - 1);
    if (form == 3) {
      const Condition test = condition(depth - 1);
      return {"if(" + test.text + ", " + a.text + ", " + b.text + ")",
              [=](const Values& v) { return test.at(v).truth ? a.at(v) : b.at(v); }};
    }
    if (form == 2)
      return {"(" + a.text + "*" + b.text + ")",
              [=](const Values& v) { return a.at(v) * b.at(v); }};
    return {"(" + a.text + (form == 1 ? " - " : " + ") + b.text + ")",
            [=](const Values& v) { return form == 1 ? a.at(v) - b.at(v) : a.at(v) + b.at(v); }};
  }

  Condition comparison() {
    const Integer a = integer(pick(0, 1));
    const Integer b = integer(pick(0, 1));
    const int form = pick(0, 4);
    const char* const signs[] = {" < ", " <= ", " == ", " != ", " >= "};
    return {"(" + a.text + signs[form] + b.text + ")", [=](const Values& v) {
              const long d = a.at(v) - b.at(v);
              return Answer{std::array{d < 0, d <= 0, d == 0, d != 0, d >= 0}[form]};
            }};
  }

  static Condition connective(const Condition& a, const Condition& b, bool is_or) {
    const std::string sign = is_or ? " or " : " and ";
    Text text = "(" + a.text + sign + b.text + ")";
    text.swapped = "(" + b.text.swapped + sign + a.text.swapped + ")";
    return {
        text, [=](const Values& v) {
          return negated(conjunction({negated(a.at(v), is_or), negated(b.at(v), is_or)}), is_or);
        }};
  }

  Condition quantifier(int depth, bool is_any) {
    const Name i = next_name_++;
    const Integer first = end(0);
    const Integer last = end(pick(0, 2));
    const Condition body = within(i, [&] { return condition(depth - 1); });
    return {(is_any ? "any(" : "all(") + word(i) + " in " + first.text + ".." + last.text + ", " +
                body.text + ")",
            [=](const Values& v) {
              std::vector<Answer> answers;
              for (const long value : between(first.at(v), last.at(v)))
                answers.push_back(negated(body.at(with(v, i, value)), is_any));
              return negated(conjunction(answers), is_any);
            }};
  }

  Condition condition(int depth) {
    const int form = depth == 0 ? 0 : pick(0, 7);
    if (form == 0) return comparison();
    if (form >= 5) return quantifier(depth, form == 5);
    const Condition a = condition(depth - 1);
    Condition not_a{"(not " + a.text + ")", [=](const Values& v) { return negated(a.at(v)); }};
    if (form == 1) return not_a;
    const Condition b = condition(depth - 1);
    if (form < 4) return connective(a, b, form == 2);
    return {"(" + a.text + " implies " + b.text + ")", connective(not_a, b, true).at};
  }

  // Functions, two of which take another as their argument.
  Text define() {
    Text text = "[define]\n";
    std::vector<std::pair<Name, Function>> functions;
    for (int i = 0; i < 2; ++i) {
      const Name f = file_names_.emplace_back(next_name_++);
      const Name a = next_name_++;
      const Integer body = within(a, [&] { return integer(1); });
      text = text + "'" + word(f) + "(" + word(a) + ")' = 'mod(" + body.text + ", 7)'\n";
      sketch_.scopes.back().second += " mod";
      functions.emplace_back(f, [=](const Values&, long value) {
        return residue(body.at({{a, value}}));
      });
      calls_.emplace_back(word(f) + "(", functions.back().second);
    }
    Text inner;
    for (const int times : {2, 4}) {
      const Name name = file_names_.emplace_back(next_name_++);
      const Name g = next_name_++;
      const Name t = next_name_++;
      const Text head = times == 2 ? word(g) + "(" : inner + "(" + word(g) + ", ";
      const Text body = head + head + word(t) + "))";
      text = text + "'" + word(name) + "(" + word(g) + ", " + word(t) + ")' = '" + body + "'\n";
      sketch_.scopes.insert(sketch_.scopes.end(), {{g, body.plain}, {t, body.plain}});
      inner = word(name);
      const auto [f, function] = functions[pick(0, 1)];
      calls_.emplace_back(inner + "(" + word(f) + ", ",
                          [times, once = function](const Values& v, long value) {
                            for (int i = 0; i < times; ++i) value = once(v, value);
                            return value;
                          });
    }
    return text;
  }

  // Its start and its step may both use the claim's variables.
  Text recurrence() {
    const Name name = claim_names_.emplace_back(next_name_++);
    const Name m = next_name_++;
    const Integer start = atom();
    const Integer step = within(m, [&] { return atom(); });
    sketch_.scopes.back().second += word(name).plain;
    calls_.emplace_back(word(name) + "(", [=](const Values& v, long index) {
      long value = start.at(v);
      for (long i = 0; i < index; ++i) value += step.at(with(v, m, i));
      return value;
    });
    return "where.'" + word(name) + "(0)' = '" + start.text + "'\nwhere.'" + word(name) + "(" +
           word(m) + "+1)' = '" + word(name) + "(" + word(m) + ") + " + step.text + "'\n";
  }

  Text variable(bool is_last) {
    using Form = Variable::Form;
    const Form form = std::array{Form::range, Form::range, Form::steps,
                                 Form::set,   Form::value, Form::open}[pick(0, is_last ? 5 : 4)];
    const Name name = claim_names_.emplace_back(next_name_++);
    const Integer a = end(0);
    const Integer b = end(pick(0, 5));
    sketch_.variables.push_back({name, form, [=](const Values& v) -> std::vector<long> {
                                   if (form == Form::value) return {a.at(v)};
                                   if (form == Form::set) return {a.at(v), b.at(v)};
                                   return between(
                                       form == Form::range ? a.at(v) : std::max(a.at(v), 0L),
                                       form == Form::open ? last_step : b.at(v));
                                 }});
    if (pick(0, 7) == 0) sketch_.pins[name] = pick(0, 3);
    visible_.push_back(name);
    if (form == Form::value) return word(name) + " = " + a.text;
    if (form == Form::set) return word(name) + " in {" + a.text + ", " + b.text + "}";
    if (form == Form::range) return word(name) + " in " + a.text + ".." + b.text;
    steps_.insert(name);
    if (form == Form::steps) return word(name) + " in max(" + a.text + ", 0).." + b.text;
    return word(name) + " >= max(" + a.text + ", 0)";
  }

  void visit(const Values& values, const std::vector<long>& point) {
    if (point.size() == sketch_.variables.size()) {
      const bool is_met = std::all_of(assumptions_.begin(), assumptions_.end(),
                                      [&](const Condition& c) { return c.at(values).truth; });
      const Answer answer = conclusion_.at(values);
      Point::Outcome outcome = answer.truth ? Point::Outcome::holds : Point::Outcome::fails;
      if (!is_met || (answer.truth && answer.is_empty)) outcome = Point::Outcome::skipped;
      sketch_.points.push_back({point, outcome});
      return;
    }
    const Variable& variable = sketch_.variables[point.size()];
    const auto pin = sketch_.pins.find(variable.name);
    for (const long value : variable.values(values)) {
      std::vector<long> longer = point;
      longer.push_back(value);
      if (pin == sketch_.pins.end() || pin->second == value)
        visit(with(values, variable.name, value), longer);
    }
  }

  Sketch sketch_;
  Name next_name_ = 0;
  std::vector<Name> file_names_;
  std::vector<Name> claim_names_;
  std::vector<Name> visible_;
  std::set<Name> steps_;                          // those that may index the orbit
  std::vector<std::pair<Text, Function>> calls_;  // each up to its last argument
  std::vector<Condition> assumptions_;
  Condition conclusion_;
};

std::string spelt(std::string text, const std::map<Name, std::string>& names) {
  for (const auto& [name, spelling] : names) {
    const std::string mark = word(name).plain;
    for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;)
      text.replace(at, mark.size(), spelling);
  }
  return text;
}

// One that hides nothing which its scope uses.
std::string unused_name(const std::string& scope) {
  std::string words = " " + scope + " ";
  std::replace_if(
      words.begin(), words.end(), [](char c) { return std::isalnum(c) == 0; }, ' ');
  std::vector<std::string> free;
  for (const char* name :
       {"n",   "K",     "x",   "max", "psi", "A",     "p", "k",   "l",   "gamma", "norm",
        "sum", "alpha", "min", "u",   "J",   "Sigma", "T", "mod", "dim", "I",     "tau"}) {
    if (words.find(" " + std::string(name) + " ") == std::string::npos) free.emplace_back(name);
  }
  return free.at(pick(0, std::min(2, static_cast<int>(free.size()) - 1)));
}

}  // namespace

int pick(int first, int last) { return *rc::gen::resize(100, rc::gen::inRange(first, last + 1)); }

Sketch sketch_claim() { return Sketcher().run(); }

bool Sketch::is_open() const {
  return !variables.empty() && variables.back().form == Variable::Form::open &&
         !pins.contains(variables.back().name);
}

Written Sketch::write(Style style) const {
  std::map<Name, std::string> names;
  for (const auto& [name, scope] : scopes) {
    names[name] =
        style == Style::renamed ? unused_name(spelt(scope, names)) : "v" + std::to_string(name);
  }
  Written written{spelt(style == Style::swapped ? swapped_text : text, names)};
  for (const Variable& variable : variables) written.variables.push_back(names.at(variable.name));
  for (const auto& [name, value] : pins)
    written.pins.push_back(names.at(name) + "=" + std::to_string(value));
  return written;
}

}  // namespace ratecheck::test::finite
