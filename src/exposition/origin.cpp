#include "exposition/origin.hpp"

#include <algorithm>

#include "claim/catalog.hpp"
#include "claim/papers.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

// A pin that the claim cannot use would be refused. A user's claim may read any pinned function.
bool takes_pin(const Result& result, const std::string& pin, bool is_users) {
  const std::size_t end = pin.find_first_of("(=");
  if (is_users && end != std::string::npos && pin[end] == '(') return true;
  const std::string name(trim(std::string_view(pin).substr(0, end)));
  return std::any_of(result.variables.begin(), result.variables.end(),
                     [&](const ClaimVariable& own) -> bool { return own.name == name; });
}

}  // namespace

const Claim* Origin::claim(const std::string& id) const {
  for (const std::vector<Claim>* claims : {&users, &builtin_claims()}) {
    for (const Claim& claim : *claims) {
      if (claim.id == id) return &claim;
    }
  }
  return nullptr;
}

std::string Origin::next_line(const Result* only) const {
  std::string command = "ratecheck check";
  if (instance_file != claims_file || claims_file.empty())
    command += " " + shell_word(instance_file.empty() ? "FILE" : instance_file);
  if (!claims_file.empty()) {
    const std::string paper = label_of_paper(claims_file);
    const bool is_paper = !users.empty() && users.front().place.file == paper;
    command += " " + flag_for_claims(is_paper ? paper : claims_file);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool is_pin = arguments[i] == "--at" && i + 1 < arguments.size();
    if (is_pin && only != nullptr && !takes_pin(*only, arguments[i + 1], !users.empty())) {
      ++i;
      continue;
    }
    command += " " + shell_word(arguments[i]);
  }
  command += only != nullptr ? " --claim " + shell_word(only->id) : " --verbose";
  return "Next: " + printable(command) + "\n";
}

std::string Origin::subject(const Report& report) const {
  if (!report.instance.empty()) return instance_file;
  return instance_file.empty() ? "search" : "search within " + instance_file;
}

}  // namespace ratecheck
