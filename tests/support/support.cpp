#include "support/support.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace ratecheck {

std::ostream& operator<<(std::ostream& out, Verdict verdict) { return out << to_string(verdict); }

namespace test {
namespace {

std::string joined(const std::vector<Number>& entries) {
  std::string text;
  for (const Number& entry : entries)
    text += (text.empty() ? "" : ", ") + entry.value + entry.radicals;
  return text;
}

}  // namespace

std::string source_file(const std::string& relative) {
  return std::string(RATECHECK_ROOT) + "/" + relative;
}
std::string example(const std::string& name) { return source_file("examples/" + name + ".toml"); }

std::string contents_of(const std::string& path) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "ratecheck-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a scratch folder");
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& text) const {
  std::ofstream(path(name), std::ios::binary) << text;
  return path(name);
}

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char letter : text)
    word += letter == '\'' ? std::string("'\\''") : std::string{letter};
  return word + "'";
}

Outcome shell(const std::string& command) {
  const Scratch scratch;
  const std::string line = "(" + command + "\n) </dev/null >" + shell_word(scratch.path("out")) +
                           " 2>" + shell_word(scratch.path("err"));
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents_of(scratch.path("out")),
          contents_of(scratch.path("err"))};
}

Outcome program(const std::vector<std::string>& arguments) {
  std::string command = shell_word(RATECHECK_PROGRAM);
  for (const std::string& argument : arguments) command += " " + shell_word(argument);
  return shell(command);
}

Result result_of(const Report& report, const std::string& id) {
  for (const Result& result : report.results) {
    if (result.id == id) return result;
  }
  throw std::runtime_error("no result for " + id);
}

Result check_claim(const std::string& instance, const std::string& claim,
                   const CheckOptions& options) {
  return check(Instance::from_text(instance), Claims::from_text("[[claim]]\nid = 'mine'\n" + claim),
               options)
      .results.at(0);
}

std::string value_of(const std::string& instance, const std::string& formula,
                     const std::vector<std::string>& at) {
  const Evaluation evaluation = evaluate(Instance::from_text(instance), formula, {.at = at});
  if (evaluation.truth) return *evaluation.truth ? "true" : "false";
  return joined(evaluation.entries);
}

std::string witness_of(const Result& result, const std::string& variable) {
  for (const Quantity& quantity : result.witness) {
    if (quantity.name == variable) return joined(quantity.entries) + quantity.formula;
  }
  return "none";
}

std::string range_of(const Result& result, const std::string& variable) {
  for (const Range& range : result.range) {
    if (range.variable == variable) return range.first + ".." + range.last;
  }
  return "none";
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  ADD_FAILURE() << "the input was accepted";
  return "";
}

std::string unwrapped(const std::string& text) {
  std::string line;
  for (const char letter : text) {
    const bool is_space = letter == ' ' || letter == '\n';
    if (!is_space || !line.ends_with(' ')) line += is_space ? ' ' : letter;
  }
  return line;
}

testing::AssertionResult mentions(const std::string& text, const std::vector<std::string>& parts) {
  for (const std::string& part : parts) {
    if (text.find(part) == std::string::npos)
      return testing::AssertionFailure() << "'" << part << "' is not in:\n" << text;
  }
  return testing::AssertionSuccess();
}

}  // namespace test
}  // namespace ratecheck
