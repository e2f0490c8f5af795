#include "ratecheck/property.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "claim/catalog.hpp"
#include "generate/parts.hpp"
#include "ratecheck/error.hpp"
#include "report/terminal.hpp"
#include "search/trial.hpp"
#include "text/document_writer.hpp"
#include "theories/models.hpp"

namespace ratecheck {
namespace {

// It keeps the user's claims alive for the experiments that point into them.
struct Subject {
  PropertyOptions options;
  std::vector<Experiment> experiments;  // the claim, or its parts
};

std::shared_ptr<const Subject> make_subject(const std::string& id, const PropertyOptions& options) {
  const auto subject = std::make_shared<Subject>(Subject{options});
  if (options.fixed) subject->options.claims = Access::claims_on(*options.fixed, options.claims);
  const ClaimFile& file = Access::file(subject->options.claims);
  const Node fixed = Access::fixed_keys(options.fixed);
  std::vector<const Claim*> claims{nullptr};
  if (!id.empty()) claims = choose_targets({id}, file.claims);
  for (const Claim* claim : claims)
    subject->experiments.emplace_back(claim, generator_for(claim, file.scheme, fixed));
  return subject;
}

// Nothing where the choices meet no instance of a scheme's `let`.
std::optional<Instance> build(const Subject& subject, Chooser& choose, std::string& cause) {
  const LibraryCall call;  // RapidCheck calls this later, when it shrinks
  try {
    return Access::instance(subject.experiments.front().generate(choose));
  } catch (const Unmet& unmet) {
    cause = unmet.what();
    return std::nullopt;
  }
}

// RapidCheck's size goes from 0 to 100. The larger it is, the fewer choices stay at their simplest.
std::pair<Genome, Instance> first_case(const Subject& subject, rc::Random random, int size) {
  constexpr int most_draws = 100;
  std::string cause;
  for (int draw = 0; draw < most_draws; ++draw) {
    const double simplicity = 0.85 - 0.007 * std::min(size + draw, rc::kNominalSize);
    Chooser choose({}, random.next(), {simplicity, simplicity});
    if (std::optional<Instance> instance = build(subject, choose, cause))
      return {choose.used(), std::move(*instance)};
  }
  throw InputError("no generated instance meets the hypotheses: " + cause);
}

rc::Gen<Instance> generator_of(const std::shared_ptr<const Subject>& subject) {
  return [subject](const rc::Random& seed, int size) -> rc::Shrinkable<Instance> {
    const LibraryCall call;
    const auto instance_of = [subject](const Genome& genome) -> std::optional<Instance> {
      Chooser again(genome);
      std::string ignored;
      return build(*subject, again, ignored);
    };
    const auto simpler = [instance_of](const Genome& genome) -> rc::Seq<Genome> {
      const LibraryCall shrinking;
      return rc::seq::filter(
          rc::seq::fromContainer(simplifications(genome)),
          [instance_of](const Genome& own) -> bool { return instance_of(own).has_value(); });
    };
    const std::pair<Genome, Instance> first = first_case(*subject, seed, size);
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(first.first, simpler),
                               [instance_of, first](const Genome& genome) -> Instance {
                                 return genome == first.first ? first.second
                                                              : instance_of(genome).value();
                               });
  };
}

}  // namespace

rc::Gen<Instance> instances(const std::string& id, const PropertyOptions& options) {
  const LibraryCall call;
  return generator_of(make_subject(id, options));
}

std::function<void()> holds(const std::string& id, const PropertyOptions& options) {
  const LibraryCall call;
  if (id.empty()) throw InputError("holds() needs the id of a claim; name one, such as \"lemma7\"");
  return [subject = make_subject(id, options)]() -> void {
    const LibraryCall testing;
    const std::function<void(const Result&)> observe = testing.hosted(subject->options.observe);
    const Instance instance = *generator_of(subject);
    bool counts = false;
    for (const Experiment& experiment : subject->experiments) {
      Chooser usual({});
      const Trial trial =
          experiment.run(Access::document(instance), experiment.generator().depth(usual));
      if (observe) observe(trial.result);
      if (trial.result.verdict == Verdict::refuted || trial.may_refute())
        RC_FAIL(terminal_text(trial.result));
      counts = counts || trial.is_met();
    }
    RC_PRE(counts);
  };
}

void showValue(const Instance& instance, std::ostream& out) {
  const LibraryCall call;
  out << to_toml_text(Access::document(instance));
}

}  // namespace ratecheck
