// How many false mutants the search refutes on two threads, beside unguided RapidCheck. A mutant is
// known to be false once it has a witness: its scheme's own example, or a find of a longer search.
//
// Usage: ratecheck_mutants [SECONDS [LONGER_SECONDS [PATTERN]]]
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <regex>

#include "claim/catalog.hpp"
#include "claim/papers.hpp"
#include "mutation.hpp"
#include "ratecheck/error.hpp"
#include "search/campaign.hpp"
#include "theories/models.hpp"

namespace ratecheck::bench {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::optional<double>;  // to the first find

double since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Experiment experiment_on(const Claim& claim) {
  return {&claim, generator_for(&claim, claim.scheme, Node())};
}

Seconds guided(const Claim& claim, double seconds, std::uint64_t seed) {
  const Clock::time_point start = Clock::now();
  Seconds first;
  std::atomic<bool> stop = false;  // the shrinking is not measured
  SearchOptions options{.seed = seed, .seconds = seconds, .jobs = 2};
  options.stop = &stop;
  options.on_find = [&](const Result& /*find*/) {
    first = first.value_or(since(start));
    stop = true;
  };
  run_campaign({experiment_on(claim)}, options);
  return first;
}

// The same generator at RapidCheck's rising sizes, as `instances()` draws from it.
Seconds unguided(const Claim& claim, double seconds) {
  const Experiment experiment = experiment_on(claim);
  const Clock::time_point start = Clock::now();
  std::atomic<bool> is_found = false;
  const auto draw = [&](std::uint64_t stream) {
    const RandomBits random = random_stream(1, stream);
    for (int i = 0; !is_found && since(start) < seconds; ++i) {
      const double simplicity = 0.85 - 0.007 * (i % 101);
      if (experiment.run(Chooser({}, random(), {simplicity, simplicity})).result.verdict ==
          Verdict::refuted)
        is_found = true;
    }
  };
  std::future<void> other = std::async(std::launch::async, draw, 1);
  draw(0);
  other.get();
  return is_found ? Seconds(since(start)) : std::nullopt;
}

struct Tally {
  int all = 0;
  int known_false = 0;
  std::vector<double> guided;
  std::vector<double> unguided;
};

std::string summary_of(std::vector<double> times) {
  if (times.empty()) return "0";
  std::sort(times.begin(), times.end());
  return fmt::format("{} (median {:.3f} s, slowest {:.1f} s)", times.size(),
                     times[times.size() / 2], times.back());
}

class Benchmark {
 public:
  Benchmark(double seconds, double longer, const std::string& pattern)
      : seconds_(seconds), longer_(longer), pattern_(pattern) {}

  // `example` is the file of the mutants' scheme, or null.
  void attack(const std::string& family, const std::string& paper, const Mutants& mutants,
              const Node* example = nullptr) {
    for (const auto& [claim, change] : mutants) {
      const std::string name = fmt::format("{}: {} {}: {}", family, paper, claim.id, change);
      if (claim.id.ends_with("misprinted") || !std::regex_search(name, pattern_)) continue;
      const Seconds ours = guided(claim, seconds_, 1);
      const Seconds theirs = unguided(claim, seconds_);
      const bool is_false = ours || theirs || fails_on(claim, example) || guided(claim, longer_, 2);
      for (Tally* tally : {&tallies_[family], &tallies_["total"]}) {
        ++tally->all;
        tally->known_false += is_false ? 1 : 0;
        if (ours) tally->guided.push_back(*ours);
        if (theirs) tally->unguided.push_back(*theirs);
      }
      const auto shown = [](const Seconds& time) -> std::string {
        return time ? fmt::format("{:.2f} s", *time) : "-";
      };
      fmt::print("{:<9} {:>7} {:>7}  {}\n", ours ? "refuted" : (is_false ? "missed" : "survived"),
                 shown(ours), shown(theirs), name);
      std::fflush(stdout);
    }
  }

  void report() const {
    for (const auto& [family, tally] : tallies_)
      fmt::print("{:<11} {} mutants, {} false; search {}; unguided {}\n", family, tally.all,
                 tally.known_false, summary_of(tally.guided), summary_of(tally.unguided));
  }

 private:
  static bool fails_on(const Claim& claim, const Node* example) {
    try {
      return example != nullptr &&
             check_one(*open_model(*example, claim.scheme), claim, {5000, 9, second_of_work})
                     .verdict == Verdict::refuted;
    } catch (const InputError&) {
      return false;  // it has no value there
    }
  }

  double seconds_;
  double longer_;
  std::regex pattern_;
  std::map<std::string, Tally> tallies_;
};

void attack_firmino(Benchmark& benchmark) {
  for (const Claim* claim : choose_claims(
           {"lemma1", "lemma4.step", "lemma5", "lemma6", "lemma7", "prop7.claim1", "prop7.limsup",
            "prop11.claim1", "prop11.claim3", "envelope.shift", "envelope.residual"},
           {})) {
    benchmark.attack("bound", "Firmino", smaller_bounds(*claim));
    benchmark.attack("index", "Firmino", shifted_indices(*claim));
  }
  const std::vector<std::pair<std::string, std::vector<std::string>>> rates{
      {"prop3", {"M", "start"}},
      {"prop4", {"start"}},
      {"prop13", {"bound"}},
      {"prop21-fixed", {"sigmaStar_fixed", "accuracy"}}};
  for (const auto& [id, names] : rates)
    benchmark.attack("rate", "Firmino", shorter_rates(*choose_targets({id}, {}).front(), names));
  // Its hypotheses are stated at the arguments of `bound`, so only the conclusion may change.
  Claim prop12 = *choose_targets({"prop12"}, {}).front();
  prop12.local.add(read_definition(
      "rate", {Node::Kind::text, "", "sigma(2*k+1, psi(delta(2*k+1), fbar_max), fmax)"}));
  prop12.conclusion = parse_expression(
      std::regex_replace(prop12.conclusion.formula(), std::regex("bound"), "rate"), {});
  benchmark.attack("rate", "Firmino", shorter_rates(prop12, {"rate"}));
}

void attack_library(Benchmark& benchmark) {
  const std::set<std::string> not_tight{"krasnoselskii-mann residual", "viscosity step"};
  for (const Paper& paper : papers()) {
    const Node document = parse_document(paper_named(paper.name).text, paper.name);
    const ClaimFile file = read_claim_file(document);
    for (const Claim& claim : file.claims) {
      if (paper.name == "tikhonov-mann") {
        benchmark.attack("rate", paper.name,
                         shorter_rates(claim, {claim.id == "step" ? "Sigma" : "Phi"}), &document);
        continue;
      }
      benchmark.attack("bound", paper.name, smaller_bounds(claim), &document);
      if (claim.variables[0].text != "n" || not_tight.contains(paper.name + " " + claim.id))
        continue;
      benchmark.attack("tight", paper.name, cut_bounds(claim, "n >= 3", {"0.9", "0.99", "0.999"}),
                       &document);
      benchmark.attack("late", paper.name, cut_bounds(claim, "n >= 10", {"0.999", "0.99999"}),
                       &document);
      // A theorem about a given number of steps. Its worst case is mostly tuned to that number.
      for (const char* binder : {"n in 7..7", "n in 15..15", "n in 50..50"})
        benchmark.attack("one-n", paper.name, cut_bounds(claim, binder, {"0.999", "0.99999"}),
                         &document);
    }
    benchmark.attack("hypothesis", paper.name, weaker_hypotheses(document));
  }
}

}  // namespace
}  // namespace ratecheck::bench

int main(int argc, char** argv) {
  using namespace ratecheck::bench;
  Benchmark benchmark(argc > 1 ? std::stod(argv[1]) : 10, argc > 2 ? std::stod(argv[2]) : 30,
                      argc > 3 ? argv[3] : "");
  attack_firmino(benchmark);
  attack_library(benchmark);
  benchmark.report();
}
