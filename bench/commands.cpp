// Whole commands, from the start of the process to its end. The argument is the number of steps or
// cases. A command whose output is not the expected one is an error, not a time.
#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "dense.hpp"
#include "support/planted.hpp"
#include "text/document.hpp"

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
Node run(benchmark::State& state, Words words) {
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
    if (status != 0) state.SkipWithError("the command failed");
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
  add("iterate_exact", {500, 3000, 12'000}, 3, [](State& state) {
    iterate(state, reference(), {"--arith", "exact"});
  });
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
}

}  // namespace ratecheck::bench
