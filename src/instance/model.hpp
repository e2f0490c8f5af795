// An instance whose hypotheses have been established: the world that claims are about. A user's
// scheme and Xu's differ in how that is done, and share all that runs.
//
// It remembers what it computes, so each thread needs its own.
#pragma once

#include <atomic>

#include "claim/program.hpp"
#include "orbit/orbits.hpp"
#include "orbit/window.hpp"

namespace ratecheck {

class Model : public Setting {
 public:
  // What can only be checked on a range is checked up to here, unless the run goes further.
  static constexpr std::int64_t default_formula_range = 5'000;

  [[nodiscard]] const Node& document() const { return document_; }
  [[nodiscard]] const Given& given() const { return given_; }
  Given& given() { return given_; }

  // The file with every value and every pin written out.
  virtual Node filled_document() = 0;

  // Those that exist, by name.
  virtual std::vector<std::pair<std::string, Value>> constants() = 0;

  // Throws Unavailable if the file has no iteration.
  virtual Orbits& orbits() = 0;

  [[nodiscard]] virtual std::int64_t default_horizon() = 0;

  // How far an index may pass the horizon, so that x(n + l) is in reach.
  [[nodiscard]] std::int64_t margin() const;

  // All of them, and those without which there is no model.
  virtual std::vector<Hypothesis> hypotheses() = 0;
  [[nodiscard]] virtual std::vector<Hypothesis> standing_hypotheses() const = 0;

  // Those on which a claim rests, up to the first that is unavailable. Throws Unavailable if it
  // needs an iteration that the file lacks.
  virtual std::vector<Hypothesis> hypotheses_behind(const Claim& claim, const Program& program) = 0;

  // How much a counterexample rests on a hypothesis that is only assumed.
  enum class Reliance { none, where_unconfirmed, whole };
  [[nodiscard]] virtual Reliance reliance_on(const std::string& /*hypothesis*/) const {
    return Reliance::whole;
  }
  [[nodiscard]] virtual std::string doubt_from(const std::string& hypothesis) const = 0;

  // The last index that such a hypothesis was confirmed for, and how often one was used elsewhere.
  [[nodiscard]] virtual std::optional<std::int64_t> formula_range() const { return std::nullopt; }
  [[nodiscard]] virtual std::int64_t unconfirmed_uses() const { return 0; }

  Value datum(const Signature& symbol, std::span<const Value> arguments) override;
  std::vector<Channel> channels_of(const Signature& symbol) override {
    return orbits().channels(symbol.sequence);
  }
  Real norm_of(const Value& array) override;
  std::int64_t least_stable_window(const Signature& sequence, const Real& epsilon,
                                   const std::function<Real(std::int64_t)>& end,
                                   std::int64_t horizon) override;

 protected:
  explicit Model(Node document) : document_(std::move(document)) {}

  // What is neither a term, a map nor a function.
  virtual Value held(const Signature& symbol, std::span<const Value> arguments) = 0;

  // The largest horizon that is not above `most`, and at which a step costs little enough.
  [[nodiscard]] std::int64_t affordable_horizon(std::int64_t most) const;

  [[nodiscard]] Node with_pins(Node document) const;

  Node document_;
  Given given_;

 private:
  [[nodiscard]] const RealVector& point(const Value& argument) const;
  RealVector resolvent(const Signature& symbol, const Real& t, const RealVector& y);

  StableWindows windows_;
  std::vector<std::tuple<std::vector<ExactVector>, Arithmetic, Real>>
      known_norms_;  // of large matrices
};

// The position of the map that an index names, in a cyclic family of `count`.
std::size_t member_at(const Real& index, std::size_t count);

}  // namespace ratecheck
