// What is known about one claim. The ledger starts with every point unknown, and only a fact takes
// one off that list. So code that forgets to report something can only weaken a verdict.
#pragma once

#include <map>
#include <string>

#include "verdict/points.hpp"

namespace ratecheck::kernel {

// The values that the next variable has at some node.
struct Domain {
  struct Listed {
    SampleId sample = 0;
    bool is_certain = false;        // whatever else has this number is the very same value
    std::optional<Fraction> value;  // if it is rational
    std::optional<SampleId> twin;   // another number, whose value may be the same
  };

  std::vector<Listed> listed;
  std::optional<Span> rest = Span{};  // any other value lies in here
  std::optional<Span> planned;        // the integers that the run means to visit
};

// At each point of `path` an assumption fails or the conclusion holds, and at some they all hold.
struct Holds {
  Path path;
  // One such point lies in this part of the last step. Nothing: all of its points are such.
  std::optional<Step> met;
  std::int64_t points = 0;
  bool is_certain = false;  // otherwise an inner quantifier was only sampled
};

class Ledger {
 public:
  // What is still unknown below a node: its listed values first, then spans in ascending order.
  struct Gaps {
    std::vector<Step> steps;
    std::set<SampleId> listed;
    bool is_touched = false;
  };

  // Axis 0 has one value, the claim itself.
  static Path root() { return {Step{}}; }

  // Facts. A second `branch` of one node adds nothing.
  void branch(const Path& node, const Domain& domain);
  void exclude(const Path& path);  // no point of it both meets the assumptions and fails
  void hold(Holds fact);
  void prove_everywhere() { has_proof_ = true; }
  void fail() { has_failure_ = true; }
  void assume(const std::string& hypothesis);       // it was only checked on a range
  void confirm_failure() { is_confirmed_ = true; }  // it does not hang on what is assumed

  [[nodiscard]] bool is_refuted() const {
    return has_failure_ && (assumed_.empty() || is_confirmed_);
  }
  [[nodiscard]] bool has_failure() const { return has_failure_; }
  [[nodiscard]] bool has_proof() const { return has_proof_; }
  [[nodiscard]] bool is_complete() const { return unknown_.empty() && is_certain_; }
  [[nodiscard]] bool is_certain() const { return is_certain_; }
  // No point in the box is unknown, and one meets the assumptions.
  [[nodiscard]] bool supports(const Box& box) const;
  // Whether one of the box's samples may belong to some node in the box where it was not settled.
  [[nodiscard]] bool varies(const Box& box, std::size_t axis) const;

  [[nodiscard]] const std::map<Path, Gaps>& unknown() const { return unknown_; }
  [[nodiscard]] const std::vector<Holds>& held() const { return held_; }
  [[nodiscard]] const Box& overflow() const {
    return overflow_;
  }  // around facts that were not kept
  [[nodiscard]] const Box& planned() const { return planned_; }
  [[nodiscard]] std::int64_t points() const { return points_; }
  [[nodiscard]] std::int64_t points_in(const Box& box) const;
  [[nodiscard]] const std::vector<std::string>& assumed() const { return assumed_; }

 private:
  bool take(const Path& path);

  std::map<Path, Gaps> unknown_{{Path{}, Gaps{root()}}};
  std::map<std::pair<std::size_t, SampleId>, Domain::Listed> samples_;  // by axis
  std::vector<Holds> held_;
  Box overflow_;
  std::int64_t points_ = 0;
  Box planned_;
  std::vector<std::string> assumed_;
  bool is_certain_ = true;
  bool has_proof_ = false;
  bool has_failure_ = false;
  bool is_confirmed_ = false;
};

}  // namespace ratecheck::kernel
