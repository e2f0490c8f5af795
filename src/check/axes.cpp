#include "check/axes.hpp"

#include <algorithm>

#include "check/quantities.hpp"

namespace ratecheck {
namespace {

bool is_constant(const Program& program, const Binder& binder) {
  const auto is_free = [](const Program::Function& function) -> bool { return !function.pinned; };
  const auto is_used = [&](const Program::Variable& other) -> bool {
    return binder.depends_on(other.binder.slot);
  };
  return std::none_of(program.functions.begin(), program.functions.end(), is_free) &&
         std::none_of(program.variables.begin(), program.variables.end(), is_used);
}

}  // namespace

ClaimAxes::ClaimAxes(const std::vector<Program>& programs, Plan plan)
    : plan_(std::move(plan)),
      axes_(1),
      axis_of_(programs.front().variables.size()),
      samples_(axis_of_.size()),
      formulas_(programs.front().functions.size()) {
  for (std::size_t i = 0; i < formulas_.size(); ++i) {
    for (const Program& program : programs) {
      const std::string& formula = program.functions[i].formula;
      if (std::count(formulas_[i].begin(), formulas_[i].end(), formula) == 0)
        formulas_[i].push_back(formula);
    }
    const Program::Function& function = programs.front().functions[i];
    axes_.push_back({function.name, false, [this, i, function](kernel::SampleId id) -> Quantity {
                       return {function.name,
                               Quantity::Shape::function,
                               {},
                               formulas_[i].at(static_cast<std::size_t>(id)),
                               function.parameter};
                     }});
  }
  shape_.first_variable = axes_.size();
  std::vector<std::size_t> order = plan_.outer;
  if (plan_.swept) order.push_back(*plan_.swept);
  for (const std::size_t i : order) {
    const Binder& binder = programs.front().variables[i].binder;
    if (i == plan_.swept) shape_.swept = axes_.size();
    if (i == plan_.surveyed) shape_.surveyed = axes_.size();
    axis_of_[i] = axes_.size();
    axes_.push_back({binder.domain == Binder::Domain::value ? "" : binder.name, binder.is_real(),
                     [this, i, name = binder.name](kernel::SampleId id) -> Quantity {
                       return to_quantity(name, samples_[i].at(id));
                     }});
  }
}

kernel::Path ClaimAxes::enter(const Program& program, kernel::Ledger& ledger) const {
  kernel::Path path = kernel::Ledger::root();
  for (std::size_t i = 0; i < formulas_.size(); ++i) {
    kernel::Domain domain;
    kernel::Step own;
    for (const std::string& formula : formulas_[i]) {
      const auto id = static_cast<kernel::SampleId>(domain.listed.size());
      if (formula == program.functions[i].formula) own = {std::nullopt, domain.listed.size(), id};
      domain.listed.push_back({id, true});
    }
    if (program.functions[i].pinned) domain.rest.reset();
    ledger.branch(path, domain);
    path.push_back(own);
  }
  return path;
}

// A constructed value is not stated, so all of them count as one.
kernel::Domain ClaimAxes::domain_of(const Program& program, std::size_t variable,
                                    const Extent& extent) {
  const Binder& binder = program.variables[variable].binder;
  // A sample that was passed over would shift the places of the later ones.
  const std::size_t constant_places =
      is_constant(program, binder) && !extent.has_doubtful_sample ? extent.of_binder : 0;
  kernel::Domain domain{.rest = kernel::Span{extent.least, extent.greatest},
                        .planned = kernel::Span{extent.first, extent.last}};
  if (extent.only_listed) domain.rest.reset();
  for (const Value& value : extent.listed) {
    const std::size_t place = domain.listed.size();
    domain.listed.push_back(binder.domain == Binder::Domain::value
                                ? kernel::Domain::Listed{}
                                : samples_[variable].add(value, place < constant_places
                                                                    ? std::optional(place)
                                                                    : std::nullopt));
  }
  return domain;
}

}  // namespace ratecheck
