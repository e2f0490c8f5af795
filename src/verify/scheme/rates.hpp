// What a rate must achieve on one sequence e.
#pragma once

#include "verify/rates/growth.hpp"

namespace ratecheck::verifier {

class Need {
 public:
  // `e` is a formula in one index.
  Need(World& world, Formula e) : e_(world, std::move(e)), norm_(world.norm()) {}
  Need(const Need&) = delete;
  Need& operator=(const Need&) = delete;
  virtual ~Need() = default;

  // Bounds the tail of e, which shows that it has a rate. Throws Underivable unless it can.
  void prepare();
  // Throws Rejected if it is no rate, and Underivable unless it is proved one for every k.
  void prove(GivenFormula& rate, const std::string& name);
  // Past a cap it is only bounded below.
  Real least(const Real& k);

 protected:
  // Tries to bound e from T_ on. What it keeps must be exact, since every tier reads it.
  virtual bool find_tail() = 0;
  // Whether N can be the value at k. From T_ on, each N after one that can, can too.
  virtual bool serves(const Integer& N, const Integer& k) = 0;
  // Whether the rate serves each k >= from, given that it is natural and does not fall.
  virtual bool outgrows(GivenFormula& rate, std::int64_t from) = 0;

  GivenFormula e_;
  Norm norm_;
  std::int64_t T_ = 0;

 private:
  std::optional<bool> has_tail_;
  std::map<std::pair<std::size_t, Integer>, Real> least_;  // by tier and k
};

// For a declaration that is a rate.
std::unique_ptr<Need> need_of(const Declaration& rate, World& world);

}  // namespace ratecheck::verifier
