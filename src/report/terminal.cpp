#include "report/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "report/phrases.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

std::string hypothesis_line(const Hypothesis& hypothesis, std::string_view indent) {
  return fmt::format("{}{:<11}  {}: {}\n", indent, status_name(hypothesis.status),
                     printable(hypothesis.name), printable(hypothesis.evidence));
}

// A long exact side is shown whole where it is all that tells the two apart.
std::string sides_lines(const Sides& sides) {
  const bool look_alike = phrase(sides.left).substr(0, 18) == phrase(sides.right).substr(0, 18);
  const std::size_t most = look_alike ? 2000 : 120;
  return fmt::format("      left  = {}\n      right = {}  (claimed: left {} right)\n",
                     phrase(sides.left, most), phrase(sides.right, most), sides.relation);
}

std::string labelled(std::string_view label, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) {
    if (!line.empty())
      text += fmt::format("  {:<15} {}\n", text.empty() ? label : "", printable(line));
  }
  return text;
}

}  // namespace

std::string terminal_text(const Result& result, std::size_t id_width, bool detailed) {
  std::string text(trim(fmt::format("{:<{}}  {:<12}  {}", printable(result.id), id_width,
                                    to_string(result.verdict), summary(result))));
  text = "  " + text + "\n";
  if (result.sides) text += sides_lines(*result.sides);
  for (const std::string& note : result.notes) {
    if (detailed) text += "      " + printable(note) + "\n";
  }
  if (!detailed || result.verdict == Verdict::inapplicable) return text;
  for (const Hypothesis& hypothesis : result.hypotheses)
    text += hypothesis_line(hypothesis, "      ");
  return text;
}

std::string terminal_text(const Report& report, bool detailed) {
  std::string text;
  if (!report.constants.empty())
    text += "constants\n  " + phrase(report.constants, 60) + "\n\nhypotheses\n";
  for (const Hypothesis& hypothesis : report.hypotheses) text += hypothesis_line(hypothesis, "  ");
  text += fmt::format("{}statements (horizon {})\n", text.empty() ? "" : "\n", report.horizon);
  std::size_t width = 0;
  for (const Result& result : report.results)
    width = std::max(width, std::min<std::size_t>(result.id.size(), 30));
  for (Result result : report.results) {
    // The table above has these already.
    std::erase_if(result.hypotheses, [&](const Hypothesis& own) -> bool {
      return std::any_of(report.hypotheses.begin(), report.hypotheses.end(),
                         [&](const Hypothesis& known) -> bool { return known.name == own.name; });
    });
    text += terminal_text(result, width, detailed);
  }
  return text + "\n" + totals(report) + "\n";
}

std::string terminal_text(const Iterate& iterate) {
  return fmt::format("x({}) = [{}]\n{}\n", iterate.steps, join(iterate.x, ", "),
                     iterate.exact ? "exact"
                                   : fmt::format("within a distance of {} ({} bits)",
                                                 iterate.radius, iterate.precision));
}

std::string terminal_text(const Evaluation& evaluation) {
  if (evaluation.truth) return *evaluation.truth ? "true\n" : "false\n";
  if (!evaluation.decided) return "undecided: " + evaluation.note + "\n";
  if (!evaluation.note.empty()) return evaluation.note + "\n";
  std::vector<std::string> rows;
  const auto width = static_cast<std::ptrdiff_t>(row_length(evaluation));
  const bool is_scalar = evaluation.type == Evaluation::Type::scalar;
  for (auto row = evaluation.entries.begin(); row != evaluation.entries.end(); row += width) {
    rows.push_back(phrase(
        Quantity{
            "", is_scalar ? Quantity::Shape::scalar : Quantity::Shape::vector, {row, row + width}},
        std::string::npos));
  }
  if (is_scalar && !evaluation.entries[0].radicals.empty())
    rows[0] += ", in " + phrase(evaluation.entries[0], 0);
  return (evaluation.type == Evaluation::Type::matrix ? "[" + join(rows, ", ") + "]" : rows[0]) +
         "\n";
}

std::string listing(const std::vector<Statement>& statements) {
  std::string text;
  for (const Statement& statement : statements) {
    text += fmt::format("{:<21} {}{}\n", printable(statement.id),
                        printable(statement.title.empty() ? statement.conclusion : statement.title),
                        statement.erratum.empty() ? "" : " [known erratum]");
  }
  return text;
}

std::string explanation(const Statement& statement) {
  std::string text =
      printable(statement.id + (statement.title.empty() ? "" : ": " + statement.title)) + "\n";
  text += labelled("requires", {join(statement.required, ", ")});
  text += labelled(
      "given", {statement.given.empty() ? "" : "[" + statement.given + "] of the instance file"});
  text += labelled("for", statement.variables) + labelled("assume", statement.assumptions);
  text += labelled("show", {statement.conclusion}) + labelled("where", statement.definitions);
  text += labelled("method", {statement.method}) + labelled("stated in", {statement.file});
  text += labelled("erratum", {statement.erratum}) +
          labelled("counterexample", {statement.counterexample});
  return text + labelled("repair", {statement.repair});
}

}  // namespace ratecheck
