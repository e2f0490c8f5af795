#include "support/oracle.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::test {
namespace {

TEST(Metastability, TheLeastWindowAgreesWithComparingAllPairs) {
  int positive = 0;
  EXPECT_TRUE(seeded(60, [&] {
    const Instance instance =
        *instances("", {.fixed = Instance::from_text("gamma = 1\ndim = " +
                                                     std::to_string(*rc::gen::element(1, 2)))});
    RC_PRE(is_rational(instance));
    const long k = *rc::gen::element(0, 1, 3);
    const long slope = *rc::gen::element(0, 1, 2);
    const long bump = *rc::gen::element(0, 3, 20);
    const auto f = [&](long j) { return slope * j + (j % 3 == 0 ? bump : 0); };  // not monotone
    Oracle oracle(Access::document(instance));
    long least = 0;
    for (long end = f(0);; end = std::max(end, f(++least))) {
      RC_PRE(end < 45);
      bool small = true;
      for (long i = least; small && i <= end; ++i) {
        for (long j = end; small && j > i; --j)
          small = Oracle::squared_distance(oracle.x(i), oracle.x(j)) * (k + 1) * (k + 1) <= 1;
      }
      if (small) break;
    }
    positive += least > 0 ? 1 : 0;
    const std::string pin = "f(j)=" + std::to_string(slope) + "*j + if(mod(j, 3) == 0, " +
                            std::to_string(bump) + ", 0)";
    RC_ASSERT(value_of(text_of(instance), "metastable(f, 1/" + std::to_string(k + 1) + ")",
                       {pin}) == std::to_string(least));
  }));
  EXPECT_GT(positive, 15);
}

// x(n) is 1/(n+1) at even n and 0 at odd n. So the diameter from N = 99 is exactly 1/101.
TEST(Metastability, LongWindowsAndTies) {
  EXPECT_EQ(value_of(reflection, "metastable(f, 1/101)", {"f(j)=500000"}), "99");
  EXPECT_EQ(value_of(reflection, "metastable(f, 1/101 - 1e-60)", {"f(j)=500000"}), "101");
  EXPECT_EQ(value_of(reflection, "metastable(f, 0)", {"f(j)=0"}), "0");
}

TEST(Metastability, ThePartsOfOmegaFollowThePaper) {
  // K = bA = bU = bp = gamma = 1: E = 2^8 3^3 (2 + 4) (k+1)^4.
  EXPECT_EQ(value_of(reflection, "[E(0), E(1), k0(1), Km(1), Ktilde]"), "41472, 663552, 15, 96, 2");
  // sigma(0, 1) = sigma2(1 + 3 + 1), and the harmonic series first reaches 5 after 83 terms.
  EXPECT_EQ(value_of(reflection, "[sigma(0, 1), eta(0, 1, f)]", {"f(j)=j"}), "82, 1992");
  // With f = 2: eta(3, ., f) = 24 * 4 * 3.
  EXPECT_EQ(value_of(reflection, "[h(0, f, 0), h(0, f, 9)]", {"f(j)=2"}), "289, 2401");
  EXPECT_EQ(value_of(contents_of(example("errata/theorem3")), "OmegaStar(0, f)"), "1");
}

TEST(Metastability, OmegaIsBoundedBelowAndShownAsATower) {
  const Instance instance = Instance::from_text(reflection);
  const Evaluation omega = evaluate(instance, "Omega(0, f)", {.at = {"f(j)=2*j + 1"}});
  EXPECT_EQ(omega.entries.at(0).upper, "inf");
  EXPECT_TRUE(mentions(omega.note, {"2^^41472"}));
  const Result result =
      check(instance, {}, {.ids = {"theorem5-fixed"}, .at = {"k=9", "f(j)=j^2"}}).results.at(0);
  EXPECT_EQ(result.verdict, Verdict::proved);
  EXPECT_EQ(witness_of(result, "N"), "0");  // f(0) = 0 leaves one point in the window
  EXPECT_TRUE(mentions(result.notes.at(0), {"at least", "2^"}));
}

TEST(Limit, IsCheckedOrUnreachedButNeverProvedOrRefuted) {
  const Result near = check(Instance::from_text(reflection), {},
                            {.ids = {"theorem1"}, .at = {"k=19"}, .steps = 1000})
                          .results.at(0);
  EXPECT_EQ(near.verdict, Verdict::checked);
  EXPECT_EQ(range_of(near, "n"), "19..1000");
  EXPECT_TRUE(mentions(near.notes.at(0), {"n = 1000", "at most 0.000999"}));
  EXPECT_EQ(check_claim(reflection, "limit = 'x(n) - [5]'").verdict, Verdict::unreached);
  EXPECT_EQ(check_claim(reflection, "limit = 'x(n)'", {.at = {"k=0", "n=5"}}).verdict,
            Verdict::checked);
}

// The example of the multipliers: the bound on N is 1, so x* = 0 is no witness, but 1/2 is.
TEST(Existence, AFailedCandidateGivesWayToAnother) {
  const Instance half_line = Instance::from_text(
      "A = 1\nu = [1]\np = [0]\nK = 1\n[[map]]\ntype = 'halfspace'\nnormal = [1]\noffset = 0");
  const Result tight =
      check(half_line, {}, {.ids = {"prop15"}, .at = {"k=2", "f(j)=0"}}).results.at(0);
  EXPECT_EQ(tight.verdict, Verdict::checked);
  EXPECT_EQ(witness_of(tight, "N"), "1");
  // The best y is 1/2, with objective -3/8, so z needs z^2/2 - z < -1/24.
  const Rational z = parse_rational(witness_of(tight, "z"));
  EXPECT_LT(z * z / 2 - z, Rational(-1) / 24);
  const Result roomy =
      check(half_line, {}, {.ids = {"prop18"}, .at = {"k=2", "f(j)=0"}}).results.at(0);
  EXPECT_EQ(roomy.verdict, Verdict::proved);
  EXPECT_EQ(witness_of(roomy, "N") + " " + witness_of(roomy, "z"), "3 0");  // C = 1
}

}  // namespace
}  // namespace ratecheck::test
