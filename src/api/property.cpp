#include "ratecheck/property.hpp"

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "ratecheck/error.hpp"
#include "report/terminal.hpp"
#include "search/trial.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

// It keeps the user's claims alive for the experiments that point into them.
struct Subject {
  PropertyOptions options;
  std::vector<Experiment> experiments;  // the claim, or its parts
};

std::shared_ptr<const Subject> make_subject(const std::string& id, const PropertyOptions& options) {
  const auto subject = std::make_shared<Subject>(Subject{options});
  const Node fixed = options.fixed ? Access::document(*options.fixed) : Node();
  std::vector<const Claim*> claims{nullptr};
  if (!id.empty()) claims = choose_targets({id}, Access::file(subject->options.claims).claims);
  for (const Claim* claim : claims) subject->experiments.emplace_back(claim, fixed);
  return subject;
}

// RapidCheck's size goes from 0 to 100. The larger it is, the fewer choices stay at their simplest.
rc::Gen<Instance> generator_of(const std::shared_ptr<const Subject>& subject) {
  return [subject](const rc::Random& seed, int size) -> rc::Shrinkable<Instance> {
    rc::Random random = seed;
    const auto build = [subject](Chooser& choose) -> Instance {
      return Access::instance(subject->experiments.front().generate(choose));
    };
    const double simplicity = 0.85 - 0.007 * std::min(size, rc::kNominalSize);
    Chooser first({}, random.next(), {simplicity, simplicity});
    build(first);
    const auto simpler = [](const Genome& genome) -> rc::Seq<Genome> {
      return rc::seq::fromContainer(simplifications(genome));
    };
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(first.used(), simpler),
                               [build](const Genome& genome) -> Instance {
                                 Chooser again(genome);
                                 return build(again);
                               });
  };
}

}  // namespace

rc::Gen<Instance> instances(const std::string& id, const PropertyOptions& options) {
  return generator_of(make_subject(id, options));
}

std::function<void()> holds(const std::string& id, const PropertyOptions& options) {
  if (id.empty()) throw InputError("holds() needs the id of a claim; name one, such as \"lemma7\"");
  return [subject = make_subject(id, options)]() -> void {
    const Instance instance = *generator_of(subject);
    bool counts = false;
    for (const Experiment& experiment : subject->experiments) {
      const Trial trial = experiment.run(Access::document(instance), {});
      if (subject->options.observe) subject->options.observe(trial.result);
      if (trial.result.verdict == Verdict::refuted) RC_FAIL(terminal_text(trial.result, 0, true));
      counts = counts || trial.is_met();
    }
    RC_PRE(counts);
  };
}

void showValue(const Instance& instance, std::ostream& out) {
  out << to_toml_text(Access::document(instance));
}

}  // namespace ratecheck
