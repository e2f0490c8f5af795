#include "generate/let_values.hpp"

#include "claim/unfolding.hpp"
#include "generate/functions.hpp"
#include "generate/maps.hpp"
#include "generate/sequences.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

using Declared = Declaration::Kind;

constexpr int most_retries = 40;
constexpr std::int64_t range_of_a_draft = 40;  // for what cannot be proved

}  // namespace

class LetValues::Draft {
 public:
  Draft(const LetValues& owner, Chooser& choose, Norm norm, std::size_t dimension)
      : owner_(owner),
        entries_(owner.scheme_->declarations),
        choose_(choose),
        model_(owner.scheme_, Values(norm, dimension), range_of_a_draft),
        redraws_(entries_.size()),
        failures_(entries_.size()) {}

  // An entry that is only assumed could refute nothing, so it is kept as a last resort.
  Node finish() {
    for (std::size_t i = 0; i < entries_.size();) {
      const std::vector<std::size_t>& culprits = owner_.culprits_[i];
      const bool may_retry = retries_ < most_retries && !culprits.empty();
      std::string cause;
      try {
        if (add(i) || !may_retry) {
          ++i;
          continue;
        }
      } catch (const InputError& error) {
        cause = error.what();
      } catch (const Imprecise& obstacle) {
        cause = obstacle.what();
      }
      if (!may_retry) throw Unmet(entries_[i].text(), cause);
      ++retries_;
      i = culprits[failures_[i]++ % culprits.size()];
      ++redraws_[i];
      model_.forget_from(i);
    }
    return model_.values().document(*owner_.scheme_);
  }

 private:
  bool add(std::size_t i) {
    const Declaration& own = entries_[i];
    Values& values = model_.values();
    if (own.name.empty() || owner_.fixed_.find(own.name) != nullptr) {
      values.copy(own.name, owner_.fixed_);
      return model_.add_entry(i);
    }
    if (own.kind == Declared::natural || own.is_rate()) return add_above_least(i);
    values.set(own.name, own.is_point() ? point(i) : value(i));
    return model_.add_entry(i);
  }

  // The least value is the hardest test of most bounds. A wasteful one shows whether a formula
  // reads the rate that it should.
  bool add_above_least(std::size_t i) {
    const Declaration& own = entries_[i];
    const bool is_proved = model_.add_entry(i);
    const std::string least = model_.values().find(own.name)->text;
    std::string larger = least;
    if (own.kind == Declared::natural) {
      const int extra = choose_.among(gene(i), {0, 0, 0, 1, 5}) + (1 << redraws_[i]) - 1;
      larger = (Fraction(read_numeral(least, {})) + extra).to_string();
    } else if (least != "least") {
      larger += choose_.among<const char*>(gene(i), {"", "", "", " + 1", " + 10", " + k"});
    }
    if (larger == least) return is_proved;
    model_.forget_from(i);
    model_.values().set(own.name, entry("", larger));
    if (model_.add_entry(i)) return true;
    model_.forget_from(i);
    return model_.add_entry(i);
  }

  // A second fixed point of the same operators is sometimes sought beside the first.
  Node point(std::size_t i) {
    ExactVector p = owner_.planting_.point(choose_, i, model_.dimension()).value();
    if (!owner_.planting_.is_first_of_its_bed(i) && redraws_[i] == 0)
      p = p + small_vector(choose_, gene(i) + ".apart", p.size());
    return entry("", p);
  }

  Node value(std::size_t i) {
    const Declaration& own = entries_[i];
    const std::size_t d = model_.dimension();
    // A value that keeps failing also gets new choices beneath its first one.
    const std::string name = gene(i) + std::string(static_cast<std::size_t>(redraws_[i] / 3), '\'');
    const auto steering = owner_.steering_.find(i);
    const Leeway leeway =
        steering != owner_.steering_.end() ? steering->second.leeway(model_) : Leeway();
    const ExactVector p = site(i);
    const Fraction drift = drift_of(i);
    const Fraction tilt = owner_.planting_.tilt(choose_, i) + drift;
    choose_.rotate_next(redraws_[i]);
    switch (own.kind) {
      case Declared::vector: return entry("", p + draw_vector(choose_, name, d));
      case Declared::real: return entry("", draw_number(choose_, name, leeway));
      case Declared::matrix: return entry("", draw_symmetric(choose_, name, d, leeway));
      case Declared::sequence: return draw_sequence(choose_, name, leeway);
      case Declared::vector_sequence:
        return draw_vector_sequence(choose_, name, printed(own.set.children[0]), d);
      case Declared::map: return map(own.set, name, p, drift);
      case Declared::family: return family(own.set.children[0], name, p, drift);
      case Declared::monotone:
        if (choose_.pick(name + ".subdifferential", 3) < 2)
          return draw_affine_monotone(choose_, name, p, tilt, curvature_of(own.set));
        [[fallthrough]];
      default:
        return (own.set.text == "quadratics" ? draw_quadratic : draw_function)(
            choose_, name, p, tilt, curvature_of(own.set));
    }
  }

  // An operator that is tied to no point is still built around one, somewhere else.
  ExactVector site(std::size_t i) {
    const std::size_t d = model_.dimension();
    if (std::optional<ExactVector> p = owner_.planting_.point(choose_, i, d)) return *p;
    ExactVector centre = owner_.planting_.centre(choose_, d);
    if (entries_[i].kind < Declared::map || choose_.pick(gene(i) + ".elsewhere", 2) == 0)
      return centre;
    return centre + draw_vector(choose_, gene(i) + ".site", d);
  }

  // An operator that is tied to no point may have no fixed point, zero or minimiser at all.
  Fraction drift_of(std::size_t i) {
    const Declared kind = entries_[i].kind;
    const bool is_operator = kind == Declared::map || kind == Declared::family ||
                             kind == Declared::monotone || kind == Declared::function;
    if (!is_operator || owner_.planting_.point(choose_, i, model_.dimension())) return 0;
    return choose_.among<Fraction>(gene(i) + ".drift", {0, 0, 1, {-1, 4}});
  }

  Node map(const Syntax& set, const std::string& name, const ExactVector& p,
           const Fraction& drift) {
    if (set.text == "projections") return draw_projection(choose_, name, p);
    if (drift != 0) return translated(map(set, name, p, 0), ExactVector(p.size(), drift));
    if (set.text == "firmly_nonexpansive") return draw_firmly_nonexpansive(choose_, name, p);
    const Fraction L =
        set.children.empty() ? 1 : fraction_beside(model_.scalar(set.children[0]), false);
    return draw_lipschitz(choose_, name, {p, model_.norm_kind()}, L);
  }

  Node family(const Syntax& set, const std::string& name, const ExactVector& p,
              const Fraction& drift) {
    std::vector<Node> maps(static_cast<std::size_t>(choose_.among(name, {1, 2, 2, 3, 4})));
    for (std::size_t j = 0; j < maps.size(); ++j)
      maps[j] = map(set, name + " " + std::to_string(j), p, drift);
    return list_of("", std::move(maps));
  }

  // The class has no arguments, or L, or mu and L.
  Leeway curvature_of(const Syntax& set) {
    Leeway curvature{{{0}}, {}};
    if (set.children.size() == 2)
      curvature.raise_to({fraction_beside(model_.scalar(set.children.front()), true)});
    if (!set.children.empty())
      curvature.lower_to({fraction_beside(model_.scalar(set.children.back()), false)});
    return curvature;
  }

  [[nodiscard]] std::string gene(std::size_t i) const { return "let " + entries_[i].name; }

  const LetValues& owner_;
  const std::vector<Declaration>& entries_;
  Chooser& choose_;
  SchemeModel model_;
  std::vector<int> redraws_;
  std::vector<std::size_t> failures_;
  int retries_ = 0;
};

LetValues::LetValues(std::shared_ptr<const Scheme> scheme, Values fixed)
    : scheme_(std::move(scheme)), fixed_(std::move(fixed)), planting_(*scheme_, fixed_) {
  const Given given{.has_iteration = true, .scheme = scheme_};
  const std::vector<Declaration>& entries = scheme_->declarations;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Declared kind = entries[i].kind;
    if (kind == Declared::real || kind == Declared::sequence || kind == Declared::matrix)
      steering_.emplace(i, Steering(given, i));
    const std::set<std::string> names = scheme_->names_in(entries[i]);
    std::vector<std::size_t>& culprits = culprits_.emplace_back();
    for (std::size_t j = i + 1; j-- > 0;) {
      const std::string& name = entries[j].name;
      if (!name.empty() && names.contains(name) && fixed_.find(name) == nullptr &&
          !planting_.is_first_of_its_bed(j))
        culprits.push_back(j);
    }
    // A rate that cannot be derived calls for other sequences.
    if (entries[i].is_rate() && culprits.size() > 1 && culprits[0] == i)
      culprits.erase(culprits.begin());
  }
}

Node LetValues::draw(Chooser& choose, Norm norm, std::size_t dimension) const {
  return Draft(*this, choose, norm, dimension).finish();
}

}  // namespace ratecheck
