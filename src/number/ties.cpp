// Calcium has no budget and cannot be interrupted. So it gets only small questions, each paid for
// in advance, and each in a fresh context so that no answer depends on earlier ones.
#include "number/ties.hpp"

#include <algorithm>
#include <vector>

#include "number/arithmetic.hpp"
#include "number/budget.hpp"
#include "number/calcium.hpp"

namespace ratecheck {
namespace {

using FormKind = ClosedForm::Kind;

constexpr long most_root_degree = 36;  // of all distinct roots together
constexpr long most_transcendentals = 8;
// Where a tie that mixes higher roots with logarithms resists, Calcium looks for each root in
// cyclotomic fields, and that takes seconds for a long radicand.
constexpr long most_mixed_bits = 64;
constexpr long screening_bits = 1536;

class CalciumContext {
 public:
  CalciumContext() { ca_ctx_init(&context_); }
  CalciumContext(const CalciumContext&) = delete;
  CalciumContext& operator=(const CalciumContext&) = delete;
  ~CalciumContext() { ca_ctx_clear(&context_); }

  ca_ctx_struct* raw() { return &context_; }

 private:
  ca_ctx_struct context_{};
};

class AlgebraicNumber {
 public:
  // base^exponent, for base > 0
  AlgebraicNumber(const Fraction& base, const Fraction& exponent) {
    const Fraction radicand = power(base, exponent.numerator().to_index().value());
    qqbar_init(&value_);
    qqbar_set_fmpq(&value_, radicand.raw());
    qqbar_root_ui(&value_, &value_, static_cast<ulong>(exponent.denominator().to_index().value()));
  }
  AlgebraicNumber(const AlgebraicNumber&) = delete;
  AlgebraicNumber& operator=(const AlgebraicNumber&) = delete;
  ~AlgebraicNumber() { qqbar_clear(&value_); }

  [[nodiscard]] const qqbar_struct* raw() const { return &value_; }

 private:
  qqbar_struct value_{};
};

// Its functions take principal branches, which are the real ones since their arguments are
// positive.
class CalciumNumber {
 public:
  CalciumNumber(const ClosedForm& form, CalciumContext& context) : CalciumNumber(context) {
    if (form.kind == FormKind::number) {
      ca_set_fmpq(&value_, form.number.raw(), context_);
    } else if (form.kind == FormKind::power && form.left->kind == FormKind::number) {
      ca_set_qqbar(&value_, AlgebraicNumber(form.left->number, form.number).raw(), context_);
    } else if (form.right) {
      const CalciumNumber left(*form.left, context);
      const CalciumNumber right(*form.right, context);
      (form.kind == FormKind::sum ? ca_add : ca_mul)(&value_, &left.value_, &right.value_,
                                                     context_);
    } else {
      set_to_function(form, CalciumNumber(*form.left, context));
    }
  }
  CalciumNumber(const CalciumNumber&) = delete;
  CalciumNumber& operator=(const CalciumNumber&) = delete;
  ~CalciumNumber() { ca_clear(&value_, context_); }

  // Calcium also counts two undefined values as equal.
  [[nodiscard]] bool is_surely(const CalciumNumber& other) const {
    return ca_check_is_number(&value_, context_) == T_TRUE &&
           ca_check_equal(&value_, &other.value_, context_) == T_TRUE;
  }

 private:
  explicit CalciumNumber(CalciumContext& context) : context_(context.raw()) {
    ca_init(&value_, context_);
  }

  void set_to_function(const ClosedForm& form, const CalciumNumber& argument) {
    const ca_struct* x = &argument.value_;
    switch (form.kind) {
      case FormKind::negation: return ca_neg(&value_, x, context_);
      case FormKind::reciprocal: return ca_inv(&value_, x, context_);
      case FormKind::power: return ca_pow_fmpq(&value_, x, form.number.raw(), context_);
      case FormKind::ln: return ca_log(&value_, x, context_);
      case FormKind::exp: return ca_exp(&value_, x, context_);
      default: return ca_unknown(&value_, context_);
    }
  }

  ca_ctx_struct* context_;
  ca_struct value_{};
};

bool is_same_form(const ClosedForm* a, const ClosedForm* b) {
  if (a == b || a == nullptr || b == nullptr) return a == b;
  return a->kind == b->kind && a->number == b->number &&
         is_same_form(a->left.get(), b->left.get()) && is_same_form(a->right.get(), b->right.get());
}

// The distinct roots, logarithms and exponentials of a question. Calcium's time goes to the
// relations among them.
class Generators {
 public:
  void collect(const ClosedForm& form) {
    if (form.left) collect(*form.left);
    if (form.right) collect(*form.right);
    if (form.kind == FormKind::number) bits_ = std::max(bits_, form.number.bits());
    if (form.kind != FormKind::power && form.kind != FormKind::ln && form.kind != FormKind::exp)
      return;
    const auto is_it = [&](const ClosedForm* known) -> bool { return is_same_form(known, &form); };
    if (std::any_of(known_.begin(), known_.end(), is_it)) return;
    known_.push_back(&form);
    if (form.kind == FormKind::power) {
      bits_ = std::max(bits_,
                       form.left->number.bits() * abs(form.number.numerator()).to_index().value());
      degree_ = std::min(degree_ * form.number.denominator().to_index().value(), 1L << 20);
    } else {
      ++transcendentals_;
    }
  }

  [[nodiscard]] bool are_few() const {
    if (degree_ > 2 && transcendentals_ > 0 && bits_ > most_mixed_bits) return false;
    return degree_ <= most_root_degree && transcendentals_ <= most_transcendentals;
  }

  [[nodiscard]] Work cost() const {
    const auto count = static_cast<Work>(known_.size());
    return 40'000 * (1 + count * count + degree_ * degree_ / 4) * (1 + bits_ / 64);
  }

 private:
  std::vector<const ClosedForm*> known_;
  Work degree_ = 1;
  Work transcendentals_ = 0;
  long bits_ = 0;
};

// Spares Calcium the near misses, and makes each tie that it reports agree with Arb.
bool agree_closely(const ClosedForm& a, const ClosedForm& b) {
  const ArithmeticScope finer(with_bits(screening_bits));
  const Ball difference = enclose(a) - enclose(b);
  return difference.is_finite() && arb_contains_zero(difference.raw()) != 0;
}

}  // namespace

bool proves_tie(const ClosedForm& a, const ClosedForm& b) {
  if (is_same_form(&a, &b)) return true;
  Generators generators;
  generators.collect(a);
  generators.collect(b);
  if (!generators.are_few() || !agree_closely(a, b)) return false;
  spend(generators.cost());
  CalciumContext context;
  return CalciumNumber(a, context).is_surely(CalciumNumber(b, context));
}

}  // namespace ratecheck
