#include "ratecheck/check.hpp"

#include "api/access.hpp"
#include "check/checker.hpp"
#include "claim/catalog.hpp"

namespace ratecheck {

Report check(const Instance& instance, const Claims& claims, const CheckOptions& options) {
  require_sound_options(options);
  const std::vector<const Claim*> chosen = choose_claims(options.ids, Access::file(claims).claims);
  Model model(Access::document(instance), formula_range_for(options.steps));
  for (const std::string& pin : options.at) model.given().pin(pin);
  return make_report(model, chosen, {options});
}

std::string version() { return RATECHECK_VERSION; }

}  // namespace ratecheck
