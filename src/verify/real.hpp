// A real number: a fraction, a sum of square roots, or else an enclosure. An operation stays exact
// as far as the tier allows. A comparison that an enclosure leaves open throws Imprecise, and an
// operation that has no value throws Rejected. It may also be a batch of numbers: then a comparison
// answers for all of them, and what is not written for a batch throws Uneven.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "text/numeral.hpp"
#include "verify/batch.hpp"

namespace ratecheck::verifier {

// factor * sqrt(radicand). Within a sum no factor is 0 and no product of two radicands is a square.
// Such roots are linearly independent, so the sum is not 0.
struct Root {
  Fraction factor;
  Integer radicand;
};

class Real {
 public:
  Real(std::int64_t value = 0) : form_(Fraction(value)) {}
  Real(const Integer& value) : form_(Fraction(value)) {}
  Real(Fraction value) : form_(std::move(value)) {}
  Real(Interval value) : form_(std::move(value)) {}
  Real(Batch value) : form_(std::move(value)) {}
  explicit Real(const Numeral& numeral);
  explicit Real(const std::vector<Root>& terms);

  [[nodiscard]] const Fraction* fraction() const { return std::get_if<Fraction>(&form_); }
  [[nodiscard]] const Batch* batch() const { return std::get_if<Batch>(&form_); }
  [[nodiscard]] bool is_exact() const {
    return !std::holds_alternative<Interval>(form_) && batch() == nullptr;
  }
  // Null if it is exact. Throws Imprecise in another tier than the one that made it.
  [[nodiscard]] const Interval* interval() const;
  [[nodiscard]] bool is_zero() const { return fraction() != nullptr && fraction()->is_zero(); }
  [[nodiscard]] bool is_integer() const;          // and known to be
  [[nodiscard]] std::vector<Root> roots() const;  // of one that is not an enclosure
  [[nodiscard]] Interval enclosure() const;
  [[nodiscard]] Batch in_doubles() const;
  [[nodiscard]] Integer lower_integer() const;  // one that is surely not above it
  [[nodiscard]] std::string text() const;       // of a fraction, and otherwise a description

 private:
  std::variant<Fraction, std::vector<Root>, Interval, Batch> form_;
};

Real at_least(const Real& a);  // any number from a on

// Whether `a` is too large to be known exactly. Such a number may stand where a natural one
// belongs, and gives lower bounds.
bool is_huge(const Real& a);

Real operator-(const Real& a);
Real operator+(const Real& a, const Real& b);
Real operator-(const Real& a, const Real& b);
Real operator*(const Real& a, const Real& b);
Real operator/(const Real& a, const Real& b);

std::optional<bool> at_most(const Real& a, const Real& b);  // nothing if it is left open
bool operator<=(const Real& a, const Real& b);
bool operator<(const Real& a, const Real& b);
bool operator==(const Real& a, const Real& b);

Real min(const Real& a, const Real& b);
Real max(const Real& a, const Real& b);
Real abs(const Real& a);
Real clamp(const Real& a, const std::optional<Real>& lower, const std::optional<Real>& upper);
Real floor(const Real& a);
Real ceil(const Real& a);
Real sqrt(const Real& a);
Real ln(const Real& a);
Real exp(const Real& a);
Real power(const Real& base, const Real& exponent);

Integer integer(const Real& a);
Integer natural(const Real& a);
// A huge one passes only if its formula `is_whole`, for then it is known to be natural.
Real natural_or_huge(const Real& a, bool is_whole);
std::int64_t index(const Real& a);  // a natural number up to which one can count

}  // namespace ratecheck::verifier
