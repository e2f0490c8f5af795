#include "theories/models.hpp"

#include "check/checker.hpp"
#include "instance/scheme_model.hpp"
#include "ratecheck/error.hpp"
#include "search/scheme_generator.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/search/xu_generator.hpp"

namespace ratecheck {

std::unique_ptr<Model> open_model(const Node& document, const std::shared_ptr<const Scheme>& scheme,
                                  std::int64_t formula_range, const std::atomic<bool>* stop) {
  if (scheme) return std::make_unique<SchemeModel>(document, scheme, formula_range, stop);
  return std::make_unique<XuModel>(document, formula_range, stop);
}

std::unique_ptr<Model> model_of(const std::string& instance, std::int64_t horizon,
                                const std::shared_ptr<const Scheme>& scheme) {
  if (instance.empty()) return nullptr;
  try {
    return open_model(parse_document(instance, "instance"), scheme, formula_range_for(horizon));
  } catch (const InputError&) {
    return nullptr;
  }
}

std::unique_ptr<Model> model_of(const Report& report, const std::shared_ptr<const Scheme>& scheme) {
  if (report.interrupted && report.constants.empty() && report.hypotheses.empty()) return nullptr;
  return model_of(report.instance, report.horizon, scheme);
}

GeneratorPointer generator_for(const Claim* claim, const std::shared_ptr<const Scheme>& scheme,
                               const Node& fixed) {
  return scheme ? scheme_generator(claim, scheme, fixed) : xu_generator(claim, fixed);
}

}  // namespace ratecheck
