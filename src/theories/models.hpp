// Opens an instance, or a generator of them, for a user's scheme, or for Xu's where `scheme` is
// null. This folder alone chooses between the two.
#pragma once

#include "instance/model.hpp"
#include "search/generator.hpp"

namespace ratecheck {

std::unique_ptr<Model> open_model(const Node& document, const std::shared_ptr<const Scheme>& scheme,
                                  std::int64_t formula_range = Model::default_formula_range,
                                  const std::atomic<bool>* stop = nullptr);

// The instance that a report or a result holds as text. Null if it cannot be established.
std::unique_ptr<Model> model_of(const std::string& instance, std::int64_t horizon,
                                const std::shared_ptr<const Scheme>& scheme = nullptr);
// Null also if the run was stopped before that was done.
std::unique_ptr<Model> model_of(const Report& report, const std::shared_ptr<const Scheme>& scheme);

// `fixed` is a partial instance, and `claim` may be null. Throws InputError if either is malformed.
GeneratorPointer generator_for(const Claim* claim, const std::shared_ptr<const Scheme>& scheme,
                               const Node& fixed);

}  // namespace ratecheck
