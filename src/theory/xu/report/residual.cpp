#include "theory/xu/report/residual.hpp"

#include "eval/ladder.hpp"

namespace ratecheck {
namespace {

// The claims are built in, so that no file can change what their names mean. Only their left sides
// are drawn.
Trace trace_of(const std::string& start, const std::string& quantity, XuModel& model,
               std::int64_t last, Work work) {
  const std::string text =
      "[[claim]]\nid = 'plot'\nfor = ['n >= " + start + "']\nshow = '" + quantity + " <= 0'";
  const ClaimFile file = read_claims(parse_document(text, "the plot"), true);
  const Program program = compile(file.claims.front(), Given()).front();
  const Binder& n = program.variables.front().binder;
  Evaluator evaluator(model, program.layout, last, model.margin());
  const ArithmeticScope scope(hardware_tier);
  const Extent extent = evaluator.extent(n, last, true);
  Trace trace;
  if (extent.first <= extent.last) {
    extend(trace, {program.conclusion.get(), {}, n.slot}, model, evaluator,
           extent.first.to_index().value_or(0), last, work);
  }
  return trace;
}

}  // namespace

ResidualCurves residual_curves(XuModel& model, std::int64_t last, Work work) {
  const Trace residual = trace_of("0", "residual(n)", model, last, work);
  ResidualCurves curves{residual.smaller.dots(), {}, residual.stretches};
  if (curves.residual.empty()) return curves;
  for (const char* name : {"harmonic", "C1q", "K"}) {
    if (model.hypothesis(name).status != Hypothesis::Status::proved) return curves;
  }
  curves.envelope = trace_of("envelope_start", "residual_envelope(n)", model,
                             curves.stretches.covered.back().second, work)
                        .smaller.dots();
  return curves;
}

}  // namespace ratecheck
