#include "text/foreign.hpp"

#include <algorithm>
#include <array>

#include "text/place.hpp"

namespace ratecheck {
namespace {

// The comments are those of CPLEX and of lp_solve.
std::string_view past_lp_comments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    const bool is_block = text.starts_with("/*");
    if (!is_block && !text.starts_with('\\') && !text.starts_with("//")) return text;
    const std::string_view closing = is_block ? "*/" : "\n";
    const std::size_t end = text.find(closing);
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + closing.size());
  }
}

}  // namespace

void refuse_if_packed(std::string_view bytes, const std::string& file) {
  static constexpr std::array<std::pair<std::string_view, const char*>, 8> tools{
      {{"\x1F\x8B", "gunzip"},
       {"\x1F\x9D", "gunzip"},
       {"BZh", "bunzip2"},
       {"\xFD\x37zXZ", "unxz"},
       {"\x28\xB5\x2F\xFD", "unzstd"},
       {"\x04\x22\x4D\x18", "unlz4"},
       {"PK\x03\x04", "unzip"},
       {"7z\xBC\xAF", "7z x"}}};
  for (const auto& [magic, tool] : tools) {
    if (bytes.starts_with(magic))
      fail({file}, std::string("the file is compressed; unpack it with ") + tool);
  }
}

void refuse_if_lp_format(std::string_view decoded, const std::string& file) {
  static constexpr std::array<std::string_view, 8> senses{"min", "minimize", "minimise", "minimum",
                                                          "max", "maximize", "maximise", "maximum"};
  const std::string_view text = past_lp_comments(decoded);
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n:"));
  if (std::find(senses.begin(), senses.end(), lower_case(word)) == senses.end()) return;
  if (trim(text.substr(word.size())).starts_with('=')) return;  // a key of TOML
  fail({file},
       "this is the LP format, which is not read; convert it to MPS with the solver that it was "
       "written for, or with HiGHS: readModel(\"model.lp\"), then writeModel(\"model.mps\")");
}

}  // namespace ratecheck
