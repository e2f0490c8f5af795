#include "generate/parts.hpp"
#include "number/arithmetic.hpp"
#include "number/instruction_set.hpp"
#include "support/oracle.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::test {
namespace {

bool contains(const VectorBall& ball, const ExactVector& x) {
  Fraction square = 0;
  for (std::size_t i = 0; i < x.size(); ++i)
    square += power(ball.midpoint[i].to_fraction() - x[i], 2);
  return square <= power(ball.radius.to_fraction(), 2);
}

// The same instance in other units. Its orbit is the old one times the factor.
void rescale(Node& node, const Fraction& factor, bool is_length = false) {
  for (Node& item : node.items) {
    const bool length =
        is_length ||
        (node.key != "steps" && std::set<std::string>{"u", "x0", "p", "offset", "lower", "upper",
                                                      "shift", "center", "radius", "points"}
                                    .contains(item.key));
    if (length && item.kind == Node::Kind::text && !item.text.ends_with("inf"))
      item.text = (Fraction(read_numeral(item.text, {})) * factor).to_string();
    rescale(item, factor, length);
  }
  std::erase_if(node.items,
                [](const Node& item) { return item.key == "K" || item.key == "rates"; });
}

TEST(Orbit, KnownIteratesOfTheReferenceInstance) {
  const Instance reference = Instance::from_file(example("reference"));
  EXPECT_EQ(iterate(reference, {1, true}).x, (std::vector<std::string>{"0", "5/6", "13/6"}));
  EXPECT_EQ(
      iterate(reference, {5, true}).x,
      (std::vector<std::string>{"340639/1008000", "36333347/54432000", "112899499/54432000"}));
  EXPECT_NEAR(std::stod(iterate(reference, {1000, false, 128}).x[0]), -0.276013119729, 5e-13);
}

TEST(Orbit, ExactOrbitAgreesWithThePlainMethod) {
  EXPECT_TRUE(seeded(100, [] {
    const Instance instance = *instances();
    RC_PRE(is_rational(instance));
    XuModel model(Access::document(instance));
    Oracle oracle(model.filled_document());
    for (const long n : {20, 3}) {
      const ExactVector x = model.orbits().exactly(n);
      for (std::size_t i = 0; i < x.size(); ++i)
        RC_ASSERT(parse_rational(x[i].to_string()) == oracle.x(n)[i]);
    }
  }));
}

TEST(Orbit, BallsContainTheExactOrbitInEveryTier) {
  for (const InstructionSet set : supported_instruction_sets()) {
    choose_instruction_set(set);
    int finite_in_hardware = 0;
    EXPECT_TRUE(seeded(150, [&] {
      const Instance instance = *instances();
      RC_PRE(is_rational(instance));
      Node document = Access::document(instance);
      const long exponent =
          *rc::gen::element(0, 0, 0, -1070, -1030, -520, -400, 190, 199, 1020, 1100);
      rescale(document, power_of_two(exponent) / 3);
      XuModel model(document);
      const long n = *rc::gen::element(1, 2, 7, 60, 520);
      const ExactVector x = model.orbits().exactly(n);
      for (const long bits : {2, 5, 24, 53, 106, 200}) {
        const VectorBall ball = model.orbits().enclosure(n, bits);
        const bool in_hardware = bits == 53 || bits == 106;
        RC_ASSERT(ball.radius.is_finite() || in_hardware || bits < 24);
        if (!ball.radius.is_finite()) continue;
        finite_in_hardware += in_hardware ? 1 : 0;
        RC_ASSERT(contains(ball, x));
      }
    })) << name_of(set);
    EXPECT_GT(finite_in_hardware, 150) << name_of(set);
  }
}

// Where there is no exact orbit, a ball at 1000 bits stands in for it.
TEST(Orbit, IrrationalOrbitsAgreeAcrossTiers) {
  for (const InstructionSet set : supported_instruction_sets()) {
    choose_instruction_set(set);
    for (const char* fixed :
         {"[[map]]\ntype = 'ball'", "[steps]\nfamily = 'power'\nexponent = '2/3'"}) {
      EXPECT_TRUE(seeded(20, [&] {
        Node document = Access::document(*instances("", {.fixed = Instance::from_text(fixed)}));
        rescale(document, power_of_two(*rc::gen::element(0, 0, -530, -600, 150)));
        XuModel model(document);
        const VectorBall sharp = model.orbits().enclosure(40, 1000);
        ExactVector x;
        for (const Ball& entry : sharp.midpoint) x.push_back(entry.to_fraction());
        for (const long bits : {30, 53, 106}) {
          VectorBall ball = model.orbits().enclosure(40, bits);
          RC_PRE(ball.radius.is_finite());
          ball.radius = (ball.radius + sharp.radius).upper();
          RC_ASSERT(contains(ball, x));
        }
      })) << name_of(set);
    }
  }
}

TEST(Orbit, DenseMatrixInHighDimensionStaysEnclosed) {
  constexpr long d = 37;
  ExactMatrix A = ExactMatrix::scaled_identity(d, 1);
  ExactVector u(d);
  for (long i = 0; i < d; ++i) {
    u[i] = Fraction(i - 9, 7);
    for (long j = 0; j < d; ++j) A[i][j] += Fraction((i * j) % 5 - 2, 300);
  }
  const Node mirror = table_of(
      "map", {entry("type", std::string("affine")), entry("matrix", ratecheck::reflection(u))});
  const Node plane =
      table_of("map", {entry("type", std::string("halfspace")), entry("normal", ExactVector(d, 1)),
                       entry("offset", Fraction(1))});
  for (const InstructionSet set : supported_instruction_sets()) {
    choose_instruction_set(set);
    XuModel model(table_of(
        "", {entry("A", A), entry("u", u), entry("x0", u), list_of("map", {mirror, plane})}));
    for (const long bits : {53, 106}) {
      const VectorBall ball = model.orbits().enclosure(70, bits);
      EXPECT_LT(ball.radius.upper_double(), bits == 53 ? 1e-9 : 1e-23);
      EXPECT_TRUE(contains(ball, model.orbits().exactly(70))) << name_of(set);
    }
  }
}

TEST(Orbit, PrintedDecimalsAreWithinThePrintedRadius) {
  const Instance reference = Instance::from_file(example("reference"));
  Oracle oracle(read_document(example("reference")));
  for (const long bits : {2, 8, 53, 106, 300}) {
    const Iterate ball = iterate(reference, {40, false, bits});
    Oracle::Point centre;
    for (const std::string& entry : ball.x) centre.push_back(parse_rational(entry));
    EXPECT_LE(Oracle::squared_distance(centre, oracle.x(40)),
              parse_rational(ball.radius) * parse_rational(ball.radius))
        << bits;
  }
}

TEST(Orbit, RotationDoesNotWrap) {
  EXPECT_LT(std::stod(iterate(Instance::from_file(example("rotation")), {1'000'000}).radius), 1e-7);
  EXPECT_LT(std::stod(iterate(Instance::from_file(example("rotation")), {5'000, false, 64}).radius),
            1e-12);
}

TEST(Orbit, ExactArithmeticSaysWhyItCannotRun) {
  EXPECT_TRUE(mentions(error_of([] {
                         iterate(Instance::from_file(example("bauschke")), {50, true});
                       }),
                       {"ball of T_1", "irrational", "--arith ball"}));
  const Instance power = Instance::from_text(
      "A = 1\nu = [1]\n[[map]]\ntype = 'identity'\n[steps]\nfamily = 'power'\nexponent = 0.5");
  EXPECT_TRUE(mentions(error_of([&] { iterate(power, {5, true}); }), {"alpha(1)", "rational"}));
  // (3, 4) projects to (3/5, 4/5), and x(1) is half of that.
  const std::string rational =
      "A = 1\nu = [0, 0]\nx0 = [3, 4]\n[[map]]\ntype = 'ball'\ncenter = [0, 0]\nradius = 1";
  EXPECT_EQ(iterate(Instance::from_text(rational), {1, true}).x,
            (std::vector<std::string>{"3/10", "2/5"}));
}

TEST(Orbit, MemoryOfATrajectoryIsBounded) {
  const auto token = std::make_shared<int>();
  using State = std::pair<std::int64_t, std::shared_ptr<int>>;
  Trajectory<State> squares(
      {0, token},
      [](const State& s, std::int64_t n) {
        return State{s.first + 2 * n + 1, s.second};
      },
      1 << 16, [](const State& /*state*/) -> std::size_t { return 0; });
  for (const std::int64_t n : {200'000, 17, 150'001, 199'999}) {
    EXPECT_EQ(squares.at(n)->first, n * n);
    EXPECT_LT(token.use_count(), 500);
  }
}

}  // namespace
}  // namespace ratecheck::test
