#include <filesystem>
#include <iostream>
#include <set>

#include "api/access.hpp"
#include "claim/papers.hpp"
#include "cli/commands.hpp"
#include "text/place.hpp"

namespace ratecheck {

Instance instance_from(const std::string& path) {
  Instance instance = Instance::from_file(path);
  for (const std::string& warning : instance.warnings())
    std::cerr << "ratecheck: warning: " << warning << "\n";
  return instance;
}

Claims claims_from(const std::string& path) {
  Claims claims = path.empty() ? Claims() : Claims::from_file(path);
  for (const std::string& warning : claims.warnings()) warn("warning: " + warning);
  return claims;
}

void ClaimSource::add_to(Command& command, const std::string& help) {
  command.add("--claims", path, help);
  command.add("--paper", paper,
              "A scheme that ships with ratecheck, such as halpern, instead of --claims");
}

Claims ClaimSource::read() const {
  if (paper.empty()) return claims_from(path);
  if (!path.empty()) fail(Place{"--paper"}, "it stands for --claims, and both are given; drop one");
  const EmbeddedFile& file = paper_named(paper);
  return Claims::from_text(std::string(file.text), label_of_paper(paper));
}

Instance ClaimSource::instance(const std::string& file, const Claims& claims) const {
  if (!file.empty()) return instance_from(file);
  if (!Access::file(claims).scheme)
    throw InputError(
        "FILE is required, unless --claims or --paper gives a scheme with its own [values]; see "
        "--help");
  return Access::instance(*Access::document(claims));
}

std::unique_ptr<OutputFile> output_to(const std::string& path,
                                      const std::vector<std::string>& inputs) {
  if (path.empty()) return nullptr;
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (std::filesystem::equivalent(path, input, ignored))
      fail({path}, "this file is also an input, and would be lost; write to another");
  }
  auto file = std::make_unique<OutputFile>(path);
  // The program runs one command, so these are all its outputs.
  static std::set<std::filesystem::path> taken;
  std::error_code unresolved;
  const std::filesystem::path target =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path), unresolved);
  if (!unresolved && !std::filesystem::is_other(target, unresolved) && !taken.insert(target).second)
    fail({path}, "two options write to this file, so one output would be lost; name another");
  return file;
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
