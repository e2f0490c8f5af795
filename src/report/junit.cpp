#include "report/junit.hpp"

#include <fmt/format.h>

#include <map>

#include "exposition/phrases.hpp"
#include "report/terminal.hpp"
#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

// The element that marks the test case. None for a pass.
std::string outcome_of(const Result& result, bool errata_count) {
  switch (result.verdict) {
    case Verdict::proved:
    case Verdict::checked: return "";
    case Verdict::refuted: return !result.known_erratum || errata_count ? "failure" : "skipped";
    case Verdict::undecided: return "error";
    default: return "skipped";
  }
}

}  // namespace

std::string junit_text(const Report& report, const Origin& origin) {
  const std::string subject = xml_escaped(origin.subject(report));
  std::map<std::string, int> counts;
  std::string cases;
  const auto add = [&](const std::string& name, const std::string& outcome, const std::string& type,
                       const std::string& message, const std::string& details) -> void {
    ++counts[outcome];
    cases +=
        fmt::format("    <testcase classname=\"{}\" name=\"{}\">\n", subject, xml_escaped(name));
    if (!outcome.empty()) {
      cases += fmt::format("      <{}{} message=\"{}: {}\"/>\n", outcome,
                           outcome == "skipped" ? "" : " type=\"" + type + "\"", type,
                           xml_escaped(message));
    }
    cases += "      <system-out>" + xml_escaped_lines(details) + "</system-out>\n    </testcase>\n";
  };
  for (const Result& result : report.results) {
    add(result.id, outcome_of(result, origin.named && report.exit_code == 1),
        to_string(result.verdict), summary(result),
        terminal_text(result) +
            (result.status == StatementStatus::none
                 ? ""
                 : "      status: " + name_of(result.status) + "\n") +
            (result.verdict == Verdict::refuted ? result.instance : ""));
  }
  if (report.interrupted)
    add("(the run)", "error", "interrupted", "each range is what was reached", "");
  const std::string totals = fmt::format(R"(tests="{}" failures="{}" errors="{}")",
                                         report.results.size() + (report.interrupted ? 1 : 0),
                                         counts["failure"], counts["error"]);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"ratecheck\" {0}>\n"
      "  <testsuite name=\"{1}\" {0} skipped=\"{2}\">\n{3}  </testsuite>\n</testsuites>\n",
      totals, subject, counts["skipped"], cases);
}

}  // namespace ratecheck
