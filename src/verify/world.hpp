// An instance, as formulas see it, with the proofs of its hypotheses. scheme/ has the world of a
// user's scheme, and xu/ that of Xu's iteration with the paper's rates.
#pragma once

#include <bitset>
#include <set>

#include "claim/program.hpp"
#include "verify/lanes.hpp"
#include "verify/map.hpp"

namespace ratecheck::verifier {

struct Function;

class World {
 public:
  using Arguments = std::vector<const Value*>;

  // A hypothesis that a solver can check too.
  struct Constraint {
    std::string meaning;
    Formula condition;
  };

  World() = default;
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  virtual ~World() = default;

  [[nodiscard]] const Given& given() const { return given_; }
  // That in which `let` and the rules are read. It has a scheme.
  [[nodiscard]] virtual const Given& scheme_given() const { return given_; }
  [[nodiscard]] Norm norm() const { return norm_; }
  [[nodiscard]] std::size_t dimension() const;

  Value datum(const Signature& symbol, const Arguments& arguments);
  const Map& map_of(const Signature& symbol, const Integer& i);  // of a family: i modulo its length

  virtual Vector term(const Signature& sequence, std::int64_t n) = 0;  // a scalar has one entry
  virtual const std::vector<Map>& maps_of(const Signature& symbol) = 0;
  virtual const Function& function_of(const Signature& symbol);
  virtual const Map& resolvent_of(const Signature& symbol, const Real& t);

  // Throws Rejected if a hypothesis is seen to be false, whether or not a result rests on it.
  virtual void test_hypotheses() = 0;
  void prove(const std::string& hypothesis);  // throws unless it can

  // Whether it is checked wherever a value depends on it, so that a refutation may assume the rest.
  [[nodiscard]] virtual bool is_checked_in_use(const std::string& /*hypothesis*/) const {
    return false;
  }
  // Those that a result of format 1 assumes without saying so.
  virtual std::set<std::string> unlisted_in_format_1(const Claim& /*claim*/,
                                                     const Program& /*program*/) {
    return {};
  }
  virtual std::vector<Constraint> constraints(const Program& program) = 0;

 protected:
  virtual Value held(const Signature& symbol, const Arguments& arguments) = 0;  // the other roles
  virtual void derive(const std::string& hypothesis) = 0;

  Given given_;
  Norm norm_ = Norm::l2;
  std::size_t dimension_ = 0;  // 0 without an iteration

 private:
  // The values of a symbol at consecutive indices, as far as batches have asked for them.
  struct Page {
    static constexpr std::int64_t size = 1024;
    Gathering values{size};
    std::bitset<size> is_known;
  };

  Value tabulated(const Signature& symbol, const Batch& indices);
  Value by_residue(const Signature& symbol, const Batch& indices, const Value& point);

  std::map<std::string, std::exception_ptr> attempts_;  // null for a proof
  std::map<std::pair<const Signature*, std::int64_t>, Page> pages_;
};

// worlds.cpp. `scheme` is null for Xu's iteration, and `owner` has `instance` and perhaps
// `solution`.
std::unique_ptr<World> open_world(const Node& owner, const std::shared_ptr<const Scheme>& scheme);

// The names of the hypotheses on which a claim rests.
std::vector<std::string> hypotheses_behind(const Claim& claim, const Program& program);

}  // namespace ratecheck::verifier
