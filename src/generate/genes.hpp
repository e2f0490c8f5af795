// An instance is built from named choices, each a small number of which 0 is the simplest. The
// hypotheses are met by construction, so drawing, mutating and shrinking do not break them.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ratecheck {

// A fine gene tunes a continuous parameter. Its values from half this count on stand for those
// below 0.
constexpr int fine_count = 8192;

struct Gene {
  int value = 0;
  int count = 1;  // of its possible values

  [[nodiscard]] bool is_fine() const { return count == fine_count; }
  void move_by(int step);  // a fine gene, but not past either end

  bool operator==(const Gene&) const = default;
};

using Genome = std::map<std::string, Gene>;
using RandomBits = std::function<std::uint64_t()>;

// The probability that a drawn choice is 0 and not uniform. Most violations need an unusual problem
// or unusual timing (steps, rates, counterfunctions), but seldom both.
struct Simplicity {
  double problem = 1;
  double timing = 1;
};

// Answers from a genome, and draws what that lacks. It records the choices that were asked for.
class Chooser {
 public:
  // The random `key` decides all that is drawn. Without one, a choice that the genome lacks is 0.
  explicit Chooser(Genome inherited, std::optional<std::uint64_t> key = {},
                   Simplicity simplicity = {})
      : inherited_(std::move(inherited)), key_(key), simplicity_(simplicity) {}

  void turn_to_timing(bool timing) { about_timing_ = timing; }
  // The next choice moves on by this many options. That is how a value is drawn again.
  void rotate_next(int options) { rotation_ = options; }

  int pick(const std::string& name, int count);
  int nudge(const std::string& name);  // from a fine gene

  template <class Option>
  Option among(const std::string& name, std::initializer_list<Option> options) {
    return *(options.begin() + pick(name, static_cast<int>(options.size())));
  }

  [[nodiscard]] const Genome& used() const { return used_; }

 private:
  int gene(const std::string& name, int count);

  Genome inherited_;
  std::optional<std::uint64_t> key_;
  Simplicity simplicity_;
  bool about_timing_ = false;
  int rotation_ = 0;
  Genome used_;
};

// A hash that, unlike std::hash, is the same in every build.
std::uint64_t fingerprint(const std::string& text);

// Changes a few choices: to a neighbour, to an end of their range, or to any value.
Genome mutated(Genome genome, const RandomBits& random);

// Genomes that are simpler in one choice or in one group of choices, the boldest first.
std::vector<Genome> simplifications(const Genome& genome);

// Genomes that differ in one choice, by a later option. That can still give the smaller
// counterexample.
std::vector<Genome> alternatives(const Genome& genome);

// A stream of RapidCheck's generator, which its copies share. Different keys give independent
// streams.
RandomBits random_stream(std::uint64_t seed, std::uint64_t stream);

}  // namespace ratecheck
