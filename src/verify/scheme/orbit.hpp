// The sequences of a scheme, in one tier.
#pragma once

#include <deque>

#include "verify/evaluator.hpp"

namespace ratecheck::verifier {

class SchemeOrbit {
 public:
  explicit SchemeOrbit(World& world);

  Vector at(const Signature& sequence, std::int64_t n);

 private:
  // A vector within radius / 2^bits, in the norm of the space, of a point that `centre` encloses.
  // Intervals alone would grow at each rotation.
  struct Disc {
    Vector centre;
    Integer radius;
  };

  // A formula of [iteration], which is being evaluated.
  struct Rule {
    Rule(World& world, Formula compiled)
        : formula(std::move(compiled)), evaluator(world, formula.layout) {}

    Formula formula;
    Evaluator evaluator;
    std::map<Slot, Disc> bound;
  };

  struct Run {
    std::optional<Rule> rule;
    std::deque<Disc> terms;
    bool is_busy = false;
  };

  const Disc& disc(const Signature& sequence, std::int64_t n);
  void add_term(const Sequence& sequence, Run& run);
  Disc disc_of(const Term& term, Rule& rule);
  Disc disc_of_product(const Term& term, Rule& rule);
  Disc disc_of_datum(const Term& term, Rule& rule);
  static Vector enclosure(const Disc& disc);

  World& world_;
  std::deque<Run> runs_;
  std::map<const Map*, Fraction> lipschitz_;
  std::int64_t bits_kept_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace ratecheck::verifier
