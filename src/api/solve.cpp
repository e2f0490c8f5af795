#include "ratecheck/solve.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "check/quantities.hpp"
#include "number/arithmetic.hpp"
#include "number/format.hpp"
#include "number/obstacles.hpp"
#include "theory/xu/convexity.hpp"
#include "theory/xu/labels.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

constexpr int digits = 25;

std::vector<std::string> texts_of(const ExactVector& vector) {
  std::vector<std::string> texts;
  for (const Fraction& entry : vector) texts.push_back(entry.to_string());
  return texts;
}

// An equation keeps the sign of its row, and gives the multiplier a sign instead.
ActiveConstraint describe(const Multiplier& part, const FaceLabel& label) {
  const Fraction sign = label.negated ? -1 : 1;
  const Fraction turn = label.is_equation ? sign : 1;
  const char* inequality = label.negated ? ">=" : "<=";
  return {part.map,
          label.name,
          label.is_equation ? "=" : inequality,
          (sign * part.face.offset).to_string(),
          (turn * part.value).to_string(),
          texts_of(turn * part.face.normal),
          (turn * part.face.offset).to_string()};
}

const Solution& solution_of(XuModel& model) {
  try {
    return model.solution();
  } catch (const Unavailable& lack) {
    fail(Place{model.document().place.file},
         std::string("there is no way to find ") + lack.what() +
             "; list its maps one by one if it is their common fixed points that you mean");
  }
}

// |x* - decimals| <= |x* - x| + |x - decimals|
void round_to_decimals(const Solution& solution, Optimum& optimum) {
  RealVector errors;
  for (std::size_t i = 0; i < solution.x.size(); ++i) {
    optimum.x[i] = decimal(Ball(solution.x[i]), digits, Rounding::nearest);
    errors.push_back(Real(solution.x[i]) - from_decimal(optimum.x[i]));
  }
  optimum.radius = decimal((norm(errors) + solution.radius).ball(), 3, Rounding::up);
}

}  // namespace

Optimum solve(const Instance& instance) {
  const LibraryCall call;
  Node document = Access::document(instance);
  require_known_keys(document);
  if (!read_given(document).has_iteration)
    fail(Place{document.place.file}, "the file has no problem to solve; add A, u and a map");
  // No orbit is reported here, so even the A of an instance file may give way to an equal problem.
  make_strongly_positive(document);
  XuModel model(std::move(document));
  const Problem& problem = model.iteration().problem;
  const Labels labels = read_labels(model.document(), problem);
  const Solution& solution = solution_of(model);
  const ArithmeticScope scope(with_bits(256));
  Optimum optimum{labels.columns, texts_of(solution.x), "0", solution.radius == 0, labels.maximise};
  optimum.penalty = labels.penalty.to_string();
  if (!optimum.exact) round_to_decimals(solution, optimum);
  const Fraction sign = labels.maximise ? -1 : 1;
  const Fraction reached = labels.constant + sign * problem.objective(solution.x);
  optimum.objective =
      to_number(optimum.exact ? Real(reached)
                              : Real(hull(Ball(reached), Ball(reached - sign * solution.gap))),
                digits);
  if (!solution.multiplier_bound) return optimum;
  optimum.multipliers.emplace();
  for (const Multiplier& part : solution.multipliers)
    optimum.multipliers->push_back(describe(part, label_of(part, problem, labels)));
  return optimum;
}

}  // namespace ratecheck
