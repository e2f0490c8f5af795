// What a report was made from, for the writers that show more than the report itself holds.
#pragma once

#include "claim/claim.hpp"

namespace ratecheck {

struct Origin {
  std::string instance_file;  // empty for a search
  std::string claims_file;
  const std::vector<Claim>& users;
  bool named = false;  // the statements were chosen by id, so a known erratum counts

  // Null if there is none with this id.
  [[nodiscard]] const Claim* claim(const std::string& id) const;
  // The instance file, or else "search".
  [[nodiscard]] std::string subject() const;
};

}  // namespace ratecheck
