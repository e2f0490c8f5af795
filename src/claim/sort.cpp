#include "claim/sort.hpp"

#include "claim/signatures.hpp"
#include "claim/term.hpp"

namespace ratecheck {
namespace {

Sort common_from(const Term& term, std::size_t first) {
  Sort sort = Sort::natural();
  for (std::size_t i = first; i < term.arguments.size(); ++i) sort = common(sort, term[i].sort);
  return sort;
}

}  // namespace

Sort sort_of(const Term& term) {
  if (term.type != Type::scalar) return {};
  switch (term.op) {
    case Op::number:
      return {term.numeral.denominator == "1", !term.numeral.numerator.starts_with('-')};
    case Op::variable: return term.sort;
    case Op::datum: return term.datum->sort;
    case Op::natural:
    case Op::metastable:
    case Op::settled: return Sort::natural();
    case Op::add:
    case Op::multiply:
    case Op::min: return common_from(term, 0);
    case Op::negate:
    case Op::subtract: return {common_from(term, 0).whole, false};
    case Op::divide: return {false, common_from(term, 0).nonnegative};
    case Op::power:
      return {term[0].sort.whole && term[1].sort.is_natural(), term[0].sort.nonnegative};
    case Op::max:
      return {common_from(term, 0).whole, term[0].sort.nonnegative || term[1].sort.nonnegative};
    case Op::mod: return {common_from(term, 0).whole, term[1].sort.nonnegative};
    case Op::ceil:
    case Op::floor: return {true, term[0].sort.nonnegative};
    case Op::abs: return {term[0].sort.whole, true};
    case Op::pi:
    case Op::norm:
    case Op::sqrt:
    case Op::exp: return {false, true};
    case Op::let:
    case Op::choice:
    case Op::table:
    case Op::recurrence:
    case Op::running_max: return common_from(term, 1);
    case Op::sum:
    case Op::product: return term[2].sort;
    case Op::iterate: return common(term[0].sort, term[2].sort);
    default: return {};
  }
}

Sort Binder::sort() const {
  if (!is_listed())
    return {is_integer(), type == Type::scalar && !data.empty() && data[0]->sort.nonnegative};
  Sort all = Sort::natural();
  for (const TermPointer& member : data) all = common(all, member->sort);
  return all;
}

}  // namespace ratecheck
