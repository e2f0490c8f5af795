// ratecheck-verify: the verifier as a program of its own, which links none of the checker.
#include <cstdlib>
#include <iostream>
#include <vector>

#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"
#include "verify/command.hpp"

namespace {

const char* const usage = R"(Re-derives the results of a certificate in exact rational arithmetic.
Usage: ratecheck-verify [--json] [--effort X] CERTIFICATE

  --json      Print one JSON object
  --effort X  Multiply the work budget by this (default: 1)

Exit codes: 0 valid, 1 invalid, 2 bad usage or no certificate.

Example:
  ratecheck-verify prop8.json
)";

int run(const std::vector<std::string>& words, bool json) {
  using namespace ratecheck;
  std::vector<std::string> paths;
  double effort = 1;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "--help" || words[i] == "-h" || words[i] == "--version") {
      std::cout << (words[i] == "--version" ? "ratecheck-verify " RATECHECK_VERSION "\n" : usage);
      return 0;
    }
    if (words[i] == "--effort" && i + 1 < words.size()) {
      char* end = nullptr;
      effort = std::strtod(words[++i].c_str(), &end);
      if (*end != '\0')
        fail({"--effort"}, in_quotes(words[i]) + " is not a number; write 10 or 0.5");
    } else if (words[i].starts_with("--")) {
      fail({}, "cannot use " + in_quotes(words[i]) + "; see 'ratecheck-verify --help'");
    } else {
      paths.push_back(words[i]);
    }
  }
  if (paths.size() != 1) fail({}, "give one certificate; see 'ratecheck-verify --help'");
  const int code = verifier::verify_file(paths[0], json, effort);
  if (!std::cout.flush()) fail({}, "cannot write to standard output; check the disk or the pipe");
  return code;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace ratecheck;
  std::vector<std::string> words(argv + 1, argv + argc);
  const bool json = std::erase(words, "--json") > 0;
  try {
    return run(words, json);
  } catch (const std::exception& error) {
    std::cerr << "ratecheck-verify: " << error.what() << "\n";
    if (json)
      std::cout << R"({"format": 1, "error": )"
                << to_json_text({Node::Kind::text, "", error.what()}) << "}\n";
    return dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 3;
  }
}
