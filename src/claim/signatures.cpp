#include "claim/signatures.hpp"

namespace ratecheck {
namespace {

constexpr Type S = Type::scalar;
constexpr Type V = Type::vector;
constexpr Type M = Type::matrix;
constexpr Type C = Type::condition;

std::vector<Signature> all_signatures() {
  std::vector<Signature> table{
      {"A", {}, M, Op::datum, Datum::A},
      {"I", {}, M, Op::datum, Datum::I},
      {"u", {}, V, Op::datum, Datum::u},
      {"x0", {}, V, Op::datum, Datum::x0},
      {"p", {}, V, Op::datum, Datum::p},
      {"xstar", {}, V, Op::datum, Datum::xstar},
      {"gamma", {}, S, Op::datum, Datum::gamma},
      {"l", {}, S, Op::datum, Datum::l},
      {"dim", {}, S, Op::datum, Datum::dim},
      {"K", {}, S, Op::datum, Datum::K},
      {"Q", {}, S, Op::datum, Datum::Q},
      {"bA", {}, S, Op::datum, Datum::bA},
      {"bU", {}, S, Op::datum, Datum::bU},
      {"bp", {}, S, Op::datum, Datum::bp},
      {"harmonic_from", {}, S, Op::datum, Datum::harmonic_from},
      {"has_multipliers", {}, C, Op::datum, Datum::has_multipliers},
      {"multiplier_bound", {}, S, Op::datum, Datum::multiplier_bound},
      {"x", {S}, V, Op::datum, Datum::x},
      {"alpha", {S}, S, Op::datum, Datum::alpha},
      {"T", {S, V}, V, Op::datum, Datum::T},
      {"Ttilde", {S, V}, V, Op::datum, Datum::Ttilde},
      {"sigma1", {S}, S, Op::datum, Datum::sigma1},
      {"sigma2", {S}, S, Op::datum, Datum::sigma2},
      {"sigma2star", {S, S}, S, Op::datum, Datum::sigma2star},
      {"sigma3", {S}, S, Op::datum, Datum::sigma3},
      {"sigma4", {S}, S, Op::datum, Datum::sigma4},
      {"tau", {S}, S, Op::datum, Datum::tau},
      {"step_sum", {S, S}, S, Op::datum, Datum::step_sum},
      {"step_product", {S, S}, S, Op::datum, Datum::step_product},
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

std::string_view name_of(Datum datum) {
  for (const Signature& signature : signatures()) {
    if (signature.op == Op::datum && signature.datum == datum) return signature.name;
  }
  return {};
}

}  // namespace ratecheck
