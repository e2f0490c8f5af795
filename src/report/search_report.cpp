#include "report/search_report.hpp"

#include <fmt/core.h>

#include "report/phrases.hpp"
#include "report/terminal.hpp"
#include "search/conclusion.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

std::string counts(const SearchSummary& summary) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < summary.verdicts.size(); ++i) {
    if (summary.verdicts.at(i) > 0)
      parts.push_back(
          fmt::format("{} {}", summary.verdicts.at(i), to_string(static_cast<Verdict>(i))));
  }
  return fmt::format("{} case{}, {} met the hypotheses{}", summary.cases,
                     summary.cases == 1 ? "" : "s", summary.met,
                     parts.empty() ? "" : " (" + join(parts, ", ") + ")");
}

std::string indented(const std::string& text, const std::string& indent) {
  std::string result;
  for (const char letter : text)
    result += (result.empty() || result.back() == '\n') && letter != '\n' ? indent + letter
                                                                          : std::string{letter};
  return result;
}

}  // namespace

std::string search_text(const Report& report, const std::vector<Statement>& statements,
                        bool verbose) {
  const bool detailed = verbose || report.results.size() <= 3;
  std::string text;
  for (const Result& result : report.results) {
    const SearchSummary summary = result.search.value_or(SearchSummary());
    const bool refuted = result.verdict == Verdict::refuted;
    text += fmt::format("{:<21} {:<12}  {}\n", printable(result.id), to_string(result.verdict),
                        counts(summary));
    if (!detailed && (!refuted || result.known_erratum) && !has_only_errors(result)) continue;
    for (const Statement& statement : statements) {
      if (refuted && statement.id == result.id && !statement.conclusion.empty())
        text += "\n" + indented(explanation(statement), "  ");
    }
    if (!result.instance.empty()) {
      text += std::string("\n  ") +
              (refuted           ? "The counterexample"
               : summary.met > 0 ? "The tightest instance"
                                 : "One instance") +
              ", as instance.toml:\n\n";
      text += indented(to_toml_text(parse_document(result.instance, result.id)), "    ") + "\n  " +
              printable(summary.command) + "\n";
    }
    text += terminal_text(result, 0, true) + "\n";
  }
  return text + (report.interrupted ? "interrupted, so these are the cases tried so far\n" : "");
}

}  // namespace ratecheck
