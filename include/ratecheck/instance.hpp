#pragma once

#include <memory>
#include <string>
#include <vector>

namespace ratecheck {

/// The contents of an instance file (docs/xu.md). It is immutable, so copies are cheap and
/// threads may share it. Its hypotheses are proved by each function that uses it.
class Instance {
 public:
  /// Both read TOML, JSON or QPS, and throw InputError. `name` stands for the file in messages.
  static Instance from_file(const std::string& path);
  static Instance from_text(const std::string& text, const std::string& name = "instance");

  /// Where the reader followed a convention that the file's author may not have meant, or added
  /// the squared residual of a program's equations to its objective.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

 private:
  friend class Access;
  struct Contents;
  std::shared_ptr<const Contents> contents_;
  Instance() = default;
};

/// A user's claims, or a scheme with its claims (docs/schemes.md). By default there are none.
class Claims {
 public:
  Claims() = default;
  /// Both read TOML or JSON, and throw InputError.
  static Claims from_file(const std::string& path);
  static Claims from_text(const std::string& text, const std::string& name = "claims");

  /// Where a variable is an integer although its name suggests a real number.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  friend class Access;
  struct Contents;
  std::shared_ptr<const Contents> contents_;
};

}  // namespace ratecheck
