#include "ratecheck/check.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "api/stopped.hpp"
#include "check/checker.hpp"
#include "claim/catalog.hpp"
#include "number/obstacles.hpp"
#include "text/document_writer.hpp"
#include "theories/models.hpp"

namespace ratecheck {

Report check(const Instance& instance, const Claims& claims, const CheckOptions& options) {
  const LibraryCall call;
  const Claims& own = Access::claims_on(instance, claims);
  const std::shared_ptr<const Scheme>& scheme = Access::file(own).scheme;
  require_sound_options(options);
  const std::vector<const Claim*> chosen =
      choose_claims(options.ids, Access::claims_for(options.ids, own));
  CheckOptions inner = options;
  inner.progress = call.hosted(options.progress);
  Report report;
  try {
    const std::unique_ptr<Model> model = open_model(Access::document(instance), scheme,
                                                    formula_range_for(options.steps), options.stop);
    for (const std::string& pin : options.at) model->given().pin(pin);
    report = make_report(*model, chosen, {inner});
  } catch (const Interrupted&) {
    report = stopped_report(Access::document(instance), chosen);
  }
  if (scheme) report.scheme = to_json_text(*Access::document(own));
  return report;
}

std::string version() { return RATECHECK_VERSION; }

}  // namespace ratecheck
