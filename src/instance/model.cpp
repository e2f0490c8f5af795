#include "instance/model.hpp"

#include "number/format.hpp"
#include "number/obstacles.hpp"

namespace ratecheck {

std::size_t member_at(const Real& index, std::size_t count) {
  const Fraction& n = exact_natural(index, "the index of a map");
  const Fraction l = Fraction::from_size(count);
  return static_cast<std::size_t>((n - floor(n / l) * l).to_index().value());
}

std::int64_t Model::margin() const {
  return 64 + (given_.has_iteration ? 2 * std::min<std::int64_t>(period(), 10'000) : 0);
}

std::int64_t Model::affordable_horizon(std::int64_t most) const {
  const auto d = static_cast<std::int64_t>(dimension());
  const std::int64_t size = d * (d + std::min<std::int64_t>(period(), 16));
  std::int64_t horizon = most;
  while (horizon > 200 && horizon * size > 3'000'000) horizon /= horizon % 100'000 == 0 ? 5 : 2;
  return horizon;
}

Node Model::with_pins(Node document) const {
  std::erase_if(document.items, [](const Node& item) -> bool { return item.key == "at"; });
  if (!given_.pins.empty()) document.items.push_back({.key = "at", .place = document.place});
  for (const auto& [name, pin] : given_.pins) document.items.back().items.push_back(pin.source);
  return document;
}

const RealVector& Model::point(const Value& argument) const {
  const auto& y = std::get<RealVector>(argument);
  if (y.size() != dimension())
    throw Undefined("a map on a vector of size " + std::to_string(y.size()) + " in dimension " +
                    std::to_string(dimension()));
  return y;
}

// By the resolvent identity, |J_t y - J_s y| <= |1 - t/s| |y - J_s y|.
RealVector Model::resolvent(const Signature& symbol, const Real& t, const RealVector& y) {
  const Truth is_positive = less(0, t);
  if (is_positive == Truth::no)
    throw Undefined("the step " + brief(t) + " of " + in_quotes(symbol.name) + " is not positive");
  if (t.fraction() != nullptr) return resolvent_of(symbol, *t.fraction())(y);
  const Ball step = t.ball();
  if (!step.is_positive() || std::abs(step.magnitude()) > 1 << 16)
    throw Imprecise("the step of a resolvent is not known");
  const Fraction s = step.to_fraction();
  RealVector z = resolvent_of(symbol, s)(y);
  const Ball error = (abs(1 - t / Real(s)) * norm(y - z)).ball();
  for (Real& entry : z) entry = entry.ball().widened(error);
  return z;
}

Value Model::datum(const Signature& symbol, std::span<const Value> arguments) {
  switch (symbol.role) {
    case Role::identity: return RealMatrix::scaled_identity(dimension(), 1);
    case Role::dimension: return Real(Fraction::from_size(dimension()));
    case Role::term: {
      const Fraction& n =
          exact_natural(std::get<Real>(arguments[0]), ("the index of " + symbol.name).c_str());
      RealVector term = orbits().at(n.to_index().value(), symbol.sequence);
      return symbol.result == Type::scalar ? Value(term[0]) : Value(std::move(term));
    }
    case Role::map: {
      const RealVector& y = point(arguments.back());
      const std::vector<Map>& maps = maps_of(symbol);
      return maps[arguments.size() == 1 ? 0 : member_at(std::get<Real>(arguments[0]), maps.size())](
          y);
    }
    case Role::resolvent:
      return resolvent(symbol, std::get<Real>(arguments[0]), point(arguments[1]));
    case Role::function: return function_of(symbol).value(point(arguments[0]));
    case Role::cycle: static_cast<void>(point(arguments[1])); [[fallthrough]];
    default: return held(symbol, arguments);
  }
}

// Many statements ask for the same few, such as that of A, and each takes d^3 operations.
Real Model::norm_of(const Value& array) {
  constexpr std::size_t least_size = 16;
  constexpr std::size_t most_kept = 8;
  const auto* matrix = std::get_if<RealMatrix>(&array);
  std::optional<ExactMatrix> exact =
      matrix != nullptr && matrix->size() >= least_size ? to_exact(*matrix) : std::nullopt;
  if (!exact) return World::norm_of(array);
  for (const auto& [rows, tier, size] : known_norms_) {
    if (tier == arithmetic() && rows == exact->rows) return size;
  }
  Real size = World::norm_of(array);
  if (known_norms_.size() < most_kept)
    known_norms_.emplace_back(std::move(exact->rows), arithmetic(), size);
  return size;
}

std::int64_t Model::least_stable_window(const Signature& sequence, const Real& epsilon,
                                        const std::function<Real(std::int64_t)>& end,
                                        std::int64_t horizon) {
  return windows_.least(orbits(), sequence.sequence, epsilon, end, horizon);
}

}  // namespace ratecheck
