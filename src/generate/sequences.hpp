// Sequences as formulas whose bounds and rates can be proved for all n.
#pragma once

#include "generate/numbers.hpp"

namespace ratecheck {

// Constant, or tending to an end or an inner point, or alternating; and perhaps with a head.
Node draw_sequence(Chooser& choose, const std::string& name, const Leeway& leeway);

// `bound` is a formula in n for the norm of its terms.
Node draw_vector_sequence(Chooser& choose, const std::string& name, const std::string& bound,
                          std::size_t dimension);

}  // namespace ratecheck
