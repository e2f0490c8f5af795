#include "operator/kinds.hpp"

#include <algorithm>

#include "operator/affine.hpp"
#include "operator/average.hpp"
#include "operator/box.hpp"
#include "operator/composition.hpp"
#include "operator/halfspace.hpp"
#include "operator/indicator.hpp"
#include "operator/piecewise.hpp"
#include "operator/quadratic.hpp"
#include "operator/separable.hpp"
#include "operator/sphere.hpp"

namespace ratecheck {
namespace {

template <class Result>
struct KindReader {
  std::string type;
  std::vector<std::string> keys;
  Result (*read)(const Node&, const Dimension&);
};

const std::vector<KindReader<Map>>& map_kinds() {
  static const std::vector<KindReader<Map>> kinds{
      {"halfspace", {"normal", "offset"}, read_halfspace},
      {"hyperplane", {"normal", "offset"}, read_hyperplane},
      {"box", {"lower", "upper"}, read_box},
      {"ball", {"center", "radius"}, read_sphere},
      {"affine", {"matrix", "shift"}, read_affine},
      {"identity", {}, read_identity},
      {"piecewise", {"points"}, read_piecewise},
      {"composition", {"maps"}, read_composition},
      {"average", {"maps"}, read_average},
  };
  return kinds;
}

const std::vector<KindReader<FunctionPointer>>& function_kinds() {
  static const std::vector<KindReader<FunctionPointer>> kinds{
      {"quadratic", {"matrix", "vector"}, read_quadratic},
      {"separable", {"points"}, read_separable},
      {"indicator", {"set"}, read_indicator},
  };
  return kinds;
}

// A misspelt key is named before a missing type is.
template <class Result>
Result read_kind(const std::vector<KindReader<Result>>& kinds,
                 const std::vector<std::string>& common_keys, const Node& table,
                 const Dimension& dimension) {
  std::vector<std::string> types;
  std::vector<std::string> keys = common_keys;
  for (const KindReader<Result>& kind : kinds) {
    types.push_back(kind.type);
    std::copy_if(kind.keys.begin(), kind.keys.end(), std::back_inserter(keys),
                 [&](const std::string& key) -> bool {
                   return std::count(keys.begin(), keys.end(), key) == 0;
                 });
  }
  if (table.kind != Node::Kind::table)
    fail(table.place,
         in_quotes(table.key) + " must be a table; write {type = \"" + types[0] + "\", ...}");
  if (table.find("type") == nullptr) table.allow_only(keys);
  const std::string type = read_keyword(table.require("type", "\"" + types[0] + "\""), types);
  const KindReader<Result>& kind =
      kinds[static_cast<std::size_t>(std::find(types.begin(), types.end(), type) - types.begin())];
  keys = common_keys;
  keys.insert(keys.begin() + 1, kind.keys.begin(), kind.keys.end());
  table.allow_only(keys);
  return kind.read(table, dimension);
}

}  // namespace

Map read_map(const Node& table, const Dimension& dimension) {
  Map map = read_kind(map_kinds(), {"type", "relax"}, table, dimension);
  if (const Node* relax = table.find("relax")) {
    const Fraction t = read_number(*relax);
    map = t == 0 ? Identity(dimension.size) : map->relaxed(t);
  }
  map.place = table.place;
  return map;
}

FunctionPointer read_function(const Node& table, const Dimension& dimension) {
  return read_kind(function_kinds(), {"type"}, table, dimension);
}

bool is_function(const Node& table) {
  const Node* type = table.find("type");
  return type != nullptr && std::any_of(function_kinds().begin(), function_kinds().end(),
                                        [&](const KindReader<FunctionPointer>& kind) -> bool {
                                          return kind.type == lower_case(trim(type->text));
                                        });
}

}  // namespace ratecheck
