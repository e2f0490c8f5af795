#include "report/search_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exposition/exposition.hpp"
#include "exposition/phrases.hpp"
#include "report/terminal.hpp"
#include "search/conclusion.hpp"
#include "text/document_writer.hpp"
#include "theories/models.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

std::string counts(const SearchSummary& summary) {
  std::vector<std::string> met;
  std::vector<std::string> others;
  for (std::size_t i = 0; i < summary.verdicts.size(); ++i) {
    const auto verdict = static_cast<Verdict>(i);
    if (summary.verdicts.at(i) > 0)
      (verdict <= Verdict::refuted ? met : others)
          .push_back(fmt::format("{} {}", summary.verdicts.at(i), to_string(verdict)));
  }
  return fmt::format("{} case{}, {} met the hypotheses{}{}", summary.cases,
                     summary.cases == 1 ? "" : "s", summary.met,
                     met.empty() ? "" : " (" + join(met, ", ") + ")",
                     others.empty() ? "" : "; " + join(others, ", "));
}

// The commonest first.
std::string failures(const SearchSummary& summary) {
  std::vector<std::pair<std::int64_t, std::string>> all;
  for (const auto& [hypothesis, count] : summary.unmet) all.emplace_back(-count, hypothesis);
  std::sort(all.begin(), all.end());
  std::vector<std::string> parts;
  for (const auto& [count, hypothesis] : all)
    parts.push_back(fmt::format("{} failed '{}'", -count, printable(hypothesis)));
  return parts.empty() ? "" : "; " + join(parts, ", ");
}

// A pass says nothing of other values, and on paper "M >= 0" is mostly a real.
std::string naturals_of(const Scheme* scheme) {
  if (scheme == nullptr) return "";
  std::vector<std::string> names;
  for (const Declaration& entry : scheme->declarations) {
    if (entry.kind == Declaration::Kind::natural) names.push_back(entry.name);
  }
  return names.empty() ? "" : "; natural " + join(names, ", ");
}

// It must work as printed, so an instance that is in no file goes with it.
std::string reproduction(const Result& result, const std::string& saved_as) {
  std::string command = printable(result.search.value_or(SearchSummary()).command);
  const std::string_view placeholder = "instance.toml";
  const std::size_t at = command.find(placeholder);
  if (at == std::string::npos) return "";
  command.replace(at, placeholder.size(), saved_as.empty() ? "/dev/stdin" : shell_word(saved_as));
  if (!saved_as.empty()) return command + "\n";
  return command + " <<'END'\n" + instance_file_of(result) + "END\n";
}

}  // namespace

std::string instance_file_of(const Result& result) {
  return to_toml_text(parse_document(result.instance, result.id));
}

const Result* first_find(const Report& report) {
  const Result* known = nullptr;
  for (const Result& result : report.results) {
    if (result.verdict != Verdict::refuted || result.instance.empty()) continue;
    if (!result.known_erratum) return &result;
    if (known == nullptr) known = &result;
  }
  return known;
}

std::string search_text(const Report& report, const Origin& origin, bool verbose,
                        const std::string& saved_as) {
  const bool detailed = verbose || report.results.size() <= 3;
  std::string text;
  for (const Result& result : report.results) {
    const SearchSummary summary = result.search.value_or(SearchSummary());
    const bool refuted = result.verdict == Verdict::refuted;
    text += wrapped(
        fmt::format("{:<21} {:<12}  ", printable(result.id), to_string(result.verdict)),
        counts(summary) + failures(summary) + (refuted ? "" : naturals_of(origin.scheme().get())) +
            (result.status > StatementStatus::no_fault_known ? "; " + status_text(result.status)
                                                             : ""));
    const bool is_saved = !saved_as.empty() && &result == first_find(report);
    const bool needs_attention = (refuted && !result.known_erratum) || has_only_errors(result) ||
                                 summary.score >= score_of_a_missed_limit;
    if (!detailed && !is_saved && !needs_attention) continue;
    if (refuted) {
      const std::unique_ptr<Model> model =
          model_of(result.instance, report.horizon, origin.scheme());
      text += "\n" + argument_text(result, origin.claim(result.id), model.get(), report.horizon);
    } else {
      text += terminal_text(result);
    }
    if (!result.instance.empty()) {
      const char* what =
          refuted ? "the counterexample"
                  : (result.verdict < Verdict::refuted ? "the tightest instance" : "that instance");
      text += fmt::format("\nThis command checks {} again:\n\n{}", what,
                          reproduction(result, is_saved ? saved_as : ""));
    }
    text += "\n";
  }
  return text + status_note(report) +
         (report.interrupted ? "interrupted, so these are the cases tried so far\n" : "");
}

}  // namespace ratecheck
