// Lets the evaluator run an inner `all` or `settled` on a tape.
#pragma once

#include "eval/evaluator.hpp"
#include "instance/model.hpp"

namespace ratecheck {

Evaluator::Scanner tape_scanner(Model& model, Evaluator& evaluator);

}  // namespace ratecheck
