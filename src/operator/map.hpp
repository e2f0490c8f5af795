// A map of the space into itself. Each kind has a file of its own, with its reader, its value and
// what can be proved of it. kinds.cpp lists them.
#pragma once

#include <concepts>

#include "number/arithmetic.hpp"
#include "number/linearised.hpp"
#include "number/reading.hpp"
#include "number/scaled.hpp"
#include "tape/cells.hpp"

namespace ratecheck {

// Proved bounds, in some norm: T is `lipschitz`-Lipschitz, and T - centre I is `radius`-Lipschitz.
// The second shows that a sum such as y - grad(f, y)/L does not stretch.
struct Stretch {
  Fraction lipschitz;
  Fraction centre;
  Fraction radius;

  static Stretch plain(const Fraction& lipschitz) { return {lipschitz, 0, lipschitz}; }

  // Of a symmetric matrix with its spectrum in [low, high], or of what acts like one at each point.
  static Stretch between(const Fraction& low, const Fraction& high) {
    return {std::max(abs(low), abs(high)), (low + high) / 2, (high - low) / 2};
  }
};

struct PointPair {
  ExactVector y;
  ExactVector z;
};

// y -> matrix y + shift
struct AffineForm {
  ExactMatrix matrix;
  ExactVector shift;
};

class Map;
struct FixedSet;

class MapKind {
 public:
  virtual ~MapKind() = default;

  [[nodiscard]] virtual RealVector image(const RealVector& y) const = 0;
  [[nodiscard]] virtual Cells image(const Cells& y) const = 0;
  [[nodiscard]] virtual LinearisedVector image(const LinearisedVector& y) const = 0;

  // The same in place, for an exact orbit. False if the image is irrational.
  virtual bool move(ScaledVector& y, const Fraction& shared) const;

  [[nodiscard]] virtual Map relaxed(const Fraction& t) const = 0;  // (1 - t) I + t T
  [[nodiscard]] virtual Stretch stretch(Norm norm) const = 0;

  // False says nothing.
  [[nodiscard]] virtual bool is_lipschitz(const Real& L, Norm norm) const;
  [[nodiscard]] virtual bool is_projection() const { return false; }

  // Pairs that it may pull apart by more than the factor L. Nothing rests on them.
  [[nodiscard]] virtual std::vector<PointPair> suspects(const Fraction& L, Norm norm) const = 0;

  // A c with T = (I + c N)/(1 + c) for a nonexpansive N, in l2. Nothing if none is known.
  [[nodiscard]] virtual std::optional<Fraction> averaging() const;

  [[nodiscard]] virtual std::optional<AffineForm> affine_form() const { return std::nullopt; }

  // By default no fixed point is known.
  [[nodiscard]] virtual FixedSet fixed_set() const;

  // What it does, as in "projects onto the ball ...".
  [[nodiscard]] virtual std::string description() const = 0;
};

// A kind writes its value once, as the template `at`, for numbers, tapes and affine pieces.
template <class Kind, class Base = MapKind>
class MapWithFormula : public Base {
 public:
  using Base::Base;
  [[nodiscard]] RealVector image(const RealVector& y) const override {
    return static_cast<const Kind*>(this)->at(y);
  }
  [[nodiscard]] Cells image(const Cells& y) const override {
    return static_cast<const Kind*>(this)->at(y);
  }
  [[nodiscard]] LinearisedVector image(const LinearisedVector& y) const override {
    return static_cast<const Kind*>(this)->at(y);
  }
};

class Map {
 public:
  template <std::derived_from<MapKind> Kind>
  Map(Kind kind) : kind_(std::make_shared<const Kind>(std::move(kind))) {}

  const MapKind* operator->() const { return kind_.get(); }
  RealVector operator()(const RealVector& y) const { return kind_->image(y); }

  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return dynamic_cast<const Kind*>(kind_.get());
  }

  [[nodiscard]] bool fixes(const ExactVector& y) const;
  [[nodiscard]] Fraction relax() const;  // of a projection; any other kind has absorbed its own

  Place place;

 private:
  std::shared_ptr<const MapKind> kind_;
};

// Projections and affine maps, whose common fixed points the map fixes too.
struct FixedSet {
  enum class Share {
    none,  // `sets` says nothing
    some,
    all_if_any,  // it has no others, if these sets meet
    all,
  };

  Share share = Share::none;
  std::vector<Map> sets;
};

// A short fraction at or above a number that is not negative.
Fraction bound_above(const Real& value);

// In which products and square roots of fractions stay exact, however long they are.
constexpr Arithmetic without_rounding{128, true, 1L << 40};

}  // namespace ratecheck
