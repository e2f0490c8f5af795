// What a search needs of a theory: instances that are made from choices. A generator reads its
// claim's text for what that needs, and never its id.
#pragma once

#include <functional>

#include "generate/genes.hpp"
#include "instance/model.hpp"
#include "number/budget.hpp"
#include "ratecheck/search.hpp"

namespace ratecheck {

// How far one case is checked.
struct Depth {
  std::int64_t steps = 1500;
  std::optional<std::int64_t> max_k = 3;  // nothing: ten values, wherever they start
  Work work = millisecond_of_work;
  long precision = SearchOptions().precision;
  const std::atomic<bool>* stop = nullptr;

  // With what the user asks for. The work grows with the steps.
  [[nodiscard]] Depth adjusted(const SearchOptions& options) const;
};

// For a claim that starts at a rate. Now and then a case goes far, for violations that start late.
Depth depth_for_rates(Chooser& choose);

// A run of cases, of which the first are drawn afresh. The rest climb from the best so far.
struct ChainShape {
  std::int64_t length = 100;
  std::vector<std::int64_t> fresh{50};  // the chains take these in turn
};

class Experiment;
struct Trial;

class Generator {
 public:
  virtual ~Generator() = default;

  // The fixed keys, with the rest filled in. Throws Unmet where it cannot meet a hypothesis.
  [[nodiscard]] virtual Node generate(Chooser& choose) const = 0;
  [[nodiscard]] virtual Depth depth(Chooser& choose) const = 0;
  [[nodiscard]] virtual ChainShape chain() const { return {}; }

  [[nodiscard]] virtual std::unique_ptr<Model> open(const Node& instance,
                                                    const std::atomic<bool>* stop) const = 0;

  [[nodiscard]] virtual const Node& fixed() const = 0;
  // As much of an instance as it takes to compile the claim.
  [[nodiscard]] virtual Given given() const = 0;

  // Whether this instance of a corpus could have been generated, as far as the fixed keys go.
  // Throws InputError if it is damaged.
  [[nodiscard]] virtual bool accepts(const Node& stored, const std::atomic<bool>* stop) const = 0;

  // Shrinking lowers this before the length of the file. It counts in characters.
  [[nodiscard]] virtual double bulk(const Node& instance) const = 0;

  // Makes a counterexample smaller in ways that no change of one choice can.
  virtual void polish(const Experiment& /*experiment*/, Trial& /*counterexample*/,
                      const std::function<bool()>& /*should_stop*/) const {}
};

using GeneratorPointer = std::shared_ptr<const Generator>;

}  // namespace ratecheck
