// Runs the benchmarks, then prints each target as a ratio within this run.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <map>

#include "number/instruction_set.hpp"

namespace ratecheck::bench {

void add_commands();

namespace {

class Recorder : public benchmark::ConsoleReporter {
 public:
  Recorder() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      const std::string name = run.run_name.function_name + "/" + run.run_name.args;
      if (run.iterations == 0 || run.real_accumulated_time == 0) continue;
      figures_[name] = run.real_accumulated_time / static_cast<double>(run.iterations);
      for (const auto& [counter, value] : run.counters) figures_[name + " " + counter] = value;
    }
  }

  // Seconds, or a counter. NaN if that benchmark did not run.
  double operator[](const std::string& name) const {
    return figures_.contains(name) ? figures_.at(name) : NAN;
  }

 private:
  std::map<std::string, double> figures_;
};

void at_most(const char* what, double value, double target) {
  if (!std::isnan(value))
    fmt::print("{:<58} {:>9.3g}  at most {:<6g} {}\n", what, value, target,
               value <= target ? "met" : "MISSED");
}

void at_least(const char* what, double value, double target) {
  if (!std::isnan(value))
    fmt::print("{:<58} {:>9.4g}  at least {:<5g} {}\n", what, value, target,
               value >= target ? "met" : "MISSED");
}

void print_targets(const Recorder& t) {
  const double step = t["plain/100000000"] / 1e8;
  fmt::print("\nInstruction set: {}\n", name_of(instruction_set()));
  at_most("iterate, 1e8 steps / plain loop", t["iterate/100000000"] / (1e8 * step), 2);
  at_most("  its radius", t["iterate/100000000 radius"], 1e-5);
  at_most("iterate, dimension 64 / plain loop",
          t["iterate_dense64/1000000"] / t["plain_dense/1000000"], 1);
  at_most("check of the residual, 1e7 steps / plain loop",
          t["check_residual/10000000"] / (1e7 * step), 6);
  at_most("check of Lemmas 4, 5 and 7, 1e6 steps / plain loop",
          t["check_lemmas/1000000"] / (1e6 * step), 100);
  at_most("iterate on papers/xu.toml, 5e7 steps / plain loop",
          t["iterate_scheme/50000000"] / (5e7 * step), 3);
  at_most("  its radius", t["iterate_scheme/50000000 radius"], 1e-5);
  at_most("check of Krasnoselskii-Mann, 1e7 steps / plain loop",
          t["check_scheme/10000000"] / (1e7 * step), 10);
  at_most("  its peak MB at 1e7 steps / at 1e6",
          t["check_scheme/10000000 MB"] / t["check_scheme/1000000 MB"], 1.1);
  at_most("check with momentum, 1000 steps, seconds", t["check_momentum/1000"], 3);
  at_least("mpq / iterate --arith exact, 3000 steps", t["mpq/3000"] / t["iterate_exact/3000"], 100);
  at_least("  step by step / by leaps, 1e5 steps",
           t["exact_by_steps/100000"] / t["iterate_exact/100000"], 20);
  at_most("  1e6 steps, seconds", t["iterate_exact/1000000"], 60);
  at_most("verify of Lemmas 4, 5 and 7, 1e5 steps / plain loop",
          t["verify_lemmas/100000"] / (1e5 * step), 2000);
  at_most("check with its default certificate, seconds", t["certify_default/1"], 60);
  at_least("  percent of the decided results certified", t["certify_default/1 percent"], 95);
  at_most("check of DUAL4, seconds", t["check_DUAL4/1"], 2);
  at_most("check of DUALC5, seconds", t["check_DUALC5/1"], 2);
  at_most("check of 150 variables and 200 rows, seconds", t["check_generated/150"], 5);
  at_least("cases a second: search / cpp_rational",
           (t["cpp_rational_cases/200"] / 200) / (t["search_one_job/10000"] / 10000), 20);
  at_least("cases a second: two jobs / one", t["search_one_job/10000"] / t["search_two_jobs/10000"],
           1.7);
  at_most("check with no flags, seconds", t["check_default/1"], 1);
  at_most("start-up (iterate, one step), milliseconds", 1000 * t["start_up/1"], 20);
  at_most("  list, which also reads every statement", 1000 * t["list/1"], 20);
  at_most("peak MB, check of the lemmas", t["check_lemmas/10000000 MB"], 100);
  at_most("  at 1e7 steps / at 1e6", t["check_lemmas/10000000 MB"] / t["check_lemmas/1000000 MB"],
          1.1);
  at_most("peak MB, iterate: at 1e8 steps / at 1e7",
          t["iterate/100000000 MB"] / t["iterate/10000000 MB"], 1.1);
}

}  // namespace
}  // namespace ratecheck::bench

int main(int argc, char** argv) {
  benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  ratecheck::bench::add_commands();
  ratecheck::bench::Recorder recorder;
  benchmark::RunSpecifiedBenchmarks(&recorder);
  ratecheck::bench::print_targets(recorder);
}
