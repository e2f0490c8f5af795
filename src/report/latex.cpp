#include "report/latex.hpp"

#include <fmt/format.h>

#include "claim/variables.hpp"
#include "exposition/phrases.hpp"
#include "report/argument.hpp"
#include "report/rate_table.hpp"
#include "theories/models.hpp"
#include "theory/xu/report/rate_cells.hpp"
#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t rows_a_page = 32;

std::string preamble() {
  return "% Written by ratecheck " + version() + ". Use it with \\input; it needs no package.\n";
}

std::string paragraph(const std::string& text) {
  return "\\par{\\sloppy\\noindent\n" + text + "\n\\par}\n";
}

std::string latex_of(const std::vector<Passage>& passages) {
  if (passages.empty()) return "";
  std::string text =
      "\\begin{list}{}{\\setlength{\\leftmargin}{6.5em}\\setlength{\\labelwidth}{5.5em}%\n"
      "  \\setlength{\\labelsep}{0.6em}\\setlength{\\itemsep}{0pt}}\n"
      "\\raggedright\\setlength{\\lineskiplimit}{3pt}\\setlength{\\lineskip}{3pt}\n";
  for (const Passage& passage : passages) {
    text += "\\item[\\emph{" + latex_escaped(passage.lead) + "}]\n";
    for (const Passage::Line& line : passage.lines) {
      if (&line != passage.lines.data()) text += passage.is_stacked ? ",\\par\n" : ",\\quad\n";
      text += line.math.latex();
      if (!line.label.empty()) text += "\\quad(" + latex_escaped(line.label) + ")";
    }
    text += "\n";
  }
  return text + "\\end{list}\n";
}

std::string counterexample(const Result& result, const Claim* claim, Model* model,
                           std::int64_t horizon) {
  const bool has_title = claim != nullptr && !claim->title.empty();
  std::string text = "\\par\\medskip" +
                     paragraph(fmt::format("\\textbf{{Counterexample to {}}}{}.\nThe statement",
                                           latex_escaped(heading_of(result)),
                                           has_title ? ": " + latex_escaped(claim->title) : ""));
  if (claim != nullptr) text += latex_of(expound(*claim, model).in_full());
  text += paragraph(latex_escaped(falsity_of(result)));
  text += "\\nopagebreak\n" + latex_of(argument_against(claim, result, model, horizon));
  std::string remarks;
  if (const std::string kinds = kinds_of(result.variables); !kinds.empty())
    remarks = "Its variables: " + kinds + ". ";
  if (result.status != StatementStatus::none)
    remarks += "The status of the statement before this run: " + name_of(result.status) + ".";
  return remarks.empty() ? text : text + paragraph(latex_escaped(remarks));
}

// A long table is cut into several, since a tabular cannot cross a page.
std::string tabulars(const MathTable& cells) {
  const auto line = [](const std::vector<Math>& row) -> std::string {
    std::vector<std::string> parts;
    for (const Math& cell : row) parts.push_back(cell.latex());
    return join(parts, " & ") + " \\\\\n";
  };
  std::string text;
  for (std::size_t first = 1; first < cells.size(); first += rows_a_page) {
    text += "\\begin{center}\\small\\renewcommand{\\arraystretch}{1.2}\n\\begin{tabular}{" +
            std::string(cells[0].size(), 'r') + "}\n\\hline\n" + line(cells[0]) + "\\hline\n";
    for (std::size_t i = first; i < std::min(first + rows_a_page, cells.size()); ++i)
      text += line(cells[i]);
    text += "\\hline\n\\end{tabular}\n\\end{center}\n";
  }
  return text;
}

}  // namespace

std::string latex_text(const Report& report, const Origin& origin) {
  std::string text;
  std::unique_ptr<Model> shared;
  for (const Result& result : report.results) {
    if (result.verdict != Verdict::refuted) continue;
    const std::unique_ptr<Model> own = model_of(result.instance, report.horizon, origin.scheme());
    if (!own && !shared) shared = model_of(report, origin.scheme());
    text += counterexample(result, origin.claim(result.id), own ? own.get() : shared.get(),
                           report.horizon);
  }
  if (text.empty())
    text = paragraph("No counterexample was found (" + latex_escaped(totals(report)) + ").");
  for (const StatementStatus status : {StatementStatus::false_as_printed, StatementStatus::open}) {
    std::vector<std::string> ids;
    for (const Result& result : report.results) {
      if (result.status == status && result.verdict != Verdict::refuted) ids.push_back(result.id);
    }
    if (!ids.empty())
      text += paragraph(
          latex_escaped("Not refuted here, but " + name_of(status) + ": " + join(ids, ", ") + "."));
  }
  return preamble() + text;
}

std::string latex_text(const RateTable& table) {
  const MathTable printed = rate_cells(table, RateColumns::printed);
  std::string text = preamble() + tabulars(printed);
  std::string note = "Here ``least'' is the first $N$ such that " +
                     typeset_text("norm(x(n) - Ttilde(n, x(n))) <= 1/(k+1)").latex() +
                     " for all $n \\geq N$.";
  if (printed[0].size() > 2) {
    text += tabulars(rate_cells(table, RateColumns::factors));
    note += "\nThe other rates are the paper's, as printed, and the factors are rounded.\n" +
            latex_escaped(status_of_rates());
  }
  const bool is_proved = std::all_of(table.rows.begin(), table.rows.end(),
                                     [](const RateRow& row) -> bool { return row.proved; });
  note += is_proved ? "\nEach least rate is proved."
                    : "\nA least rate that is marked $\\geq$ is only a lower bound.";
  if (!table.assumed.empty()) note += "\n" + assumption_of(table);
  return text + paragraph(note);
}

}  // namespace ratecheck
