#include "claim/signatures.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

constexpr Type S = Type::scalar;
constexpr Type V = Type::vector;
constexpr Type M = Type::matrix;
constexpr Type C = Type::condition;

std::vector<Signature> all_signatures() {
  std::vector<Signature> table{
      {"pi", {}, S, Op::pi},
      {"dot", {V, V}, S, Op::dot},
      {"abs", {S}, S, Op::abs},
      {"sqrt", {S}, S, Op::sqrt},
      {"ln", {S}, S, Op::ln},
      {"exp", {S}, S, Op::exp},
      {"ceil", {S}, S, Op::ceil},
      {"floor", {S}, S, Op::floor},
      {"min", {S, S}, S, Op::min},
      {"max", {S, S}, S, Op::max},
      {"mod", {S, S}, S, Op::mod},
      {"*", {M, V}, V, Op::multiply},
      {"*", {M, M}, M, Op::multiply},
      {"^", {S, S}, S, Op::power},
      {"^", {M, S}, M, Op::power},
      {"[]", {V, S}, S, Op::entry},
      {"[]", {M, S}, V, Op::entry},
      {"<", {S, S}, C, Op::less},
      {"<=", {S, S}, C, Op::less_equal},
      {"<=", {M, M}, C, Op::less_equal},
      {"not", {C}, C, Op::negation},
      {"and", {C, C}, C, Op::conjunction},
      {"or", {C, C}, C, Op::disjunction},
      {"if", {C, C, C}, C, Op::choice},
  };
  for (const Type type : {S, V, M}) {
    table.push_back({"+", {type, type}, type, Op::add});
    table.push_back({"-", {type, type}, type, Op::subtract});
    table.push_back({"-", {type}, type, Op::negate});
    table.push_back({"*", {S, type}, type, Op::multiply});
    if (type != S) table.push_back({"*", {type, S}, type, Op::multiply});
    table.push_back({"/", {type, S}, type, Op::divide});
    table.push_back({"==", {type, type}, C, Op::equal});
    table.push_back({"norm", {type}, S, type == S ? Op::abs : Op::norm});
    table.push_back({"if", {C, type, type}, type, Op::choice});
  }
  return table;
}

}  // namespace

const std::vector<Signature>& signatures() {
  static const std::vector<Signature> table = all_signatures();
  return table;
}

const Signature* find_signature(const std::vector<Signature>& table, const std::string& name,
                                bool function) {
  const auto found = std::find_if(table.begin(), table.end(), [&](const Signature& known) -> bool {
    return known.name == name && known.parameters.empty() != function;
  });
  return found != table.end() ? &*found : nullptr;
}

const Abbreviation* find_abbreviation(const std::string& name) {
  const auto* found =
      std::find_if(abbreviations.begin(), abbreviations.end(),
                   [&](const Abbreviation& own) -> bool { return own.name == name; });
  return found != abbreviations.end() ? found : nullptr;
}

bool is_form(const std::string& name) {
  return std::find(form_names.begin(), form_names.end(), name) != form_names.end();
}

bool is_derived_name(const std::string& name) {
  return std::find(derived_names.begin(), derived_names.end(), name) != derived_names.end();
}

bool is_of_language(const std::string& name, bool function) {
  return find_signature(signatures(), name, function) != nullptr ||
         (function && (is_form(name) || find_abbreviation(name) != nullptr));
}

}  // namespace ratecheck
