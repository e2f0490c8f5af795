// Instances of a user's scheme, from its `let` alone. Its own example plays no part.
#pragma once

#include "search/generator.hpp"

namespace ratecheck {

// `fixed` may give `norm`, `dim`, [at] and some of [values]. `claim` may be null.
GeneratorPointer scheme_generator(const Claim* claim, std::shared_ptr<const Scheme> scheme,
                                  const Node& fixed);

}  // namespace ratecheck
