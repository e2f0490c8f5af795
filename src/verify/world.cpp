#include "verify/world.hpp"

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
    case Role::function: return function_of(symbol)(point());
    default: return held(symbol, arguments);
  }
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
