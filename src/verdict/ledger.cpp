#include "verdict/ledger.hpp"

#include <algorithm>

#include "number/obstacles.hpp"

namespace ratecheck::kernel {
namespace {

// These bound the memory. Forgetting a fact that holds is safe; forgetting a gap never is.
constexpr std::size_t most_facts_kept = 4096;
constexpr std::size_t most_open_nodes = 500'000;

void include(Box& box, std::size_t axis, const Step& step) {
  if (box.size() <= axis) box.resize(axis + 1);
  box[axis].include(step);
}

// The integers of `whole` before `part`, and those after it.
std::vector<Step> around(const Step& whole, const Span& part) {
  std::vector<Step> rest;
  for (const Span& side : {part.first ? Span{whole.span->first, *part.first - 1} : Span{1, 0},
                           part.last ? Span{*part.last + 1, whole.span->last} : Span{1, 0}}) {
    if (!side.is_empty()) rest.push_back({.span = side, .is_planned = whole.is_planned});
  }
  return rest;
}

}  // namespace

// Removes the last step from the gaps of its node. False if none of it was there.
bool Ledger::take(const Path& path) {
  const auto node = unknown_.find(Path(path.begin(), path.end() - 1));
  if (node == unknown_.end()) return false;
  const Step& step = path.back();
  std::vector<Step>& gaps = node->second.steps;
  auto gap = std::partition_point(gaps.begin(), gaps.end(), [&](const Step& own) -> bool {
    return own.span && step.span ? own.span->is_before(*step.span) : own < step;
  });
  bool is_taken = false;
  if (!step.span && gap != gaps.end() && !gap->span && gap->position == step.position) {
    gaps.erase(gap);
    is_taken = true;
  }
  while (step.span && gap != gaps.end() && gap->span->meets(*step.span)) {
    const std::vector<Step> rest = around(*gap, *step.span);
    gap = gaps.insert(gaps.erase(gap), rest.begin(), rest.end()) + std::ssize(rest);
    is_taken = true;
  }
  node->second.is_touched = node->second.is_touched || is_taken;
  if (gaps.empty()) unknown_.erase(node);
  return is_taken;
}

void Ledger::branch(const Path& node, const Domain& domain) {
  const std::optional<Span>& own = node.back().span;
  if (own && !(own->first && own->first == own->last)) throw std::logic_error("a span is no node");
  if (unknown_.size() >= most_open_nodes)
    throw BudgetSpent(
        "it leaves more than 500000 stretches open; pin a variable, or lower --steps");
  Gaps gaps;
  for (const Domain::Listed& listed : domain.listed) {
    gaps.steps.push_back({std::nullopt, gaps.steps.size(), listed.sample});
    gaps.listed.insert(listed.sample);
    Domain::Listed& known =
        samples_.try_emplace({node.size(), listed.sample}, listed).first->second;
    known.is_certain = known.is_certain && listed.is_certain;
    if (listed.twin) samples_[{node.size(), *listed.twin}].is_certain = false;
  }
  if (domain.rest && !domain.rest->is_empty()) {
    const Step rest{.span = domain.rest, .is_planned = false};
    const bool has_plan = domain.planned && domain.rest->meets(*domain.planned);
    for (Step& part : has_plan ? around(rest, *domain.planned) : std::vector{rest})
      gaps.steps.push_back(std::move(part));
    if (has_plan) gaps.steps.push_back({domain.planned});
  }
  std::sort(gaps.steps.begin(), gaps.steps.end());
  if (!take(node) || gaps.steps.empty()) return;
  for (const Step& step : gaps.steps) {
    if (step.is_planned) include(planned_, node.size(), step);
  }
  unknown_.emplace(node, std::move(gaps));
}

void Ledger::exclude(const Path& path) { take(path); }

void Ledger::hold(Holds fact) {
  take(fact.path);
  is_certain_ = is_certain_ && fact.is_certain;
  points_ += fact.points;
  if (held_.size() < most_facts_kept) return held_.push_back(std::move(fact));
  for (std::size_t axis = 0; axis < fact.path.size(); ++axis)
    include(overflow_, axis, fact.path[axis]);
}

void Ledger::assume(const std::string& hypothesis) {
  if (std::count(assumed_.begin(), assumed_.end(), hypothesis) == 0) assumed_.push_back(hypothesis);
}

bool Ledger::supports(const Box& box) const {
  for (const auto& [node, gaps] : unknown_) {
    const Side& side = box.at(node.size());
    const auto is_inside = [&](const Step& gap) -> bool { return side.meets(gap); };
    if (meets(box, node) && std::any_of(gaps.steps.begin(), gaps.steps.end(), is_inside))
      return false;
  }
  return std::any_of(held_.begin(), held_.end(), [&](const Holds& fact) -> bool {
    return meets(box, fact.path) && (!fact.met || box.back().contains(*fact.met));
  });
}

bool Ledger::varies(const Box& box, std::size_t axis) const {
  const std::set<SampleId>& stated = box.at(axis).samples;
  std::set<Fraction> values;
  for (const SampleId id : stated) {
    const Domain::Listed& sample = samples_.at({axis, id});
    if (!sample.is_certain) return true;
    if (sample.value) values.insert(*sample.value);
  }
  for (const auto& [node, gaps] : unknown_) {
    if (node.size() < axis ||
        !meets(box, Path(node.begin(), node.begin() + static_cast<std::ptrdiff_t>(axis))))
      continue;
    // It may lie in the unvisited rest of a set, or have been reached through a span and left open.
    const bool is_open =
        node.size() == axis
            ? gaps.steps.back().span && !std::includes(gaps.listed.begin(), gaps.listed.end(),
                                                       stated.begin(), stated.end())
            : node[axis].span && values.contains(*node[axis].span->first);
    if (is_open) return true;
  }
  return false;
}

std::int64_t Ledger::points_in(const Box& box) const {
  std::int64_t points = points_;
  for (const Holds& fact : held_) points -= meets(box, fact.path) ? 0 : fact.points;
  return points;
}

}  // namespace ratecheck::kernel
