// Whole commands, from the start of the process to its end. The argument is the number of steps or
// cases. A command whose output is not the expected one is an error, not a time.
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "dense.hpp"
#include "program.hpp"
#include "ratecheck/certificate.hpp"
#include "ratecheck/check.hpp"
#include "support/planted.hpp"
#include "text/document.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::bench {
namespace {

using Words = std::vector<std::string>;

std::string scratch(const std::string& name) {
  static const struct Folder {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("ratecheck-bench-" + std::to_string(getpid()));
    Folder() { std::filesystem::create_directories(path); }
    ~Folder() { std::filesystem::remove_all(path); }
  } folder;
  return folder.path / name;
}

std::string reference() { return RATECHECK_ROOT "/examples/reference.toml"; }

std::string paper(const std::string& name) {
  return RATECHECK_ROOT "/proofs-checks/papers/" + name + ".toml";
}

std::string dense_instance(int d) {
  std::string path = scratch("dense" + std::to_string(d) + ".toml");
  std::ofstream file(path);
  const auto row = [&](const auto& entry) {
    for (int i = 0; i < d; ++i) file << (i == 0 ? "[" : ", ") << entry(i);
    file << "]";
  };
  file << "gamma = 1\nA = [";
  for (int i = 0; i < d; ++i)
    row([&](int j) { return std::to_string(dense::A(i, j)) + "e-3"; }), file << ",\n";
  file << "]\nu = ", row(dense::u);
  for (int map = 0; map < 2; ++map)
    file << "\n[[map]]\ntype = 'halfspace'\noffset = 1\nnormal = ",
        row([&](int i) { return dense::normal(map, i); });
  return path;
}

std::string residual_claim() {
  std::ofstream(scratch("residual.toml"))
      << "[[claim]]\nid = 'residual'\nfor = ['k in 0..9', 'n >= PhiTildeStar_fixed(k)']\n"
         "show = 'norm(x(n) - Ttilde(n, x(n))) <= 1/(k+1)'\n";
  return scratch("residual.toml");
}

// Exit code 0 means that nothing was refuted or undecided.
Node run(benchmark::State& state, Words words, int other_code = 0) {
  words.insert(words.begin(), RATECHECK_PROGRAM);
  words.emplace_back("--json");
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::string output = scratch("output.json");
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0600);
  for ([[maybe_unused]] auto round : state) {
    pid_t child = 0;
    int status = -1;
    rusage usage{};
    if (posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0)
      wait4(child, &status, 0, &usage);
    if (status != 0 && !(WIFEXITED(status) && WEXITSTATUS(status) == other_code))
      state.SkipWithError("the command failed");
    state.counters["MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
  }
  posix_spawn_file_actions_destroy(&actions);
  return read_document(output);
}

std::string count(const benchmark::State& state) { return std::to_string(state.range(0)); }

void iterate(benchmark::State& state, const std::string& file, const Words& flags) {
  Words words{"iterate", file, "--steps", count(state)};
  words.insert(words.end(), flags.begin(), flags.end());
  const Node output = run(state, words);
  if (const Node* radius = output.find("radius"))
    state.counters["radius"] = std::strtod(radius->text.c_str(), nullptr);
}

void check_to_the_end(benchmark::State& state, Words flags, const std::string& file = reference()) {
  flags.insert(flags.begin(), {"check", file, "--steps", count(state)});
  const Node output = run(state, flags);
  for (const Node& result : output.require("results", "").items) {
    const Node* covered = result.find("range")->find("n");
    if (covered == nullptr || covered->items[1].text != count(state))
      state.SkipWithError("a range is short");
  }
}

void search(benchmark::State& state, const char* jobs) {
  run(state, {"search", "--claim", "lemma7", "--cases", count(state), "--jobs", jobs});
}

// As large as the largest such problem of Maros and Meszaros, and dense.
void solve_singular(benchmark::State& state) {
  const test::PlantedProgram planted =
      test::plant_program(static_cast<std::size_t>(state.range(0)), 77, 1);
  std::ofstream(scratch("planted.qps")) << planted.qps;
  const Node output = run(state, {"solve", scratch("planted.qps")});
  for (std::size_t j = 0; j < planted.x.size(); ++j) {
    if (output.require("x", "").items.at(j).text != std::to_string(planted.x[j]))
      state.SkipWithError("the solution is not the planted one");
  }
}

void exactly(benchmark::State& state) { iterate(state, reference(), {"--arith", "exact"}); }

// Each term is asked for in turn, so no leap is taken.
void exact_by_steps(benchmark::State& state) {
  XuModel model(read_document(reference()));
  for ([[maybe_unused]] auto round : state) {
    ExactOrbit orbit(model.orbits().recurrence(), {}, 0);
    for (std::int64_t n = 0; n <= state.range(0); ++n) orbit.reach(n);
    for (const Fraction& entry : orbit.at(0, state.range(0)))
      benchmark::DoNotOptimize(entry.to_string());
  }
}

void verify_lemmas(benchmark::State& state) {
  const Report report = check(Instance::from_file(reference()), {},
                              {.ids = {"lemma4", "lemma5", "lemma7"}, .steps = state.range(0)});
  std::ofstream(scratch("lemmas.json")) << certificate(report, {}, {.whole_ranges = true});
  const Node output = run(state, {"verify", scratch("lemmas.json")});
  const std::vector<Node>& results = output.require("results", "").items;
  const auto is_whole = [&](const Node& result) -> bool {
    return result.find("detail")->text.find(".." + count(state)) != std::string::npos;
  };
  if (std::ranges::count_if(results, is_whole) != std::ssize(report.results))
    state.SkipWithError("a range is short");
}

void certify_default(benchmark::State& state) {
  const Node output = run(state, {"check", reference(), "--certificate", scratch("default.json")});
  const auto is_decided = [](const Node& result) -> bool {
    const std::string& verdict = result.find("verdict")->text;
    return verdict == "proved" || verdict == "checked" || verdict == "refuted";
  };
  state.counters["percent"] =
      100.0 *
      static_cast<double>(
          read_document(scratch("default.json")).require("results", "").items.size()) /
      static_cast<double>(std::ranges::count_if(output.require("results", "").items, is_decided));
}

// One statement may run out of its default budget here, which makes the exit code 3.
void check_generated(benchmark::State& state) {
  std::ofstream(scratch("generated.qps"))
      << generated_program(static_cast<int>(state.range(0)), 200);
  const Node output = run(state, {"check", scratch("generated.qps")}, 3);
  const auto is_undecided = [](const Node& result) -> bool {
    return result.find("verdict")->text == "undecided";
  };
  state.counters["undecided"] =
      static_cast<double>(std::ranges::count_if(output.require("results", "").items, is_undecided));
}

template <class Body>
void add(const std::string& name, const std::vector<std::int64_t>& sizes, int rounds, Body body) {
  benchmark::internal::Benchmark* added =
      benchmark::RegisterBenchmark(name.c_str(), body)->Iterations(rounds)->UseRealTime();
  for (const std::int64_t size : sizes) added->Arg(size);
}

}  // namespace

void add_commands() {
  using benchmark::State;
  add("iterate", {10'000'000, 100'000'000}, 2, [](State& state) {
    iterate(state, reference(), {"--arith", "ball"});
  });
  for (const int d : {8, 16, 32, dense::dimension}) {
    add("iterate_dense" + std::to_string(d), {1'000'000}, 2,
        [d](State& state) { iterate(state, dense_instance(d), {}); });
  }
  for (const char* bits : {"106", "256", "4096"}) {
    add(std::string("iterate_bits") + bits, {100'000}, 1, [bits](State& state) {
      iterate(state, reference(), {"--precision", bits});
    });
  }
  add("check_residual", {10'000'000, 100'000'000}, 2, [](State& state) {
    check_to_the_end(state, {"--claims", residual_claim()});
  });
  add("check_lemmas", {1'000'000, 10'000'000}, 1, [](State& state) {
    check_to_the_end(state, {"--claim", "lemma4", "--claim", "lemma5", "--claim", "lemma7"});
  });
  add("iterate_scheme", {5'000'000, 50'000'000}, 2,
      [](State& state) { iterate(state, paper("xu"), {}); });
  add("check_scheme", {1'000'000, 10'000'000}, 2, [](State& state) {
    check_to_the_end(state, {"--claim", "residual"}, paper("krasnoselskii-mann"));
  });
  add("check_momentum", {1000}, 1,
      [](State& state) { check_to_the_end(state, {}, paper("accelerated-proximal-point")); });
  add("check_default", {1}, 3, [](State& state) { run(state, {"check", reference()}); });
  add("solve_singular", {133}, 1, solve_singular);
  add("start_up", {1}, 20, [](State& state) { iterate(state, reference(), {}); });
  add("list", {1}, 20, [](State& state) { run(state, {"list"}); });
  add("search_one_job", {10'000}, 1, [](State& state) { search(state, "1"); });
  add("search_two_jobs", {10'000}, 1, [](State& state) { search(state, "2"); });
  // Last, since they grow this process, and a child's peak memory starts from that.
  add("iterate_exact", {500, 3000, 12'000}, 3, exactly);
  add("iterate_exact", {100'000, 1'000'000}, 1, exactly);
  add("certify_default", {1}, 1, certify_default);
  for (const std::string name : {"DUAL4", "DUALC5"}) {
    const std::string path = RATECHECK_ROOT "/../shared/qps/" + name + ".QPS";
    if (std::filesystem::exists(path))
      add("check_" + name, {1}, 2, [path](State& state) { run(state, {"check", path}); });
  }
  add("check_generated", {150}, 1, check_generated);
  add("exact_by_steps", {12'000, 100'000}, 1, exact_by_steps);
  add("verify_lemmas", {100'000}, 2, verify_lemmas);
}

}  // namespace ratecheck::bench
