#include "verify/world.hpp"
#include <algorithm>

namespace ratecheck::verifier {

std::size_t World::dimension() const {
  require(dimension_ > 0, "the instance has no iteration");
  return dimension_;
}

const Map& World::map_of(const Signature& symbol, const Integer& i) {
  const std::vector<Map>& maps = maps_of(symbol);
  return maps[(i % maps.size()).convert_to<std::size_t>()];
}

const Function& World::function_of(const Signature& symbol) {
  throw Underivable("it needs the function " + symbol.name);
}

const Map& World::resolvent_of(const Signature& symbol, const Real& /*t*/) {
  throw Underivable("it needs " + symbol.name);
}

Value World::datum(const Signature& symbol, const Arguments& arguments) {
  const auto first = [&]() -> const Real& { return std::get<Real>(*arguments.front()); };
  const auto point = [&]() -> const Vector& { return std::get<Vector>(*arguments.back()); };
  const auto is_batch = [](const Value* argument) -> bool { return lanes_of(*argument) > 0; };
  const bool is_map = symbol.role == Role::map || symbol.role == Role::cycle;
  if (!arguments.empty() && std::holds_alternative<Real>(*arguments[0]) && is_batch(arguments[0])) {
    const Batch& indices = *first().batch();
    if (!indices.is_whole() || at_most(0, first()) != true) throw Uneven();
    if (arguments.size() == 1) return tabulated(symbol, indices);
    if (is_map) return by_residue(symbol, indices, *arguments[1]);
    throw Uneven();
  }
  switch (symbol.role) {
    case Role::identity: return identity(dimension());
    case Role::dimension: return Real(static_cast<std::int64_t>(dimension()));
    case Role::term: {
      Vector own = term(symbol, index(first()));
      return symbol.result == Type::scalar ? Value(own[0]) : Value(std::move(own));
    }
    case Role::map: return map_of(symbol, arguments.size() == 2 ? natural(first()) : 0)(point());
    case Role::cycle: {
      Vector y = point();
      for (std::size_t i = 1; i <= maps_of(symbol).size(); ++i)
        y = map_of(symbol, natural(first()) + i)(y);
      return y;
    }
    case Role::resolvent: return resolvent_of(symbol, first())(point());
    default:
      if (symbol.role != Role::function &&
          std::any_of(arguments.begin(), arguments.end(), is_batch))
        throw Uneven();
      return held(symbol, arguments);
  }
}

// All results share these values. The last lane goes first, so that an orbit runs in one stretch.
Value World::tabulated(const Signature& symbol, const Batch& indices) {
  constexpr std::size_t most_entries = std::size_t{1} << 22;
  if (pages_.size() * Page::size * std::max<std::size_t>(dimension_, 1) > most_entries)
    pages_.clear();
  Gathering values(indices.size());
  std::pair<std::int64_t, Page*> open{-1, nullptr};
  for (std::size_t lane = indices.size(); lane-- > 0;) {
    const auto i = static_cast<std::int64_t>(indices[lane].low);
    if (i / Page::size != open.first) open = {i / Page::size, &pages_[{&symbol, i / Page::size}]};
    Page& page = *open.second;
    const auto row = static_cast<std::size_t>(i % Page::size);
    if (!page.is_known[row]) {
      const Value argument = Real(i);
      page.values.put({row}, datum(symbol, {&argument}));
      page.is_known.set(row);
    }
    values.copy(lane, page.values, row);
  }
  return values.value();
}

// Each map of a family gets the lanes that are its own.
Value World::by_residue(const Signature& symbol, const Batch& indices, const Value& point) {
  std::vector<Positions> classes(maps_of(symbol).size());
  for (std::size_t lane = 0; lane < indices.size(); ++lane)
    classes[static_cast<std::size_t>(indices[lane].low) % classes.size()].push_back(lane);
  Gathering images(indices.size());
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (classes[i].empty()) continue;
    const Value residue = Real(static_cast<std::int64_t>(i));
    const Value own = picked(point, classes[i]);
    images.put(classes[i], datum(symbol, {&residue, &own}));
  }
  return images.value();
}

void World::prove(const std::string& hypothesis) {
  if (!attempts_.contains(hypothesis)) {
    const Allowance shared(shared_limits());
    try {
      derive(hypothesis);
      attempts_[hypothesis] = nullptr;
    } catch (const std::runtime_error&) {
      attempts_[hypothesis] = std::current_exception();
    }
  }
  if (const std::exception_ptr failure = attempts_.at(hypothesis)) std::rethrow_exception(failure);
}

}  // namespace ratecheck::verifier
