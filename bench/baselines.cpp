// What one would write without ratecheck. Every loop is for examples/reference.toml, except the
// dense one. The argument is the number of steps.
#include <benchmark/benchmark.h>
#include <gmpxx.h>

#include <array>

#include "claim/catalog.hpp"
#include "dense.hpp"
#include "number/ball.hpp"
#include "ratecheck/rational.hpp"
#include "search/chain.hpp"
#include "support/oracle.hpp"
#include "text/document_writer.hpp"
#include "theories/models.hpp"

namespace ratecheck::bench {
namespace {

double positive_part(double a) { return a > 0 ? a : 0; }
Ball positive_part(const Ball& a) { return max(a, Ball()); }
template <class Exact>
Exact positive_part(const Exact& a) {
  return a > 0 ? a : Exact(0);
}

template <class Number>
Number whole(long n) {
  return Number(n);
}

template <class Number>
void reference_loop(benchmark::State& state) {
  const auto N = whole<Number>;
  const Number one = N(1), two = N(2), three = N(3), four = N(4);
  const Number half = one / two, quarter = one / four, three_halves = three / two,
               ninth = one / N(9), twenty_fifth = one / N(25);
  for ([[maybe_unused]] auto round : state) {
    Number x = one, y = one, z = one;
    for (long n = 1; n <= state.range(0); ++n) {
      if (n % 2 == 0) {
        const Number t = positive_part(Number(x + two * y + two * z - one)) * ninth;
        x = x - t, y = y - two * t, z = z - two * t;
      } else {
        const Number t = positive_part(Number(three * x - four * y + one)) * twenty_fifth;
        x = x - three * t, y = y + four * t;
      }
      const Number alpha = two / N(n + 2);
      const Number gx = two * x + half * y - one;
      const Number gy = half * x + three_halves * y + quarter * z - two;
      const Number gz = quarter * y + z - three;
      x = x - alpha * gx, y = y - alpha * gy, z = z - alpha * gz;
    }
    Number sum = x + y + z;
    benchmark::DoNotOptimize(sum);
  }
}

void dense_loop(benchmark::State& state) {
  constexpr int d = dense::dimension;
  std::array<std::array<double, d>, d> A{};
  std::array<std::array<double, d>, 2> normal{};
  std::array<double, 2> length{};
  std::array<double, d> u{};
  for (int i = 0; i < d; ++i) {
    for (int j = 0; j < d; ++j) A[i][j] = dense::A(i, j) / 1000.0;
    for (int map = 0; map < 2; ++map)
      normal[map][i] = dense::normal(map, i), length[map] += normal[map][i] * normal[map][i];
    u[i] = dense::u(i);
  }
  for ([[maybe_unused]] auto round : state) {
    std::array<double, d> x{};
    std::array<double, d> y{};
    for (long n = 1; n <= state.range(0); ++n) {
      double slack = -1;
      for (int i = 0; i < d; ++i) slack += normal[n % 2][i] * x[i];
      const double t = positive_part(slack) / length[n % 2];
      for (int i = 0; i < d; ++i) y[i] = x[i] - t * normal[n % 2][i];
      const double alpha = 1.0 / static_cast<double>(n + 1);
      for (int i = 0; i < d; ++i) {
        double gradient = -u[i];
        for (int j = 0; j < d; ++j) gradient += A[i][j] * y[j];
        x[i] = y[i] - alpha * gradient;
      }
    }
    benchmark::DoNotOptimize(x);
  }
}

// The residuals of generated cases in cpp_rational. It stops at a fifth of the steps that a search
// takes, and later steps cost more, so the time is a lower bound.
void rational_cases(benchmark::State& state) {
  const Claim* claim = choose_claims({"lemma7"}, {}).front();
  const Experiment experiment(claim, generator_for(claim, nullptr, Node()));
  std::vector<Node> cases;
  for (std::int64_t chain = 0; static_cast<std::int64_t>(cases.size()) < state.range(0); ++chain) {
    const ChainOutcome first = run_chain(experiment, {1, chain, 1}, [] { return false; });
    const Node instance = experiment.confirmed(*first.best).instance;
    const std::string text = to_toml_text(instance);
    if (text.find("ball") == std::string::npos && text.find("power") == std::string::npos)
      cases.push_back(instance);
  }
  for ([[maybe_unused]] auto round : state) {
    for (const Node& instance : cases) {
      test::Oracle oracle(instance);
      for (long n = 0; n <= Depth().steps / 5; ++n)
        benchmark::DoNotOptimize(test::Oracle::squared_distance(oracle.x(n), oracle.x(0)));
    }
  }
}

BENCHMARK(reference_loop<double>)->Name("plain")->Arg(100'000'000)->Iterations(2);
BENCHMARK(dense_loop)->Name("plain_dense")->Arg(1'000'000)->Iterations(1);
BENCHMARK(reference_loop<Ball>)->Name("arb_by_coordinate")->Arg(100'000)->Iterations(1);
BENCHMARK(reference_loop<mpq_class>)->Name("mpq")->Arg(500)->Arg(3000)->Iterations(1);
BENCHMARK(reference_loop<Rational>)->Name("cpp_rational")->Arg(500)->Iterations(1);
BENCHMARK(rational_cases)->Name("cpp_rational_cases")->Arg(200)->Iterations(1);

}  // namespace
}  // namespace ratecheck::bench
