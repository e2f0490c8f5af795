// An instance of Xu's iteration. It gives the values of the rates; hypotheses.cpp proves them.
#pragma once

#include "verify/rates/given_formula.hpp"
#include "verify/xu/orbit.hpp"

namespace ratecheck::verifier {

class XuWorld : public World {
 public:
  XuWorld(const Node& instance, const Node* solution);

  [[nodiscard]] const Problem& problem() const;
  Steps& steps();
  GivenFormula* formula(Datum datum);  // of [steps] or [rates]; null unless the instance gives one

  Vector x(std::int64_t n);
  [[nodiscard]] Real K() const;
  Real Q();
  Real rate(Datum rate, const Real& m, const Real& k);

  [[nodiscard]] const Given& scheme_given() const override { return bare_; }
  Vector term(const Signature& /*sequence*/, std::int64_t n) override { return x(n); }
  const std::vector<Map>& maps_of(const Signature& /*symbol*/) override { return problem().maps; }
  void test_hypotheses() override;
  [[nodiscard]] bool is_checked_in_use(const std::string& hypothesis) const override {
    return hypothesis == "steps";
  }
  std::set<std::string> unlisted_in_format_1(const Claim& claim, const Program& program) override;
  std::vector<Constraint> constraints(const Program& program) override;

 private:
  Value held(const Signature& symbol, const Arguments& arguments) override;
  void derive(const std::string& name) override;
  void add_formula(Datum datum, const Node& node, const std::vector<std::string>& parameters);
  Real rate_at(Datum rate, const Integer& m, const Integer& k);

  const Given bare_{.has_iteration = true, .scheme = xu_scheme()};  // no definition hides a name
  std::optional<Problem> problem_;
  std::optional<Steps> steps_;
  std::map<Datum, GivenFormula> formulas_;
  std::array<std::optional<Orbit>, tier_count> orbits_;
  std::map<std::tuple<std::size_t, Datum, Integer, Integer>, Real> rates_;
};

}  // namespace ratecheck::verifier
