#include "check/checker.hpp"
#include "claim/catalog.hpp"
#include "number/instruction_set.hpp"
#include "support/seeded.hpp"
#include "support/support.hpp"
#include "theory/xu/model.hpp"

namespace ratecheck::test {
namespace {

// True and false claims that use every instruction of a tape.
TEST(Tape, AgreesWithTheEvaluatorOnEveryInstructionSet) {
  std::string text;
  int count = 0;
  for (const char* show :
       {"residual(n) <= 3/(n+1)", "norm(x(n+1) - p) <= norm(x(n) - p)",
        "dot(u - A*T(n+1, x(n)), x(n)) < 1 - n/50", "if(x(n)[0] > 0, sqrt(n + 1), -n^2) != 6",
        "sum(i, n, n + 3, alpha(i)*abs(x(i)[0])) >= min(1/(n+1)^2, 1/9)",
        "all(i in 0..l - 1, norm(T(i, x(n)) - p) <= norm(x(n) - p)) and not (n>70 and u == x(n))",
        "prod(i, 1, 3, 1 - alpha(n+i)) > max(norm(x(n))/(1 + norm(x(n))), 1/2) or n < 40"}) {
    for (const char* assume : {"", "assume = ['norm(x(n)) > 1/7']\n"}) {
      text += "[[claim]]\nid = 'c" + std::to_string(count++) + "'\nfor = ['n >= 2']\n" + assume +
              "show = '" + show + "'\n";
    }
  }
  const Claims claims = Claims::from_text(text);
  const std::vector<const Claim*> chosen = choose_claims({}, Access::file(claims).claims);
  std::map<Verdict, int> seen;
  EXPECT_TRUE(seeded(25, [&] {
    const Instance instance = *instances();
    const auto verdicts = [&](bool use_tapes) {
      XuModel model(Access::document(instance));
      std::vector<std::string> all;
      for (const Result& result :
           check_claims(model, chosen,
                        {.options = {.steps = 90, .precision = 320}, .use_tapes = use_tapes})) {
        ++seen[result.verdict];
        RC_PRE(result.verdict != Verdict::undecided);
        all.push_back(result.id + to_string(result.verdict) + witness_of(result, "n") +
                      range_of(result, "n") + std::to_string(result.points));
      }
      return all;
    };
    const std::vector<std::string> expected = verdicts(false);
    for (const InstructionSet set : supported_instruction_sets()) {
      choose_instruction_set(set);
      RC_ASSERT(verdicts(true) == expected);
    }
  }));
  EXPECT_GT(seen[Verdict::checked], 100);
  EXPECT_GT(seen[Verdict::refuted], 100);
}

}  // namespace
}  // namespace ratecheck::test
