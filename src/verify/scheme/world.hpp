// An instance of a user's scheme. Reading proves only what its values need in order to mean
// something; hypotheses.cpp proves the entries of `let`.
#pragma once

#include "claim/values.hpp"
#include "verify/scheme/function.hpp"
#include "verify/scheme/orbit.hpp"
#include "verify/scheme/rates.hpp"

namespace ratecheck::verifier {

class SchemeWorld : public World {
 public:
  SchemeWorld(const Node& instance, const std::shared_ptr<const Scheme>& scheme);

  Vector term(const Signature& sequence, std::int64_t n) override;
  const std::vector<Map>& maps_of(const Signature& symbol) override {
    return held_.at(symbol.id).maps;
  }
  const Function& function_of(const Signature& symbol) override {
    return held_.at(symbol.id).function.value();
  }
  const Map& resolvent_of(const Signature& symbol, const Real& t) override;
  void test_hypotheses() override;
  std::vector<Constraint> constraints(const Program& program) override;

 private:
  // The value of a name, unless it is a formula and so a definition.
  struct Held {
    std::optional<Value> constant;
    std::vector<Map> maps;  // of a function its gradient, if it is declared smooth
    std::optional<Function> function;
    std::unique_ptr<Need> need;
    bool is_least = false;
    std::array<std::optional<std::pair<Real, Map>>, tier_count> last_resolvent;
  };

  void read_value(const Values& values, std::size_t position);
  void read_formula_value(const Values& values, std::size_t position);
  Value held(const Signature& symbol, const Arguments& arguments) override;

  // hypotheses.cpp
  void derive(const std::string& hypothesis) override;
  std::optional<bool> meets(const Declaration& entry, const Held& own);
  std::optional<bool> lies_between_ends(const Declaration& entry);
  std::optional<bool> is_bounded(const Declaration& entry);
  std::optional<bool> is_in_class(const Map& map, const Syntax& set);
  std::optional<bool> is_point_of(const Declaration& entry, const Vector& point);
  std::optional<bool> decide(const Term& condition, GivenFormula& owner);
  Real scalar(const Syntax& formula);

  std::vector<Held> held_;  // by declaration
  std::array<std::optional<SchemeOrbit>, tier_count> orbits_;
};

}  // namespace ratecheck::verifier
