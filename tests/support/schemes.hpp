#pragma once

#include "support/support.hpp"

namespace ratecheck::test {

inline std::string paper(const std::string& name) {
  return contents_of(source_file("proofs-checks/papers/" + name + ".toml"));
}

// The text with the first `old` replaced. It fails the test if there is none.
inline std::string changed(std::string text, const std::string& old, const std::string& fresh) {
  const std::size_t at = text.find(old);
  EXPECT_NE(at, std::string::npos) << old;
  return at == std::string::npos ? text : text.replace(at, old.size(), fresh);
}

// A scheme with its own values, and the one claim `it`.
struct SchemeText {
  std::string let;
  std::string values;
  std::string iteration = "'x(0)' = '1'\n'x(n+1)' = 'x(n)/2'";
  std::string claim = "for = ['n >= 0']\nshow = 'x(n) <= 1'";
  std::string norm{};  // if it is given, the space is a normed one

  [[nodiscard]] std::string text() const {
    return (norm.empty() ? "" : "space = 'normed'\nnorm = '" + norm + "'\n") + "let = [" + let +
           "]\n[iteration]\n" + iteration + "\n[[claim]]\nid = 'it'\n" + claim + "\n[values]\n" +
           values + "\n";
  }
};

inline Report check_scheme(const std::string& text, std::int64_t steps = 200) {
  CheckOptions options;
  options.steps = steps;
  return check(Instance::from_text(text), {}, options);
}

inline std::string refusal_of(const SchemeText& scheme) {
  return error_of([&] { check_scheme(scheme.text()); });
}

}  // namespace ratecheck::test
