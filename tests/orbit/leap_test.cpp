// The exact orbit by leaps, against plain loops.
#include "claim/claim.hpp"
#include "instance/scheme_model.hpp"
#include "number/budget.hpp"
#include "number/obstacles.hpp"
#include "support/random_schemes.hpp"

namespace ratecheck::test {
namespace {

struct Opened {
  explicit Opened(const std::string& text)
      : document(parse_document(text, "scheme")),
        model(document, read_claim_file(document).scheme) {}

  const Recurrence& recurrence() { return model.orbits().recurrence(); }

  // The terms that the step of this row reads.
  Homogeneous state_before(std::int64_t row) {
    std::vector<ExactVector> entries;
    for (std::int64_t age = 1; age <= recurrence().timetable.depth; ++age) {
      for (std::size_t s = 0; s < recurrence().count(); ++s) {
        for (const Fraction& entry :
             model.orbits().exactly(row - age - recurrence().row_of(s, 0), s))
          entries.push_back({entry});
      }
    }
    Homogeneous state(entries, 0);
    return state;
  }

  // How many of the first steps are found to be affine. Each must give the next state.
  int affine_steps(int count) {
    AffineSteps steps(recurrence(), model.orbits().guide());
    int found = 0;
    for (std::int64_t row = recurrence().timetable.start; count-- > 0; ++row) {
      const std::optional<Homogeneous> step = steps.at(row);
      if (!step) continue;
      const Homogeneous given = step->after(state_before(row));
      const Homogeneous next = state_before(row + 1);
      for (std::size_t i = 0; i < next.outputs(); ++i)
        EXPECT_TRUE(given.numerator(i, 0) / given.denominator() ==
                    next.numerator(i, 0) / next.denominator())
            << "row " << row;
      ++found;
    }
    return found;
  }

  Node document;
  SchemeModel model;
};

// x0 is long, so that leaps begin at once.
std::string scheme_with(const std::string& rule, const std::string& norm = "") {
  return SchemeText{"'T in nonexpansive', 'x0 in space'",
                    "T = {type = 'box', lower = [0, 0], upper = [1, 1]}\nx0 = [3, -2]",
                    "'x(0)' = 'x0*(1 + 1/3^3000)'\n'x(n+1)' = '" + rule + "'",
                    "for = ['n >= 0']\nshow = 'norm(x(n)) >= 0'", norm}
      .text();
}

// Asked for in turn, the terms come from plain steps.
void expect_as_by_steps(const std::string& text, std::int64_t last, Work least_saving = 0) {
  Opened plain(text);
  ExactOrbit steps(plain.recurrence(), {});
  const Work start = work_done();
  for (std::int64_t n = 0; n <= last; ++n) steps.reach(n);
  const Work by_steps = work_done() - start;
  Opened leaping(text);
  ExactOrbit leaps(leaping.recurrence(), leaping.model.orbits().guide());
  const Work middle = work_done();
  leaps.reach(last);
  EXPECT_GE(by_steps, least_saving * (work_done() - middle)) << text;
  for (const std::int64_t n : {last, last - 3, last / 2, last - 100})
    EXPECT_TRUE(leaps.at(0, n) == steps.at(0, n)) << n << "\n" << text;
}

TEST(Leap, EachAffineStepOfARandomSchemeIsItsStep) {
  int found = 0;
  EXPECT_TRUE(seeded(60, [&] { found += Opened(RandomScheme().text("l2")).affine_steps(10); }));
  EXPECT_GT(found, 400);
}

TEST(Leap, AFormulaOfTheOrbitIsAffineInPieces) {
  for (const std::string rule :
       {"[1 - abs(x(n)[1]), max(x(n)[0], 1/(n+2)) - min(x(n)[1], 1/7)/3]",
        "if(x(n)[0] > x(n)[1] and not x(n)[1] <= 1/5, T(x(n)) - x0/(n+2), x0/7 - x(n)/2)",
        "[norm(x(n))/3 - 1, sum(i, 0, 1, (i - 2/3)*x(n)[i])]",
        "[([[1/3, n/(n+1)], [-1, 0]]*T(x(n) + x0/(n + 11)))[1], x(0)[0]/(n+1) - x(n)[0]]"}) {
    EXPECT_EQ(Opened(scheme_with(rule, "l1")).affine_steps(40), 40) << rule;
    expect_as_by_steps(scheme_with(rule, "l1"), 300);
  }
  EXPECT_EQ(Opened(scheme_with("[abs(dot(x0, x(n)))/17, 1/(n+1)]")).affine_steps(40), 40);
}

TEST(Leap, WhatIsNotAffineIsLeftToPlainSteps) {
  for (const std::string rule :
       {"x(n)*floor(x(n)[0])/(n + 7) + x0/2", "[floor(3*x(n)[1])/5, x(n)[0]/2 + 1/(n+1)]"}) {
    // The first step may take x(0) for a constant.
    EXPECT_LE(Opened(scheme_with(rule)).affine_steps(10), 1) << rule;
    expect_as_by_steps(scheme_with(rule), 300);
  }
}

// No ball tells these from a tie: one orbit nears a face geometrically, and one passes it by
// 3^-3000.
TEST(Leap, ExactStepsSettleWhatBallsCannot) {
  expect_as_by_steps(scheme_with("(x(n) + T(x(n)))/2"), 600);
  const std::string passing = scheme_with("if(x(n)[0] > 203, x(n) + [1/3, 0], x(n) + [1, 0])");
  expect_as_by_steps(passing, 500);
  EXPECT_TRUE(Opened(passing).model.orbits().exactly(500)[0] == 303 + 3 / power(Fraction(3), 3000));
}

// The steps have ever more digits, and the terms do not.
TEST(Leap, ItGivesWayWhereItsProductCancels) {
  const std::string text =
      changed(scheme_with("(1 - 1/2^n)*x(n) + T(x(n))/2^n"), "[3, -2]", "[0.5, 0.25]");
  const auto work_for = [&](bool one_by_one) {
    Opened opened(text);
    ExactOrbit orbit(opened.recurrence(), opened.model.orbits().guide());
    const Work start = work_done();
    for (std::int64_t n = one_by_one ? 0 : 6000; n <= 6000; ++n) orbit.reach(n);
    EXPECT_TRUE(orbit.at(0, 6000) == orbit.at(0, 0));
    return work_done() - start;
  };
  EXPECT_LT(work_for(false), 2 * work_for(true));
}

TEST(Leap, ManyThatAreCutOffAtOnceStillEnd) {
  Opened opened(changed(scheme_with("T([[-1, 0], [0, 1]]*x(n) + [1, 0])"), "[3, -2]", "[0.25, 3]"));
  ExactOrbit orbit(opened.recurrence(), opened.model.orbits().guide(), std::size_t{1} << 17);
  const Budget budget(20 * second_of_work);
  for (std::int64_t n = 20'470; n > 0; n -= 256) EXPECT_TRUE(orbit.at(0, n)[1] == 1);
}

TEST(Leap, TheReferenceOrbitIsThatOfItsStepsForLessWork) {
  expect_as_by_steps(contents_of(source_file("proofs-checks/papers/xu.toml")), 12'000, 3);
}

TEST(Leap, ABudgetThatEndsInALeapLosesNothing) {
  const std::string text = scheme_with("T(x0 - x(n))/(n + 2) + x(n)*n/(n + 3)");
  Opened cut_off(text);
  int attempts = 1;
  for (;; ++attempts) {
    try {
      const Budget budget(attempts * millisecond_of_work / 4);
      cut_off.model.orbits().exactly(2000);
      break;
    } catch (const BudgetSpent&) {
      continue;
    }
  }
  EXPECT_GT(attempts, 3);
  EXPECT_TRUE(cut_off.model.orbits().exactly(2000) == Opened(text).model.orbits().exactly(2000));
}

}  // namespace
}  // namespace ratecheck::test
