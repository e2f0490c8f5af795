// What kind of thing each variable of a claim is, so that no reader takes an integer for a real.
#pragma once

#include "claim/program.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

// As eps, eps1 or lambda_0 does.
bool sounds_real(const std::string& name);

// Those of `for`, then the inner ones of the conclusion, and of a user's assumptions.
std::vector<ClaimVariable> variables_of(const Claim& claim, const Program& program,
                                        const Given& given);
// The same as far as the text shows it, where there is no instance.
std::vector<ClaimVariable> variables_of(const Claim& claim);

std::string name_of(ClaimVariable::Kind kind);
// "integers k, n; real t". Empty if none is an integer or a real.
std::string kinds_of(const std::vector<ClaimVariable>& variables);
// "k = 0, f(j) = j + 1"
std::string pins_of(const std::vector<ClaimVariable>& variables);

// One for each integer variable with a name that mathematicians give to reals.
std::vector<std::string> integer_warnings(const Claim& claim);
std::vector<std::string> integer_warnings(const Scheme& scheme);

}  // namespace ratecheck
