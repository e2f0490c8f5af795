#include "mutation.hpp"

namespace ratecheck::bench {
namespace {

using Kind = Syntax::Kind;

std::string text_of(const Syntax& syntax) {
  std::vector<std::string> parts;
  for (const Syntax& child : syntax.children) {
    const bool is_loose = syntax.kind == Kind::operation && child.kind == Kind::operation &&
                          (child.text == "+" || child.text == "-");
    parts.push_back(is_loose && syntax.text != "+" ? "(" + text_of(child) + ")" : text_of(child));
  }
  if (syntax.kind == Kind::call) return syntax.text + "(" + join(parts, ", ") + ")";
  if (syntax.kind != Kind::operation) return syntax.text;
  return parts.size() == 1 ? syntax.text + parts[0] : join(parts, syntax.text);
}

Syntax combined(const Syntax& left, const std::string& sign, const std::string& right) {
  return {Kind::operation, sign, {left, parse_expression(right, {})}, left.spot};
}

class Mutator {
 public:
  explicit Mutator(Claim claim) : claim_(std::move(claim)) { claim_.proved_if.reset(); }

  std::vector<Mutant> all() {
    Syntax& bound = claim_.conclusion.children[1];
    for (const char* factor : {"1/2", "9/10"})
      emit(bound, combined(bound, "*", factor), std::string("the bound times ") + factor);
    weaken(bound);
    shift_indices(claim_.conclusion);
    for (Syntax& variable : claim_.variables) {
      Syntax& domain = variable.children[0];
      if (variable.text != "n" || domain.text != ">=") continue;
      Syntax& start = domain.children[0];
      emit(start,
           {Kind::call, "max", {combined(start, "-", "1"), parse_expression("0", {})}, start.spot},
           "n starts one earlier");
    }
    return std::move(mutants_);
  }

 private:
  void emit(Syntax& place, Syntax replacement, const std::string& change) {
    std::swap(place, replacement);
    mutants_.push_back({claim_, change});
    std::swap(place, replacement);
  }

  // Drops each term of the bound and halves each, through sums and products.
  void weaken(Syntax& bound) {
    if (bound.kind != Kind::operation || (bound.text != "+" && bound.text != "*")) return;
    for (std::size_t i = 0; i < 2; ++i) {
      Syntax& part = bound.children[i];
      if (bound.text == "+" && part.text != "+") {
        emit(bound, bound.children[1 - i], "drops " + text_of(part) + " from a sum");
        if (part.text == "*" || part.text == "^")
          emit(part, combined(part, "/", "2"), "halves " + text_of(part));
      }
      weaken(part);
    }
  }

  void shift_indices(Syntax& syntax) {
    if (syntax.kind == Kind::call && (syntax.text == "x" || syntax.text == "alpha")) {
      emit(syntax.children[0], combined(syntax.children[0], "+", "1"),
           "one later in " + text_of(syntax) + " at column " +
               std::to_string(syntax.spot.offset + 1));
    }
    for (Syntax& child : syntax.children) shift_indices(child);
  }

  Claim claim_;
  std::vector<Mutant> mutants_;
};

}  // namespace

std::vector<Mutant> mutants_of(const Claim& claim) { return Mutator(claim).all(); }

}  // namespace ratecheck::bench
