// The command line's own definitions, from which the man page and the completion are written.
#pragma once

#include <string>
#include <vector>

namespace ratecheck {

struct Usage {
  struct Argument {
    std::string name;                  // "--steps" or "FILE"
    std::string value;                 // what an option takes: "N", "TEXT", or nothing for a flag
    std::vector<std::string> choices;  // of the value, if there are only a few
    std::string help;
    bool is_required = false;

    [[nodiscard]] bool is_option() const { return name.starts_with('-'); }
  };

  std::string name;
  std::string description;
  std::string footer;  // an indented line of it is a command to type
  std::vector<Argument> arguments;
  std::vector<Usage> commands;
};

std::string man_page(const Usage& program);
std::string bash_completion(const Usage& program);

}  // namespace ratecheck
