#include "search/scheme_generator.hpp"

#include <algorithm>

#include "generate/let_values.hpp"
#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

constexpr std::int64_t few_steps = 24;
constexpr Work work_for_a_step = 50'000;  // on the way to the claim's first point

// The latest start of its integer variables. Nothing if its points may lie far along the orbit, as
// where n starts at a rate.
std::optional<std::int64_t> start_of(const Claim& claim) {
  if (claim.is_limit) return std::nullopt;
  std::int64_t latest = 0;
  for (const Syntax& variable : claim.variables) {
    if (is_counterfunction(variable)) return std::nullopt;
    const Syntax& domain = variable.children[0];
    if (!domain.text.starts_with('>') && domain.text != "..") continue;
    const Syntax& start = domain.children[0];
    const bool is_count = start.kind == Syntax::Kind::number && start.text.size() <= 5 &&
                          start.text.find_first_not_of("0123456789") == std::string::npos;
    if (is_count) latest = std::max<std::int64_t>(latest, std::stoi(start.text));
    if (!is_count && domain.text != "..") return std::nullopt;
  }
  return latest;
}

Node without_dimension(Node fixed) {
  std::erase_if(fixed.items, [](const Node& item) -> bool { return item.key == "dim"; });
  return fixed;
}

class SchemeGenerator : public Generator {
 public:
  SchemeGenerator(const Claim* claim, std::shared_ptr<const Scheme> scheme, const Node& fixed)
      : scheme_(std::move(scheme)),
        fixed_(without_dimension(fixed)),
        values_(scheme_, Values(fixed_, *scheme_)),
        start_(claim != nullptr ? start_of(*claim) : 0) {
    if (values_.fixed().has_dimension()) dimension_ = values_.fixed().dimension().size;
    const Node* dim = fixed.find("dim");
    if (dim != nullptr && dimension_.value_or(read_small_count(*dim)) != read_small_count(*dim))
      fail(dim->place, "the values have another dimension; make the two agree, or drop 'dim'");
    if (dim != nullptr) dimension_ = read_small_count(*dim);
    const auto has_vectors = [](const Signature& symbol) -> bool {
      return symbol.result == Type::vector;
    };
    has_space_ = std::any_of(scheme_->symbols.begin(), scheme_->symbols.end(), has_vectors);
  }

  [[nodiscard]] Node generate(Chooser& choose) const override {
    const Norm norm = scheme_->is_normed && fixed_.find("norm") == nullptr
                          ? choose.among("norm", {Norm::l2, Norm::l1, Norm::linf})
                          : values_.fixed().norm();
    std::size_t dimension = dimension_.value_or(1);
    if (!dimension_ && has_space_)
      dimension = norm == Norm::l2 ? choose.among<std::size_t>("dim", {1, 2, 2, 2, 2, 3, 4, 6})
                                   : choose.among<std::size_t>("dim", {2, 2, 3, 3, 3, 4, 4, 6});
    Node instance = values_.draw(choose, norm, dimension);
    if (const Node* at = fixed_.find("at")) instance.items.push_back(*at);
    return instance;
  }

  // A bound that holds at every n mostly fails early, if at all.
  [[nodiscard]] Depth depth(Chooser& choose) const override {
    if (!start_) return depth_for_rates(choose);
    const int reach = choose.pick("depth", 64);
    Depth depth{few_steps, 3, 2 * millisecond_of_work};
    if (reach >= 56)
      depth = {reach == 63 ? 5000 : 300, std::nullopt,
               (reach == 63 ? 15 : 5) * millisecond_of_work};
    if (*start_ > 3) depth.max_k.reset();  // it may be k that starts there
    depth.steps += *start_;
    depth.work += *start_ * work_for_a_step;
    return depth;
  }

  // Tuning a parameter takes a long climb. The best of many draws is mostly of the same kind, so
  // some climbs start lower.
  [[nodiscard]] ChainShape chain() const override { return {250, {80, 20, 80, 5}}; }

  [[nodiscard]] std::unique_ptr<Model> open(const Node& instance,
                                            const std::atomic<bool>* stop) const override {
    return std::make_unique<SchemeModel>(instance, scheme_, Model::default_formula_range, stop);
  }

  [[nodiscard]] const Node& fixed() const override { return fixed_; }

  [[nodiscard]] Given given() const override {
    Given own{.has_iteration = true, .scheme = scheme_};
    if (const Node* at = fixed_.find("at")) {
      for (const Node& pin : at->as_table()) own.pin(pin);
    }
    return own;
  }

  // A corpus may hold the finds of other schemes, and of this one before it was repaired.
  [[nodiscard]] bool accepts(const Node& stored, const std::atomic<bool>* stop) const override {
    if (stored.find("values") == nullptr) return false;
    try {
      const Values values(stored, *scheme_);
      for (const Declaration& entry : scheme_->declarations) {
        const Node* wanted = values_.fixed().find(entry.name);
        const Node* own = values.find(entry.name);
        if (wanted != nullptr && (own == nullptr || to_json_text(*own) != to_json_text(*wanted)))
          return false;
      }
      const std::size_t dimension = open(stored, stop)->dimension();
      return dimension_.value_or(dimension) == dimension &&
             (fixed_.find("norm") == nullptr || values.norm() == values_.fixed().norm());
    } catch (const InputError&) {
      return false;
    }
  }

  [[nodiscard]] double bulk(const Node& instance) const override {
    return 1e6 * static_cast<double>(Values(instance, *scheme_).dimension().size);
  }

 private:
  std::shared_ptr<const Scheme> scheme_;
  Node fixed_;
  LetValues values_;
  std::optional<std::int64_t> start_;
  bool has_space_ = false;
  std::optional<std::size_t> dimension_;
};

}  // namespace

GeneratorPointer scheme_generator(const Claim* claim, std::shared_ptr<const Scheme> scheme,
                                  const Node& fixed) {
  return std::make_shared<const SchemeGenerator>(claim, std::move(scheme), fixed);
}

}  // namespace ratecheck
