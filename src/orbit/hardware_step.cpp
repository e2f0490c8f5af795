#include "orbit/hardware_step.hpp"

#include <algorithm>

#include "eval/ladder.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "ratecheck/error.hpp"
#include "scheme/lowering.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_gain_columns = 4096;

double double_above(const Fraction& value) {
  const ArithmeticScope scope({});
  return Ball(value).upper_double();
}

// The radius takes in the rounding of the centre.
void set_stretch(RadiusProgram::Addend& addend, const Stretch& stretch) {
  const HardwareBall<double> centre = to_hardware<double>(stretch.centre);
  addend.lipschitz = double_above(stretch.lipschitz);
  addend.centre = centre.midpoint;
  addend.radius = (double_above(stretch.radius) + centre.radius) * round_up;
}

// Nothing where the rule has no value. Arb then meets that too, and says so.
std::optional<RealVector> in_balls(RuleEvaluator& rules, const RulePart& part, std::size_t width,
                                   std::int64_t row) {
  for (const Arithmetic& tier : {Arithmetic{192}, Arithmetic{192, true}}) {
    try {
      const ArithmeticScope scope(tier);
      RealVector value = rules.value(part, width, row);
      if (std::all_of(value.begin(), value.end(),
                      [](const Real& entry) -> bool { return entry.ball().is_finite(); }))
        return value;
    } catch (const Imprecise&) {
      continue;
    } catch (const InputError&) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace

template <class Number>
std::unique_ptr<HardwareStep<Number>> HardwareStep<Number>::of(const Recurrence& recurrence,
                                                               std::size_t rows) {
  auto step = std::make_unique<HardwareStep>(recurrence, rows);
  return step->compile() ? std::move(step) : nullptr;
}

template <class Number>
template <class Entry>
Offset HardwareStep<Number>::new_columns(Columns<Entry>& all, std::size_t count) {
  const Offset first = all.empty() ? pitch_ - recurrence_.timetable.depth : std::ssize(all);
  all.resize(static_cast<std::size_t>(first) + count * static_cast<std::size_t>(pitch_));
  return first;
}

template <class Number>
RadiusProgram::Node HardwareStep<Number>::new_node() {
  const Offset bounds = new_columns(bounds_, 3 + radii_.earlier.size());
  return {new_columns(numbers_, midpoints_.width), bounds, bounds + pitch_, bounds + 2 * pitch_,
          bounds + 3 * pitch_};
}

template <class Number>
void HardwareStep<Number>::set_constant(const Node& node, const RealVector& value) {
  double size = 0;
  double radius = 0;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const HardwareBall<Number> entry = to_hardware<Number>(value[i]);
    std::fill_n(
        &numbers_[static_cast<std::size_t>(node.midpoint + static_cast<Offset>(i) * pitch_)], rows_,
        entry.midpoint);
    size = (size + std::abs(leading(entry.midpoint))) * round_up;
    radius = (radius + entry.radius) * round_up;
  }
  std::fill_n(bounds_.begin() + node.size, rows_, size < hardware_range ? size : infinity);
  std::fill_n(bounds_.begin() + node.error, rows_, radius + underflow);
}

template <class Number>
bool HardwareStep<Number>::compile() {
  const Step& step = recurrence_.step;
  midpoints_.width = radii_.width = step.nodes.front().width;
  midpoints_.pitch = radii_.pitch = pitch_;
  radii_.spare = new_columns(bounds_, 1);
  const Offset radii = new_columns(bounds_, recurrence_.count());
  for (const StepNode& node : step.nodes) {
    if (node.width != midpoints_.width) return false;
    if (const auto* term = std::get_if<EarlierTerm>(&node.form))
      radii_.earlier.push_back(radii + static_cast<Offset>(term->sequence) * pitch_ - term->age);
  }
  if (radii_.earlier.size() * step.nodes.size() > most_gain_columns) return false;
  for (std::size_t i = 0; i < step.nodes.size(); ++i) nodes_.push_back(new_node());
  for (std::size_t s = 0; s < recurrence_.count(); ++s)
    radii_.outputs.push_back({nodes_[step.outputs[s]], radii + static_cast<Offset>(s) * pitch_});

  Offset earlier = 0;
  for (std::size_t i = 0; i < step.nodes.size(); ++i) {
    Node& node = nodes_[i];
    const StepNode::Form& form = step.nodes[i].form;
    if (const auto* term = std::get_if<EarlierTerm>(&form)) {
      const Node& source = nodes_[step.outputs[term->sequence]];
      node.midpoint = source.midpoint - term->age;
      node.size = source.size - term->age;
      std::fill_n(bounds_.begin() + node.gains + earlier++ * pitch_, rows_, 1.0);
    }
    if (const auto* formula = std::get_if<PlainFormula>(&form);
        formula != nullptr && !add_formula(formula->value, node))
      return false;
    if (const auto* image = std::get_if<Image>(&form); image != nullptr && !add_image(*image, node))
      return false;
    if (const auto* sum = std::get_if<Sum>(&form); sum != nullptr && !add_sum(*sum, node))
      return false;
  }
  midpoints_.operations.front().is_held =
      midpoints_.operations.front().input == midpoints_.operations.back().output - 1;
  std::vector<Column> columns;
  for (const Coefficient& coefficient : coefficients_) columns.push_back(coefficient.column);
  schedule_.emplace(tape_, columns);
  return true;
}

template <class Number>
std::optional<std::vector<RadiusProgram::Addend>> HardwareStep<Number>::coefficients_of(
    const RulePart& part, std::size_t width) {
  const std::int64_t start = recurrence_.timetable.start;
  const std::optional<Cells> cells =
      lower_value(*part.term, Rule::n, recurrence_.offset(part.sequence), start,
                  rules_.evaluator_of(part.sequence), recurrence_.setting, tape_);
  if (cells ? cells->size() != width : !part.is_constant() && reads_orbit(*part.term))
    return std::nullopt;
  std::vector<Addend> addends;
  for (std::size_t i = 0; i < width; ++i) {
    const Addend& addend =
        addends.emplace_back(Addend{{}, new_columns(numbers_, 1), new_columns(bounds_, 1)});
    const HardwareBall<Number> constant = to_hardware<Number>(
        cells && !(*cells)[i].varies() ? (*cells)[i].constant() : Real::anything());
    std::fill_n(numbers_.begin() + addend.coefficient, rows_, constant.midpoint);
    std::fill_n(bounds_.begin() + addend.coefficient_radius, rows_, constant.radius);
    if (constant.radius < infinity) continue;
    coefficients_.push_back({part, width, i, cells ? (*cells)[i].column(tape_) : no_column,
                             addend.coefficient, addend.coefficient_radius});
  }
  return addends;
}

// A vector that moves with the time alone is the sum of its entries times the unit vectors.
template <class Number>
bool HardwareStep<Number>::add_formula(const RulePart& part, const Node& node) {
  const std::size_t d = midpoints_.width;
  if (part.is_constant()) {
    const std::optional<RealVector> value = in_balls(rules_, part, d, recurrence_.timetable.start);
    if (value) set_constant(node, *value);
    return value.has_value();
  }
  std::optional<std::vector<Addend>> entries = d <= 64 ? coefficients_of(part, d) : std::nullopt;
  if (!entries) return false;
  std::vector<RadiusProgram::Group> groups;
  for (Addend& entry : *entries) {
    entry.node = new_node();
    set_constant(entry.node, to_real(unit_vector(d, groups.size())));
    groups.push_back({entry.node, entry});
  }
  emit_sum(node, groups);
  return true;
}

// The errors of a map are bounded in l2, and |v|_1 <= sqrt(d) |v|_2.
template <class Number>
bool HardwareStep<Number>::add_image(const Image& image, const Node& node) {
  if (image.selector.term && !image.phase) return false;
  const std::size_t d = midpoints_.width;
  const double to_norm = recurrence_.setting.norm_kind() == Norm::l1
                             ? std::sqrt(static_cast<double>(d)) * round_up
                             : 1;
  const Node& y = nodes_[image.argument];
  typename MidpointProgram<Number>::Operation operation{
      .input = y.midpoint, .output = node.midpoint, .phase = image.phase.value_or(0)};
  RadiusProgram::Operation bound{.result = node, .is_image = true, .groups = {{y, Addend()}}};
  set_stretch(*bound.groups[0].own, image.stretch);
  for (const Map& map : image.maps) {
    std::optional<HardwareMap<Number>> rounded = in_hardware<Number>(map, d);
    if (!rounded || !(rounded->error_slope + rounded->error_floor >= 0)) return false;
    bound.error_slope = std::max(bound.error_slope, rounded->error_slope * to_norm);
    bound.error_floor = std::max(bound.error_floor, rounded->error_floor * to_norm);
    operation.maps.push_back(std::move(*rounded));
  }
  for (const Move<Number>& move : operation.maps[0].moves)
    matrix_entries_ += move.kind == Move<Number>::Kind::affine ? d * d : 0;
  emit(std::move(operation));
  radii_.operations.push_back(std::move(bound));
  return true;
}

template <class Number>
bool HardwareStep<Number>::add_sum(const Sum& sum, const Node& node) {
  std::vector<Addend> addends;
  for (const Sum::Addend& addend : sum.addends) {
    const std::optional<std::vector<Addend>> own = coefficients_of(addend.coefficient, 1);
    if (!own) return false;
    addends.push_back(own->front());
    addends.back().node = nodes_[addend.node];
  }
  std::vector<RadiusProgram::Group> groups;
  for (const Sum::Group& group : sum.groups) {
    groups.push_back(
        {nodes_[group.point], group.own ? std::optional(addends[*group.own]) : std::nullopt});
    for (const std::size_t j : group.images)
      set_stretch(groups.back().images.emplace_back(addends[j]),
                  recurrence_.step.image(sum.addends[j].node).stretch);
  }
  emit_sum(node, groups);
  return true;
}

template <class Number>
void HardwareStep<Number>::emit_sum(const Node& node,
                                    const std::vector<RadiusProgram::Group>& groups) {
  using Own = typename MidpointProgram<Number>::Addend;
  std::vector<Own> addends;
  for (const RadiusProgram::Group& group : groups) {
    if (group.own) addends.push_back({group.own->coefficient, group.own->node.midpoint});
    for (const Addend& image : group.images)
      addends.push_back({image.coefficient, image.node.midpoint});
  }
  const Offset held = midpoints_.operations.empty() ? 0 : midpoints_.operations.back().output;
  std::stable_partition(addends.begin(), addends.end(),
                        [held](const Own& addend) -> bool { return addend.vector != held; });
  radii_.operations.push_back(
      {.result = node, .error_slope = rounding_unit<Number>(addends.size()), .groups = groups});
  emit({.input = addends.back().vector,
        .output = node.midpoint,
        .coefficient = addends.back().coefficient,
        .others = {addends.begin(), addends.end() - 1}});
}

template <class Number>
void HardwareStep<Number>::emit(typename MidpointProgram<Number>::Operation operation) {
  operation.is_held =
      !midpoints_.operations.empty() && midpoints_.operations.back().output == operation.input;
  midpoints_.operations.push_back(std::move(operation));
}

// Row t has the time origin + t.
template <class Number>
void HardwareStep<Number>::tabulate(std::int64_t origin, Offset first) {
  machine_.move_to(origin + first, origin + rows_ + lane_count);
  for (Offset t = first; t < rows_ && !schedule_->steps().empty(); t += lane_count) {
    machine_.run(*schedule_, origin + t, 1);
    const auto count = static_cast<std::size_t>(std::min<Offset>(lane_count, rows_ - t));
    for (const Coefficient& own : coefficients_) {
      if (own.column != no_column)
        machine_.copy(own.column, count, numbers_.data() + own.midpoint + t,
                      bounds_.data() + own.radius + t);
    }
  }
  for (const Coefficient& own : coefficients_) patch(own, origin, first);
}

// What the tape cannot do, or leaves open at a tie or an overflow, the evaluator fills in.
template <class Number>
void HardwareStep<Number>::patch(const Coefficient& coefficient, std::int64_t origin,
                                 Offset first) {
  double* radii = bounds_.data() + coefficient.radius;
  if (coefficient.column == no_column) std::fill(radii + first, radii + rows_, infinity);
  if (total(radii + first, rows_ - first) < infinity) return;
  for (Offset t = first; t < rows_; ++t) {
    if (radii[t] < infinity) continue;
    const std::optional<RealVector> value =
        in_balls(rules_, coefficient.part, coefficient.width, origin + t);
    if (!value) return;
    const HardwareBall<Number> ball = to_hardware<Number>((*value)[coefficient.entry]);
    numbers_[static_cast<std::size_t>(coefficient.midpoint + t)] = ball.midpoint;
    radii[t] = ball.radius;
  }
}

template <class Number>
double HardwareStep<Number>::fill(Block<Number>& block, std::int64_t from) {
  const Offset first = from - block.first;
  const auto d = static_cast<Offset>(midpoints_.width);
  for (Offset s = 0; s < std::ssize(radii_.outputs); ++s) {
    const auto& [node, radius] = radii_.outputs[static_cast<std::size_t>(s)];
    for (Offset t = first - recurrence_.timetable.depth; t < first; ++t) {
      double size = 0;
      for (Offset i = 0; i < d; ++i) {
        const Number entry = numbers_.begin()[node.midpoint + i * pitch_ + t] =
            block.midpoints.begin()[(s * d + i) * rows_ + t];
        size = (size + std::abs(leading(entry))) * round_up;
      }
      bounds_.begin()[node.size + t] = size < hardware_range ? size : infinity;
      bounds_.begin()[radius + t] = block.radii.begin()[s * rows_ + t];
    }
  }
  tabulate(block.first, first);
  run_midpoints(midpoints_, numbers_.data(), first, rows_, from);
  run_radii(radii_, numbers_.data(), bounds_.data(), first, rows_);

  double rounding = 0;
  for (Offset s = 0; s < std::ssize(radii_.outputs); ++s) {
    const auto& [node, radius] = radii_.outputs[static_cast<std::size_t>(s)];
    for (Offset i = 0; i < d; ++i)
      std::copy_n(numbers_.begin() + node.midpoint + i * pitch_ + first, rows_ - first,
                  block.midpoints.begin() + (s * d + i) * rows_ + first);
    std::copy_n(bounds_.begin() + radius + first, rows_ - first,
                block.radii.begin() + s * rows_ + first);
    rounding += total(bounds_.data() + node.error + first, rows_ - first);
  }
  return rounding;
}

template <class Number>
Work HardwareStep<Number>::work_for_a_row() const {
  const std::size_t nodes = nodes_.size();
  return static_cast<Work>(std::is_same_v<Number, double> ? 2 * nodes + matrix_entries_ / 16
                                                          : 12 * nodes + 2 * matrix_entries_);
}

template class HardwareStep<double>;
template class HardwareStep<DoubleDouble>;

}  // namespace ratecheck
