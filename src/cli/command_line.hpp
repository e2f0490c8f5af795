// The little of CLI11 that the commands use. Only command_line.cpp includes that library, which is
// slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace ratecheck {

// A name that starts with -- is an option, and any other a required positional argument. The
// targets must outlive the run.
class Command {
 public:
  explicit Command(CLI::App* app) : app_(app) {}

  void add(const std::string& name, std::string& target, const std::string& help);
  void add(const std::string& name, std::vector<std::string>& target,
           const std::string& help);  // may repeat
  void add(const std::string& name, bool& target, const std::string& help);
  // Numbers may be written 1000000, 1e6 or 1_000_000.
  void add(const std::string& name, std::optional<std::int64_t>& target, const std::string& help);
  void add(const std::string& name, std::optional<double>& target, const std::string& help);
  void add_choice(const std::string& name, std::string& target,
                  const std::vector<std::string>& choices, const std::string& help);
  void require(const std::string& name);
  void make_optional(const std::string& name);

 private:
  CLI::App* app_;
};

class CommandLine {
 public:
  using Action = std::function<int(bool json)>;  // returns the exit code

  CommandLine(const std::string& description, const std::string& version,
              const std::string& footer);
  CommandLine(const CommandLine&) = delete;
  CommandLine& operator=(const CommandLine&) = delete;
  ~CommandLine();

  // Every command gets --json, and its example in --help.
  Command add(const std::string& name, const std::string& description, const std::string& example,
              Action action);

  int run(int argc, const char* const* argv);

 private:
  std::unique_ptr<CLI::App> app_;
  std::vector<std::pair<CLI::App*, Action>> actions_;
  bool json_ = false;
};

}  // namespace ratecheck
