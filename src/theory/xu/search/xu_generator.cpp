#include "theory/xu/search/xu_generator.hpp"

#include "claim/values.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/search/hastening.hpp"
#include "theory/xu/search/iteration_generator.hpp"
#include "theory/xu/search/section_generators.hpp"

namespace ratecheck {
namespace {

class XuGenerator : public Generator {
 public:
  XuGenerator(const Claim* claim, const Node& fixed)
      : iterations_(fixed), section_(claim != nullptr ? claim->given : "") {
    if (section_.empty() || section_ == "subset") return;
    const Given own = given();
    needs_iteration_ = missing_data(*claim, own).empty() &&
                       (own.has_iteration || !compile(*claim, own).front().data().empty());
  }

  [[nodiscard]] Node generate(Chooser& choose) const override {
    Node instance = needs_iteration_ ? iterations_.generate(choose) : fixed();
    choose.turn_to_timing(!needs_iteration_);
    ExactVector p;
    if (section_ == "subset")
      p = to_exact(std::get<RealVector>(XuModel(instance).constant(Datum::p))).value_or(p);
    add_section(choose, p, instance);
    return instance;
  }

  [[nodiscard]] Depth depth(Chooser& choose) const override { return depth_for_rates(choose); }

  [[nodiscard]] std::unique_ptr<Model> open(const Node& instance,
                                            const std::atomic<bool>* stop) const override {
    return std::make_unique<XuModel>(instance, Model::default_formula_range, stop);
  }

  [[nodiscard]] const Node& fixed() const override { return iterations_.fixed(); }

  [[nodiscard]] Given given() const override {
    Chooser simplest({});
    Node sample = fixed();
    add_section(simplest, {0}, sample);
    return read_given(sample);
  }

  [[nodiscard]] bool accepts(const Node& stored, const std::atomic<bool>* stop) const override {
    if (is_for_a_scheme(stored)) return false;
    static_cast<void>(open(stored, stop));
    return iterations_.agrees_with(stored);
  }

  // The dimension first, then the number of maps.
  [[nodiscard]] double bulk(const Node& instance) const override {
    const auto count = [&](const char* key) -> double {
      const Node* list = instance.find(key);
      return list != nullptr ? static_cast<double>(list->items.size()) : 0;
    };
    return 1e6 * count("u") + 1e4 * count("map");
  }

  void polish(const Experiment& experiment, Trial& counterexample,
              const std::function<bool()>& should_stop) const override {
    hasten(experiment, counterexample, should_stop);
  }

 private:
  void add_section(Chooser& choose, const ExactVector& p, Node& instance) const {
    if (section_ == "sequences") offer(instance, generate_sequences(choose));
    if (section_ == "space") offer(instance, generate_space(choose));
    if (section_ == "subset") offer(instance, generate_subset(choose, p));
  }

  IterationGenerator iterations_;
  std::string section_;  // that the claim reads, if any
  bool needs_iteration_ = true;
};

}  // namespace

GeneratorPointer xu_generator(const Claim* claim, const Node& fixed) {
  return std::make_shared<const XuGenerator>(claim, fixed);
}

}  // namespace ratecheck
