// How many mutants of the true inequalities the search refutes, beside unguided RapidCheck. A
// mutant may be true, so those that both miss get a longer search before they count as survivors.
//
// Usage: ratecheck_mutants [SECONDS [LONGER_SECONDS]]
#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "api/access.hpp"
#include "claim/catalog.hpp"
#include "mutation.hpp"
#include "ratecheck/property.hpp"
#include "search/campaign.hpp"
#include "text/document_writer.hpp"

namespace ratecheck::bench {
namespace {

using Clock = std::chrono::steady_clock;

struct Kill {
  double seconds;
  std::size_t characters;  // of the instance file
};

double since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

// On one thread, as RapidCheck is. The time is that to the first find; the size is after shrinking.
std::optional<Kill> guided(const Claim& claim, double seconds, std::uint64_t seed) {
  const Clock::time_point start = Clock::now();
  std::optional<double> first;
  SearchOptions options{.seed = seed, .seconds = seconds, .jobs = 1};
  options.on_find = [&](const Result& /*find*/) { first = first.value_or(since(start)); };
  const Result result = run_campaign({&claim}, Node(), options).front();
  if (!first) return std::nullopt;
  return Kill{*first, to_toml_text(parse_document(result.instance, "")).size()};
}

// The public generator at RapidCheck's rising sizes, with RapidCheck's shrinking.
std::optional<Kill> unguided(const Claim& claim, double seconds) {
  const Experiment experiment(&claim, Node());
  const auto trial = [&](const rc::Shrinkable<Instance>& drawn) {
    return experiment.run(Access::document(drawn.value()), {});
  };
  const auto fails = [&](const rc::Shrinkable<Instance>& drawn) {
    return trial(drawn).result.verdict == Verdict::refuted;
  };
  const rc::Gen<Instance> generator = instances();
  const Clock::time_point start = Clock::now();
  for (std::uint64_t i = 0; since(start) < seconds; ++i) {
    rc::Shrinkable<Instance> drawn = generator(rc::Random(i), static_cast<int>(i % 101));
    if (!fails(drawn)) continue;
    const double found = since(start);
    while (const rc::Maybe<rc::Shrinkable<Instance>> smaller =
               rc::seq::filter(drawn.shrinks(), fails).next())
      drawn = *smaller;
    return Kill{found, to_toml_text(experiment.confirmed(trial(drawn)).instance).size()};
  }
  return std::nullopt;
}

void summarise(const char* method, std::vector<Kill> kills, std::size_t known_false) {
  if (kills.empty()) return fmt::print("{:<22} refuted none of {}\n", method, known_false);
  std::sort(kills.begin(), kills.end(),
            [](const Kill& a, const Kill& b) { return a.characters < b.characters; });
  const std::size_t median_size = kills[kills.size() / 2].characters;
  const std::size_t largest = kills.back().characters;
  std::sort(kills.begin(), kills.end(),
            [](const Kill& a, const Kill& b) { return a.seconds < b.seconds; });
  fmt::print(
      "{:<22} refuted {} of {}; median {:.3f} s, slowest {:.2f} s; median {} characters, largest "
      "{}\n",
      method, kills.size(), known_false, kills[kills.size() / 2].seconds, kills.back().seconds,
      median_size, largest);
}

void run(double seconds, double longer) {
  std::vector<Kill> by_search;
  std::vector<Kill> by_rapidcheck;
  std::size_t all = 0;
  std::size_t known_false = 0;
  for (const Claim* claim : choose_claims(
           {"lemma1", "lemma4.step", "lemma5", "lemma6", "lemma7", "prop7.claim1", "prop7.limsup",
            "prop11.claim1", "prop11.claim3", "envelope.shift", "envelope.residual"},
           {})) {
    for (const Mutant& mutant : mutants_of(*claim)) {
      const std::optional<Kill> ours = guided(mutant.claim, seconds, 1);
      const std::optional<Kill> theirs = unguided(mutant.claim, seconds);
      const bool is_false = ours || theirs || guided(mutant.claim, longer, 2);
      ++all;
      known_false += is_false ? 1 : 0;
      if (ours) by_search.push_back(*ours);
      if (theirs) by_rapidcheck.push_back(*theirs);
      if (!ours)
        fmt::print("{:<9} {}: {}\n", is_false ? "missed" : "survived", claim->id, mutant.change);
      std::fflush(stdout);
    }
  }
  fmt::print("\n{} mutants, of which {} are known to be false; {} s each\n", all, known_false,
             seconds);
  summarise("search", by_search, known_false);
  summarise("unguided RapidCheck", by_rapidcheck, known_false);
}

}  // namespace
}  // namespace ratecheck::bench

int main(int argc, char** argv) {
  ratecheck::bench::run(argc > 1 ? std::stod(argv[1]) : 3, argc > 2 ? std::stod(argv[2]) : 15);
}
