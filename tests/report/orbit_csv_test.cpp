#include "support/pages.hpp"

namespace ratecheck::test {
namespace {

TEST(OrbitCsv, HasEveryTermWithItsRadius) {
  const Scratch scratch;
  const std::string path = scratch.path("orbit.csv");
  program({"iterate", example("reference"), "--steps", "5", "--arith", "exact", "--csv", path});
  EXPECT_TRUE(contents_of(path).starts_with("n,x_0,x_1,x_2,radius\n0,1,1,1,0\n1,0,5/6,13/6,0\n"));
  EXPECT_TRUE(
      contents_of(path).ends_with("\n5,340639/1008000,36333347/54432000,112899499/54432000,0\n"));
  const std::vector<std::string> arguments{"iterate", example("reference"), "--steps", "1000"};
  std::vector<std::string> with_csv = arguments;
  with_csv.insert(with_csv.end(), {"--csv", path});
  EXPECT_EQ(program(with_csv).out, program(arguments).out);
  EXPECT_EQ(count_of(contents_of(path), "\n"), 1002U);
  const std::string rows = contents_of(path);
  EXPECT_NEAR(std::stod(rows.substr(rows.find("\n1000,") + 6)), -0.276013119729, 1e-11);
}

TEST(OrbitCsv, AStopEndsTheStreamAtTheResult) {
  std::atomic<bool> stop = false;
  std::vector<std::int64_t> seen;
  const auto each = [&](const Iterate& term) {
    seen.push_back(term.steps);
    stop = term.steps == 2;
  };
  const Iterate last = iterate(Instance::from_file(example("reference")),
                               {.steps = 99, .stop = &stop, .each = each});
  EXPECT_EQ(seen, (std::vector<std::int64_t>{0, 1, 2}));
  EXPECT_EQ(last.steps, 2);
}

}  // namespace
}  // namespace ratecheck::test
