// An instance, as formulas see it. It gives the values of the rates; hypotheses.hpp proves them.
#pragma once

#include "claim/program.hpp"
#include "verify/orbit.hpp"

namespace ratecheck::verifier {

class Evaluator;

class World {
 public:
  // A formula of [steps] or [rates]. Its last parameter is k or n.
  struct GivenFormula {
    Formula formula;
    bool takes_m = false;
    std::array<std::unique_ptr<Evaluator>, tier_count> evaluators;

    Evaluator& at(const Real& m, const Real& k);
  };

  World(const Node& instance, const Node* solution);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  [[nodiscard]] const Given& given() const { return given_; }
  [[nodiscard]] const Problem& problem() const;
  Steps& steps();
  GivenFormula* formula(Datum datum);  // null unless the instance gives one

  Vector x(std::int64_t n);
  Real Q();
  Real rate(Datum rate, const Real& m, const Real& k);
  Value datum(Datum datum, const std::vector<const Value*>& arguments);

 private:
  void add_formula(Datum datum, const Node& node, const std::vector<std::string>& parameters);
  Real rate_at(Datum rate, const Integer& m, const Integer& k);

  Given given_;
  std::optional<Problem> problem_;
  std::optional<Steps> steps_;
  std::map<Datum, GivenFormula> formulas_;
  std::array<std::optional<Orbit>, tier_count> orbits_;
  std::map<std::tuple<std::size_t, Datum, Integer, Integer>, Real> rates_;
};

}  // namespace ratecheck::verifier
