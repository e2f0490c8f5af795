// Proofs of the named hypotheses on one instance.
#pragma once

#include <set>

#include "verify/growth.hpp"

namespace ratecheck::verifier {

class Hypotheses {
 public:
  // Proves K, and tries each given rate at its first arguments.
  explicit Hypotheses(World& world);

  void prove(const std::string& name);  // throws unless it can
  [[nodiscard]] bool has_free_steps() const { return world_.formula(Datum::alpha) != nullptr; }

  // The names on which the claim rests: those that it requires, and those behind its symbols.
  static std::set<std::string> behind(const Claim& claim, const Program& program,
                                      bool with_windows = true);

 private:
  void test_rate(Datum rate, std::int64_t last_m, std::int64_t last_k);
  bool outgrows_need(Datum rate, std::int64_t from);
  bool bounds_tau(std::int64_t from);
  void prove_rate(Datum rate);

  World& world_;
  std::set<std::string> proved_;
};

// tau.cpp. Each pair (c, d) that the maps allow: tau(k) >= c (k+1)^d makes tau valid on the ball of
// radius K. If there is one, condition (iii) holds.
std::vector<std::pair<Real, int>> sufficient_taus(const Problem& problem, const Real& K);

}  // namespace ratecheck::verifier
