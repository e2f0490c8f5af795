// Reports as HTML, LaTeX and JUnit.
#pragma once

#include "support/support.hpp"
#include "typeset/notation.hpp"

namespace ratecheck::test {

inline std::size_t count_of(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
    ++count;
  return count;
}

// The LaTeX, without what only groups or spaces it.
inline std::string bare(const Math& math) {
  std::string text = math.latex();
  for (const std::string noise :
       {"\\allowbreak", "\\displaystyle", "\\mathopen", "\\mathclose", "\\mathrm", "\\mbox",
        "\\left", "\\right", "\\,", "{", "}", " ", "\n", "$"}) {
    for (std::size_t at = 0; (at = text.find(noise, at)) != std::string::npos;)
      text.erase(at, noise.size());
  }
  return text;
}

struct Written {
  explicit Written(std::vector<std::string> arguments) {
    const Scratch scratch;
    arguments.insert(arguments.end(), {"--html", scratch.path("h"), "--latex", scratch.path("l")});
    const bool has_junit = arguments[0] != "rates";
    if (has_junit) arguments.insert(arguments.end(), {"--junit", scratch.path("j")});
    outcome = program(arguments);
    html = contents_of(scratch.path("h"));
    latex = contents_of(scratch.path("l"));
    if (has_junit) junit = contents_of(scratch.path("j"));
  }

  Outcome outcome;
  std::string html;
  std::string latex;
  std::string junit;
};

}  // namespace ratecheck::test
