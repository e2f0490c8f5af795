// Establishes one entry of `let`: reads its value, and proves what the entry says of it.
//
// A false entry is refused with a witness and a value that would do. A value is only offered if the
// entries up to this one have been established with it.
#pragma once

#include "instance/points.hpp"
#include "instance/scheme_model.hpp"

namespace ratecheck {

class LetProver {
 public:
  LetProver(SchemeModel& model, std::size_t position, bool seeks_remedies);

  // Nothing for an entry that only names a value.
  std::optional<Hypothesis> establish();

 private:
  struct Finding {
    Truth truth = Truth::yes;
    std::string evidence;     // for `no`: the witness
    std::vector<Real> hints;  // numbers that might do instead
  };

  // let_prover.cpp
  Finding read_and_test();
  Real value_of(const Syntax& formula) { return model_.scalar(formula); }
  const Definition& define() { return model_.values_.define(position_, model_.given()); }
  [[noreturn]] void refuse_with(const std::string& witness, const std::string& remedy) const;
  [[nodiscard]] std::string other_value(const std::vector<Real>& hints) const;
  [[nodiscard]] bool works_with(const std::string& name, const Node& value) const;

  // let_numbers.cpp: reals, sequences, conditions and rates
  Finding test_condition(const Term& condition, Evaluator& evaluator);
  Finding test_every_index(const Term& condition, Slot n, const std::string& name,
                           const Fraction& first, Evaluator& evaluator);
  Finding test_condition(const Syntax& condition);
  void require_finite_terms(const Definition& value) const;
  Finding between_ends();
  Finding bounded_vectors();
  Finding natural();
  Finding rate();

  // let_operators.cpp: maps, functions and their points
  Real lipschitz_constant_of(const Syntax& set);
  Truth test_class(const Map& map, const std::string& name, const Syntax& set, const Real& L,
                   const Place& place);
  Finding maps();
  Finding function();
  Finding monotone();
  Finding fixed_point(const std::vector<std::pair<std::string, Map>>& maps);
  Finding zero_of(const MonotoneSum& sum);
  Finding point();
  ExactVector given_or(const std::function<std::optional<ExactVector>()>& find);

  SchemeModel& model_;
  const Scheme& scheme_;
  const Declaration& entry_;
  std::size_t position_;
  bool seeks_remedies_;
  SchemeModel::Held& held_;
};

}  // namespace ratecheck
