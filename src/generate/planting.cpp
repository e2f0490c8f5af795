#include "generate/planting.hpp"

#include <algorithm>

#include "generate/numbers.hpp"
#include "instance/points.hpp"
#include "operator/affine.hpp"
#include "operator/kinds.hpp"

namespace ratecheck {

Planting::Planting(const Scheme& scheme, const Values& fixed)
    : scheme_(scheme), beds_(scheme.declarations.size()) {
  for (std::size_t i = 0; i < beds_.size(); ++i) {
    if (!scheme.declarations[i].is_point()) continue;
    beds_[i] = i;
    for (const Syntax& name : scheme.declarations[i].set.children) {
      std::optional<std::size_t>& own = beds_[position_of(name)];
      if (!own) own = beds_[i];
      const std::optional<std::size_t> first = std::min(own, beds_[i]);
      const std::optional<std::size_t> later = std::max(own, beds_[i]);
      std::replace(beds_.begin(), beds_.end(), later, first);
    }
  }
  for (std::size_t i = 0; i < beds_.size(); ++i) {
    if (is_first_of_its_bed(i)) keep_fixed(i, fixed);
    const Declaration& own = scheme.declarations[i];
    if (own.is_point() && own.kind != Declaration::Kind::fixed_point) balance(own, fixed);
  }
}

std::size_t Planting::position_of(const Syntax& name) const {
  return scheme_.find(name.text, true)->id;
}

// A fixed point decides the place, and otherwise the fixed operators do.
void Planting::keep_fixed(std::size_t bed, const Values& fixed) {
  const Dimension& dimension = fixed.dimension();
  std::vector<Map> maps;
  std::vector<FunctionPointer> functions;
  for (std::size_t i = 0; i < beds_.size(); ++i) {
    const Declaration& own = scheme_.declarations[i];
    const Node* value = beds_[i] == bed ? fixed.find(own.name) : nullptr;
    if (value == nullptr) continue;
    if (own.is_point()) {
      fixed_points_.emplace(bed, read_vector(*value, dimension));
    } else if (value->kind == Node::Kind::table && is_function(*value)) {
      functions.push_back(read_function(*value, dimension));
    } else {
      for (const Node& map : value->kind == Node::Kind::list ? value->items : std::vector{*value}) {
        // F(p) = 0 just if I - F fixes p.
        const std::optional<AffineForm> F =
            maps.emplace_back(read_map(map, dimension))->affine_form();
        if (own.kind == Declaration::Kind::monotone && F)
          maps.back() = Affine({ExactMatrix::scaled_identity(dimension.size, 1) - F->matrix,
                                Fraction(-1) * F->shift});
      }
    }
  }
  const auto is_convex = [](const FunctionPointer& f) -> bool {
    return less(f->curvature().least, 0) == Truth::no;
  };
  if (fixed_points_.contains(bed) || (maps.empty() && functions.empty()) ||
      !std::all_of(functions.begin(), functions.end(), is_convex))
    return;
  if (const std::optional<ExactVector> found = functions.empty()
                                                   ? common_fixed_point(maps, dimension.size)
                                                   : find_zero({functions}, dimension.size))
    fixed_points_.emplace(bed, *found);
}

// Two terms of its sum may pull against each other, unless another entry has a say in them.
void Planting::balance(const Declaration& zero, const Values& fixed) {
  std::vector<std::size_t> free;
  for (const Syntax& name : zero.set.children) {
    std::ptrdiff_t mentions = 0;
    for (const Declaration& own : scheme_.declarations) {
      if (own.is_point())
        mentions +=
            std::count_if(own.set.children.begin(), own.set.children.end(),
                          [&](const Syntax& other) -> bool { return other.text == name.text; });
    }
    if (mentions == 1 && fixed.find(name.text) == nullptr) free.push_back(position_of(name));
  }
  if (free.size() < 2) return;
  balances_[free.front()] = {"let " + zero.name + ".tilt", 1};
  balances_[free.back()] = {"let " + zero.name + ".tilt", -1};
}

// Separable functions need a point with equal coordinates, so most are on the diagonal.
std::optional<ExactVector> Planting::point(Chooser& choose, std::size_t position,
                                           std::size_t dimension) const {
  const std::optional<std::size_t>& bed = beds_[position];
  if (!bed) return std::nullopt;
  if (const auto fixed = fixed_points_.find(*bed); fixed != fixed_points_.end()) {
    ExactVector p = fixed->second;
    p.resize(dimension, p[0]);  // an operator that sets no dimension acts alike on each coordinate
    return p;
  }
  const std::string gene = "let " + scheme_.declarations[*bed].name;
  switch (choose.pick(gene + ".place", 6)) {
    case 4: return ExactVector(dimension, small_number(choose, gene + ".diagonal"));
    case 5: return small_vector(choose, gene + ".at", dimension);
    default: return ExactVector(dimension);
  }
}

ExactVector Planting::centre(Chooser& choose, std::size_t dimension) const {
  for (std::size_t i = 0; i < beds_.size(); ++i) {
    if (std::optional<ExactVector> p = point(choose, i, dimension)) return *p;
  }
  return ExactVector(dimension);
}

Fraction Planting::tilt(Chooser& choose, std::size_t position) const {
  const auto found = balances_.find(position);
  if (found == balances_.end()) return 0;
  const auto& [gene, sign] = found->second;
  return sign * draw_number(choose, gene, {}) / 4;
}

}  // namespace ratecheck
