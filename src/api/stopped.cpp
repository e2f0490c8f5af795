#include "api/stopped.hpp"

#include "claim/variables.hpp"
#include "text/document_writer.hpp"
#include "verdict/verdict.hpp"

namespace ratecheck {

Report stopped_report(const Node& instance, const std::vector<const Claim*>& claims) {
  Report report{.interrupted = true, .exit_code = 3, .instance = to_json_text(instance)};
  for (const Claim* claim : claims) {
    Result& result = report.results.emplace_back();
    result.id = claim->id;
    result.known_erratum = !claim->erratum.empty();
    result.status = claim->status();
    result.variables = variables_of(*claim);
    kernel::withhold(result, "interrupted");
  }
  return report;
}

RateTable stopped_table(const Node& instance, std::int64_t max_k) {
  RateTable table{.instance = to_json_text(instance)};
  for (std::int64_t k = 0; k <= max_k; ++k) table.rows.push_back({.k = k});
  mark_stopped(table.rows);
  return table;
}

void mark_stopped(std::vector<RateRow>& rows) {
  for (RateRow& row : rows) {
    kernel::conclude_rate({}, row);
    row.reason = "interrupted";
  }
}

}  // namespace ratecheck
