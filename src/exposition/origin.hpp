// What a report was made from, for the writers that show more than the report itself holds.
#pragma once

#include "claim/claim.hpp"
#include "ratecheck/report.hpp"

namespace ratecheck {

struct Origin {
  std::string instance_file;  // a search may have none
  std::string claims_file;
  const std::vector<Claim>& users;
  bool named = false;  // the statements were chosen by id, so a known erratum counts
  std::vector<std::string> arguments;  // those of `check` that chose the points and the budgets

  // That of the user's claims. Null for Xu's iteration.
  [[nodiscard]] std::shared_ptr<const Scheme> scheme() const {
    return users.empty() ? nullptr : users.front().scheme;
  }

  // Null if there is none with this id.
  [[nodiscard]] const Claim* claim(const std::string& id) const;
  // Suggests `ratecheck check` on the same files and points: for this result alone, or else in
  // full. It is one line however long, so that it can be pasted.
  [[nodiscard]] std::string next_line(const Result* only) const;
  // What a title calls the report.
  [[nodiscard]] std::string subject(const Report& report) const;
};

}  // namespace ratecheck
