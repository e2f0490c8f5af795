// Where a piece of input came from, and errors that say so.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ratecheck {

struct Place {
  std::string file;
  int line = 0;  // 0 where there are no lines, as on the command line
};

[[noreturn]] void fail(const Place& place, const std::string& message);

// `text` in quotes, shortened and without control characters, for use in a message.
std::string in_quotes(std::string_view text);

// `text` with each control character made visible, so that it cannot steer a terminal.
std::string printable(std::string_view text);

// `text` as one word of a shell command that is shown to the user.
std::string shell_word(std::string_view text);

// "did you mean ...?" for a near miss, and otherwise the choices.
std::string suggest(std::string_view wrong, const std::vector<std::string>& choices);

std::string join(const std::vector<std::string>& parts, std::string_view separator);
void replace_all(std::string& text, std::string_view from, std::string_view to);
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

}  // namespace ratecheck
