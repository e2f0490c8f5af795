#include "check/scan.hpp"

#include "sweep/sweep.hpp"

namespace ratecheck {
namespace {

class Scan : public SweepClient {
 public:
  Scan(std::int64_t first, const std::function<bool(std::int64_t)>& doubt)
      : reached(first - 1), doubt_(doubt) {}

  void hold(std::int64_t /*count*/, double /*ratio*/, std::int64_t /*n*/) override {}
  void doubt(std::int64_t n, bool /*fails*/) override { is_finished_ = !doubt_(n); }
  void pass(std::int64_t n) override { reached = n; }
  [[nodiscard]] double tightest_ratio() const override { return HUGE_VAL; }
  [[nodiscard]] bool is_finished() const override { return is_finished_; }
  [[nodiscard]] bool wants_precision() const override { return true; }

  std::int64_t reached;

 private:
  const std::function<bool(std::int64_t)>& doubt_;
  bool is_finished_ = false;
};

}  // namespace

Evaluator::Scanner tape_scanner(Model& model, Evaluator& evaluator) {
  return
      [&model, &evaluator](const Term& condition, Slot slot, std::int64_t first, std::int64_t last,
                           const std::function<bool(std::int64_t)>& doubt) -> std::int64_t {
        Scan scan(first, doubt);
        Tape tape;
        std::optional<Lowered> lowered = lower({}, condition, slot, evaluator, model, tape);
        if (!lowered || first + lowered->least_offset < 0) return scan.reached;
        last = std::min(last, evaluator.reach() - lowered->greatest_offset);
        if (first <= last) sweep(tape, {{&scan, std::move(*lowered), first, last}}, {});
        return scan.reached;
      };
}

}  // namespace ratecheck
