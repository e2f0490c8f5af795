#include "check/proposal.hpp"

#include <algorithm>

#include "check/sample_table.hpp"

namespace ratecheck {
namespace {

using kernel::Holds;
using kernel::Path;
using kernel::Side;
using kernel::Step;

constexpr std::size_t most_samples_listed = 256;

bool is_statable(const Holds& fact) {
  return std::none_of(fact.path.begin(), fact.path.end(), [](const Step& step) -> bool {
    return !step.span && step.sample == SampleTable::unlisted;
  });
}

// A limit holds from some n on, so what its runs have in common is the end of the shortest.
std::optional<Path> choose_anchor(const std::vector<Holds>& held, bool is_limit) {
  const Holds* first = nullptr;
  for (const Holds& fact : held) {
    if (is_statable(fact) && (first == nullptr || fact.path < first->path)) first = &fact;
  }
  if (first == nullptr) return std::nullopt;
  Path anchor = first->path;
  anchor.back() = first->met.value_or(anchor.back());
  if (!is_limit || !anchor.back().span) return anchor;
  std::optional<Fraction> end = anchor.back().span->last;
  for (const Holds& fact : held) end = std::min(end, fact.path.back().span->last);
  anchor.back().span = {end, end};
  return anchor;
}

// Around the facts that meet `within`, or around all of them.
kernel::Box hull_of(const kernel::Ledger& ledger, std::size_t axes, const kernel::Box* within) {
  kernel::Box hull = ledger.overflow();
  hull.resize(axes);
  for (const Holds& fact : ledger.held()) {
    if (within != nullptr && !meets(*within, fact.path)) continue;
    for (std::size_t axis = 0; axis < axes; ++axis) hull[axis].include(fact.path[axis]);
  }
  for (Side& side : hull) side.samples.erase(SampleTable::unlisted);
  return hull;
}

// A claim that is settled everywhere is stated for all its values, also those that it excludes.
void add_excluded(const kernel::Ledger& ledger, kernel::Box& box) {
  for (std::size_t axis = 0; axis < ledger.planned().size(); ++axis) {
    const Side& planned = ledger.planned()[axis];
    if (planned.span) box[axis].include({planned.span});
    box[axis].samples.insert(planned.samples.begin(), planned.samples.end());
    box[axis].samples.erase(SampleTable::unlisted);
  }
}

void narrow(Side& side, const Side& hull) {
  std::erase_if(side.samples,
                [&](kernel::SampleId id) -> bool { return !hull.samples.contains(id); });
  if (!hull.span) side.span.reset();
  if (!side.span) return;
  side.span->first = std::max(side.span->first, hull.span->first);
  if (hull.span->last)
    side.span->last = std::min(side.span->last.value_or(*hull.span->last), *hull.span->last);
}

// Removes `gap` from the side and keeps `anchor`, if they differ.
bool cut_off(Side& side, const Step& gap, const Step& anchor) {
  if (!gap.span)
    return (anchor.span || anchor.sample != gap.sample) && side.samples.erase(gap.sample) > 0;
  if (anchor.span && anchor.span->meets(*gap.span)) return false;
  if (!anchor.span) {
    side.span.reset();
  } else if (anchor.span->is_before(*gap.span)) {
    side.span->last = *gap.span->first - 1;
  } else {
    side.span->first = *gap.span->last + 1;
  }
  return true;
}

// An edge of a run is trimmed on its own axis. Any other gap costs its whole row, that is, a value
// of the outermost variable, or else its counterfunction.
void cut_off(kernel::Box& box, const Path& gap, bool is_edge, const Path& anchor, std::size_t row) {
  std::vector<std::size_t> axes;
  if (is_edge) axes.push_back(gap.size() - 1);
  axes.push_back(row);
  for (std::size_t axis = 1; axis < gap.size(); ++axis) axes.push_back(axis);
  for (const std::size_t axis : axes) {
    if (axis < gap.size() && cut_off(box[axis], gap[axis], anchor[axis])) return;
  }
}

// Rows go first, so that one that is dropped trims no other.
void cut_off_gaps(kernel::Box& box, const kernel::Ledger& ledger, const RangeShape& shape,
                  const Path& anchor) {
  for (const bool edges : {false, true}) {
    for (const auto& [node, gaps] : ledger.unknown()) {
      Path gap = node;
      gap.emplace_back();
      for (const Step& step : gaps.steps) {
        const bool is_edge = !step.is_planned || (shape.swept == node.size() && gaps.is_touched);
        gap.back() = step;
        if (is_edge == edges && meets(box, gap))
          cut_off(box, gap, is_edge, anchor, shape.first_variable);
      }
    }
  }
}

}  // namespace

kernel::Box propose_range(const kernel::Ledger& ledger, const kernel::Terms& terms,
                          const RangeShape& shape) {
  const std::size_t axes = terms.axes.size();
  const std::optional<Path> anchor = choose_anchor(ledger.held(), terms.limit.has_value());
  if (!anchor) return kernel::Box(axes);
  kernel::Box box = hull_of(ledger, axes, nullptr);
  const bool is_whole = ledger.unknown().empty();
  if (is_whole) add_excluded(ledger, box);
  if (shape.surveyed) box[*shape.surveyed].span.emplace();
  cut_off_gaps(box, ledger, shape, *anchor);
  const kernel::Box hull = hull_of(ledger, axes, &box);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    Side& side = box[axis];
    if (axis != shape.surveyed && !is_whole) narrow(side, hull[axis]);
    if (axis == terms.limit && axis < ledger.planned().size()) side = ledger.planned()[axis];
    for (auto id = side.samples.end(); side.samples.size() > most_samples_listed;) {
      --id;
      if ((*anchor)[axis].span || (*anchor)[axis].sample != *id) id = side.samples.erase(id);
    }
  }
  return box;
}

}  // namespace ratecheck
