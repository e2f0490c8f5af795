// A step compiled for the kernels, with the columns that they work on.
#pragma once

#include <boost/align/aligned_allocator.hpp>

#include "number/budget.hpp"
#include "orbit/hardware_kernel.hpp"
#include "scheme/recurrence.hpp"
#include "tape/machine.hpp"

namespace ratecheck {

template <class Number>
class HardwareStep {
 public:
  // Null if the step has a map that the kernel lacks, a coefficient that reads the orbit, or both
  // scalars and vectors. Blocks have `rows` rows.
  static std::unique_ptr<HardwareStep> of(const Recurrence& recurrence, std::size_t rows);

  HardwareStep(const Recurrence& recurrence, std::size_t rows)
      : recurrence_(recurrence), rules_(recurrence), rows_(static_cast<Offset>(rows)) {}

  // Fills the block from the time `from` on. Its columns are the coordinates of each sequence in
  // turn, with one radius a sequence. Returns what rounding has added to the radii.
  double fill(Block<Number>& block, std::int64_t from);

  [[nodiscard]] Work work_for_a_row() const;

 private:
  // In each column the first row that is computed starts a line of the cache.
  template <class Entry>
  using Columns = std::vector<Entry, boost::alignment::aligned_allocator<Entry, 64>>;

  // A scalar that depends on the time alone: an entry of `part`.
  struct Coefficient {
    RulePart part;
    std::size_t width = 1;
    std::size_t entry = 0;
    Column column = no_column;  // if the tape computes it
    Offset midpoint = 0;
    Offset radius = 0;
  };

  using Node = RadiusProgram::Node;
  using Addend = RadiusProgram::Addend;

  bool compile();
  bool add_formula(const RulePart& part, const Node& node);
  bool add_image(const Image& image, const Node& node);
  bool add_sum(const Sum& sum, const Node& node);
  void emit_sum(const Node& node, const std::vector<RadiusProgram::Group>& groups);
  void emit(typename MidpointProgram<Number>::Operation operation);
  std::optional<std::vector<Addend>> coefficients_of(const RulePart& part, std::size_t width);
  Node new_node();
  void set_constant(const Node& node, const RealVector& value);
  template <class Entry>
  Offset new_columns(Columns<Entry>& all, std::size_t count);

  void tabulate(std::int64_t origin, Offset first);
  void patch(const Coefficient& coefficient, std::int64_t origin, Offset first);

  const Recurrence& recurrence_;
  RuleEvaluator rules_;
  Offset rows_;
  Offset pitch_ = (rows_ + 7) / 8 * 8;
  std::vector<Node> nodes_;
  MidpointProgram<Number> midpoints_;
  RadiusProgram radii_;
  Columns<Number> numbers_;
  Columns<double> bounds_;
  std::size_t matrix_entries_ = 0;

  Tape tape_;
  std::vector<Coefficient> coefficients_;
  std::optional<Schedule> schedule_;
  Machine<Number> machine_{tape_};
};

}  // namespace ratecheck
