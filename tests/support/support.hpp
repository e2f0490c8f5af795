#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "ratecheck/check.hpp"

namespace ratecheck {

std::ostream& operator<<(std::ostream& out, Verdict verdict);

namespace test {

// A path within the checkout.
std::string source_file(const std::string& relative);
std::string example(const std::string& name);  // examples/NAME.toml
std::string contents_of(const std::string& path);

inline const std::string reference = contents_of(example("reference"));
inline const std::string reflection = contents_of(example("reflection"));

// A folder that is removed with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::string path(const std::string& name = "") const { return folder_ / name; }
  std::string write(const std::string& name, const std::string& text) const;  // returns its path

 private:
  std::filesystem::path folder_;
};

struct Outcome {
  int code = -1;
  std::string out;
  std::string err;

  [[nodiscard]] nlohmann::json json() const { return nlohmann::json::parse(out); }
};

std::string shell_word(const std::string& text);
Outcome shell(const std::string& command);
Outcome program(const std::vector<std::string>& arguments);  // runs the built ratecheck

// The result with exactly this id.
Result result_of(const Report& report, const std::string& id);
// Checks a claim file of one claim, whose id is added here.
Result check_claim(const std::string& instance, const std::string& claim,
                   const CheckOptions& options = {});
// The exact value of a formula, with the entries of a vector joined by ", ".
std::string value_of(const std::string& instance, const std::string& formula,
                     const std::vector<std::string>& at = {});
std::string witness_of(const Result& result, const std::string& variable);
std::string range_of(const Result& result, const std::string& variable);  // "first..last"

// The message of the InputError that `action` throws, or a failure.
std::string error_of(const std::function<void()>& action);
// Each run of spaces and ends of lines as one space, so that a test does not hang on where lines
// break.
std::string unwrapped(const std::string& text);
testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& parts);

}  // namespace test
}  // namespace ratecheck
