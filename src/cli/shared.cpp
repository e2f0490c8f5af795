#include <filesystem>

#include "cli/commands.hpp"
#include "text/place.hpp"

namespace ratecheck {

Claims claims_from(const std::string& path) {
  return path.empty() ? Claims() : Claims::from_file(path);
}

std::unique_ptr<OutputFile> output_to(const std::string& path,
                                      const std::vector<std::string>& inputs) {
  if (path.empty()) return nullptr;
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path, input, ignored))
      fail({path}, "this file is also an input, and would be lost; write to another");
  }
  return std::make_unique<OutputFile>(path);
}

void Budgets::add_to(Command& command) {
  command.add("--precision", precision, "The most bits that a ball may use (default: 4096)");
  command.add("--effort", effort, "Multiply every work budget by this (default: 1)");
}

void Budgets::apply(CheckOptions& options, ProgressLine& progress) const {
  options.precision = precision.value_or(options.precision);
  options.effort = effort.value_or(options.effort);
  options.progress = progress.callback();
  options.stop = watch_for_interrupt();
}

}  // namespace ratecheck
