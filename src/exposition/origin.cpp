#include "exposition/origin.hpp"

#include "claim/catalog.hpp"
#include "claim/papers.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {

const Claim* Origin::claim(const std::string& id) const {
  for (const std::vector<Claim>* claims : {&users, &builtin_claims()}) {
    for (const Claim& claim : *claims) {
      if (claim.id == id) return &claim;
    }
  }
  return nullptr;
}

std::string Origin::check_command() const {
  std::string command = "ratecheck check";
  if (instance_file != claims_file || claims_file.empty())
    command += " " + shell_word(instance_file.empty() ? "FILE" : instance_file);
  if (!claims_file.empty()) {
    const std::string paper = label_of_paper(claims_file);
    const bool is_paper = !users.empty() && users.front().place.file == paper;
    command += " " + flag_for_claims(is_paper ? paper : claims_file);
  }
  for (const std::string& argument : arguments) command += " " + shell_word(argument);
  return command;
}

std::string Origin::subject(const Report& report) const {
  if (!report.instance.empty()) return instance_file;
  return instance_file.empty() ? "search" : "search within " + instance_file;
}

}  // namespace ratecheck
