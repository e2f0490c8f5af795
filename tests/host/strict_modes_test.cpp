#include "host/strict_modes.hpp"

#include <sstream>

#include "ratecheck/certificate.hpp"
#include "ratecheck/property.hpp"
#include "ratecheck/rates.hpp"
#include "ratecheck/rational.hpp"
#include "ratecheck/search.hpp"
#include "ratecheck/solve.hpp"
#include "support/support.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace ratecheck::test {
namespace {

// The register that holds the modes of double arithmetic.
#if defined(__x86_64__)
constexpr std::uint64_t flush_bits = 0x8040;  // FTZ and DAZ
std::uint64_t control_register() { return _mm_getcsr(); }
void set_control_register(std::uint64_t bits) { _mm_setcsr(static_cast<unsigned>(bits)); }
#elif defined(__aarch64__)
constexpr std::uint64_t flush_bits = 1U << 24U;
std::uint64_t control_register() {
  std::uint64_t bits = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}
void set_control_register(std::uint64_t bits) { __asm__ volatile("msr fpcr, %0" : : "r"(bits)); }
#else
constexpr std::uint64_t flush_bits = 0;
std::uint64_t control_register() { return 0; }
void set_control_register(std::uint64_t /*bits*/) {}
#endif

using Snapshot = std::tuple<std::uint64_t, int, int>;
Snapshot snapshot() {
  return {control_register(), std::fegetround(), std::fetestexcept(FE_ALL_EXCEPT)};
}

void flush_subnormals() { set_control_register(control_register() | flush_bits); }

void enable_traps() {
#if defined(__GLIBC__)
  feenableexcept(FE_ALL_EXCEPT);
#endif
}

struct HostHabit {
  const char* name;
  void (*adopt)();
};

class Host : public testing::TestWithParam<HostHabit> {
 protected:
  // Runs `use` as that host, and expects its modes and flags to be the same afterwards.
  template <class Use>
  void as_host(const Use& use) {
    Snapshot after;
    {
      std::fenv_t saved;
      std::fegetenv(&saved);
      const std::unique_ptr<std::fenv_t, int (*)(const std::fenv_t*)> restore(&saved,
                                                                              std::fesetenv);
      std::feclearexcept(FE_ALL_EXCEPT);
      GetParam().adopt();
      own_ = snapshot();
      use();
      after = snapshot();
    }
    EXPECT_EQ(after, own_);
  }

  // A callback that sees the host's modes, and leaves worse ones behind.
  void meddle() {
    ++calls_;
    if (snapshot() != own_) ++strange_calls_;
    std::fesetround(FE_TOWARDZERO);
    flush_subnormals();
    std::feclearexcept(FE_ALL_EXCEPT);
    enable_traps();
  }

  void expect_hosted_calls() {
    EXPECT_GT(calls_.exchange(0), 0);
    EXPECT_EQ(strange_calls_.exchange(0), 0);
  }

  std::function<void(std::int64_t, std::int64_t)> progress_ =
      [this](std::int64_t /*done*/, std::int64_t /*all*/) -> void { meddle(); };
  std::function<void(const Result&)> see_ = [this](const Result& /*result*/) -> void { meddle(); };

 private:
  Snapshot own_;
  std::atomic<int> calls_ = 0;
  std::atomic<int> strange_calls_ = 0;
};

// At n = 1 the claims read 10^-10 <= 10^-20 and 10^200 <= 10^150.
TEST_P(Host, GetsTheRightVerdicts) {
  Report report;
  as_host([&]() -> void {
    report = check(Instance::from_file(example("reflection")),
                   Claims::from_file(source_file("tests/cases/host-rounding.toml")),
                   {.progress = progress_});
  });
  for (const char* id : {"tiny", "huge"}) {
    EXPECT_EQ(result_of(report, id).verdict, Verdict::refuted) << id;
    EXPECT_EQ(witness_of(result_of(report, id), "n"), "1") << id;
  }
  expect_hosted_calls();
}

TEST_P(Host, GetsTheSameNumbersAsAnyOther) {
  const auto numbers = [](const IterateOptions& options) -> std::vector<std::string> {
    const Instance instance = Instance::from_text(reference);
    const Iterate term = iterate(instance, options);
    std::vector<std::string> all = term.x;
    all.push_back(term.radius);
    all.push_back(evaluate(instance, "ln(norm(x(20)))").entries.at(0).lower);
    all.push_back(solve(Instance::from_file(source_file("examples/portfolio.qps"))).x.at(0));
    all.push_back(statements({"lemma7"}).at(0).conclusion);
    all.push_back(parse_rational("1e-320").str());
    return all;
  };
  std::vector<std::string> hosted;
  as_host([&]() -> void {
    hosted = numbers({.steps = 600,
                      .progress = progress_,
                      .each = [this](const Iterate& /*term*/) -> void { meddle(); }});
  });
  EXPECT_EQ(hosted, numbers({.steps = 600}));
  expect_hosted_calls();
}

TEST_P(Host, GetsTheSameRates) {
  const Instance instance = Instance::from_text(reflection);
  RateTable table;
  as_host([&]() -> void { table = rates(instance, {.max_k = 1, .progress = progress_}); });
  EXPECT_EQ(table.rows.at(1).least, rates(instance, {.max_k = 1}).rows.at(1).least);
  expect_hosted_calls();
}

TEST_P(Host, IsWarnedUnderItsOwnModes) {
  const Claims claims = Claims::from_text("[[claim]]\nid = 'one'\nshow = '1 < 2'");
  const Report report = check(Instance::from_text(reflection), claims);
  const std::atomic<bool> stop = true;
  as_host([&]() -> void {
    certificate(report, claims,
                {.warn = [this](const std::string& /*text*/) -> void { meddle(); }, .stop = &stop});
  });
  expect_hosted_calls();
}

TEST_P(Host, SearchesOnSeveralThreads) {
  Report report;
  as_host([&]() -> void {
    report = search(Claims::from_file(source_file("tests/cases/host-rounding.toml")),
                    {.cases = 2, .jobs = 2, .progress = progress_, .on_find = see_});
  });
  for (const Result& result : report.results) EXPECT_EQ(result.verdict, Verdict::refuted);
  expect_hosted_calls();
}

TEST_P(Host, GeneratesAndShrinksTheSameInstances) {
  const auto draw = []() -> std::string {
    std::ostringstream out;
    const rc::Shrinkable<Instance> drawn = instances("lemma7")(rc::Random(7), 60);
    showValue(drawn.value(), out);
    if (const rc::Maybe<rc::Shrinkable<Instance>> simpler = drawn.shrinks().next())
      showValue(simpler->value(), out);
    return out.str();
  };
  std::string hosted;
  as_host([&]() -> void { hosted = draw(); });
  EXPECT_EQ(hosted, draw());
}

// RapidCheck itself computes outside the property, so only the property runs as the host.
TEST_P(Host, ObservesAPropertyUnderItsOwnModes) {
  std::function<void()> property;
  as_host([&]() -> void { property = holds("lemma7", {.observe = see_}); });
  rc::detail::TestParams few;
  few.maxSuccess = 3;
  const rc::detail::TestResult outcome = rc::detail::checkTestable(
      [&]() -> void { as_host(property); }, rc::detail::TestMetadata(), few);
  EXPECT_TRUE(outcome.is<rc::detail::SuccessResult>());
  expect_hosted_calls();
}

TEST_P(Host, KeepsItsModesThroughExceptions) {
  struct Enough {};
  const auto give_up = [this](const Iterate& /*term*/) -> void {
    meddle();
    throw Enough();
  };
  as_host([&]() -> void {
    EXPECT_THROW(Instance::from_text("A = ["), InputError);
    EXPECT_THROW(Claims::from_text("[[claim]]\nid = 1.5e-320"), InputError);
    EXPECT_THROW(check(Instance::from_text("gamma = 2\n" + reference)), InputError);
    EXPECT_THROW(iterate(Instance::from_text(reference), {.steps = 9, .each = give_up}), Enough);
  });
  expect_hosted_calls();
}

TEST_P(Host, LeavesNothingOfItsModesInside) {
  const Snapshot plain{control_register() & flush_bits, FE_TONEAREST, 0};
  const std::function<void()> callback = [this]() -> void { meddle(); };
  Snapshot before;
  Snapshot after;
  as_host([&]() -> void {
    const StrictModes modes;
    before = snapshot();
    modes.hosted(callback)();
    after = snapshot();
  });
  EXPECT_EQ(before, after);
  std::get<0>(before) &= flush_bits;
  EXPECT_EQ(before, plain);
}

INSTANTIATE_TEST_SUITE_P(
    That, Host,
    testing::Values(HostHabit{"Flushes", flush_subnormals}, HostHabit{"Traps", enable_traps},
                    HostHabit{"RoundsUp", []() -> void { std::fesetround(FE_UPWARD); }},
                    HostHabit{"RoundsDown", []() -> void { std::fesetround(FE_DOWNWARD); }},
                    HostHabit{"RoundsToZero", []() -> void { std::fesetround(FE_TOWARDZERO); }},
                    HostHabit{"HasFlagsRaised",
                              []() -> void { std::feraiseexcept(FE_OVERFLOW | FE_INVALID); }}),
    [](const testing::TestParamInfo<HostHabit>& habit) -> std::string { return habit.param.name; });

// The linker may take these from a host that was compiled with -ffinite-math-only.
TEST(HostLinking, NoBoundRestsOnAnInlineTestOfFiniteness) {
  for (const char* folder : {"src/number", "src/orbit", "src/sweep", "src/tape"}) {
    for (const std::filesystem::directory_entry& file :
         std::filesystem::directory_iterator(source_file(folder))) {
      const std::string text = contents_of(file.path());
      for (const char* call : {"std::isfinite(", "std::isnan(", "std::isinf("})
        EXPECT_EQ(text.find(call), std::string::npos) << file.path();
    }
  }
}

}  // namespace
}  // namespace ratecheck::test
