#include "report/latex.hpp"

#include <fmt/core.h>

#include "report/escape.hpp"
#include "report/exposition.hpp"
#include "report/phrases.hpp"
#include "report/rate_cells.hpp"
#include "report/rate_table.hpp"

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
      "\\begin{list}{}{\\setlength{\\leftmargin}{6em}\\setlength{\\labelwidth}{5em}%\n"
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

std::string statement_of(const Claim& claim, const Model* model) {
  Exposition exposition = expound(claim, model);
  for (const Definition* definition : exposition.indirect) {
    for (Math& line : typeset(*definition))
      exposition.passages.back().lines.push_back({std::move(line)});
  }
  return latex_of(exposition.passages);
}

std::string counterexample(const Result& result, const Claim* claim, Model* model) {
  const bool has_title = claim != nullptr && !claim->title.empty();
  std::string text =
      "\\par\\medskip" +
      paragraph(fmt::format("\\textbf{{Counterexample to {}}}{}.\nThe statement",
                            latex_escaped(result.id),
                            has_title ? " (" + latex_escaped(claim->title) + ")" : ""));
  if (claim != nullptr) text += statement_of(*claim, model);
  std::vector<Passage> passages = model != nullptr ? expound(*model) : std::vector<Passage>();
  for (Passage& passage : expound_point(result)) passages.push_back(std::move(passage));
  text += paragraph(result.assumed.empty()
                        ? "is false on this instance:"
                        : "is false on this instance, provided that these hypotheses hold, which "
                          "were only checked on a range: " +
                              latex_escaped(join(result.assumed, "; ")) + ".");
  return text + "\\nopagebreak\n" + latex_of(passages);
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
    const std::unique_ptr<Model> own = model_of(result.instance, report.horizon);
    if (!own && !shared) shared = model_of(report.instance, report.horizon);
    text += counterexample(result, origin.claim(result.id), own ? own.get() : shared.get());
  }
  if (text.empty())
    text = paragraph("No counterexample was found (" + latex_escaped(totals(report)) + ").");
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
    note += "\nThe other rates are the paper's, as printed, and the factors are rounded.";
  }
  const bool is_proved = std::all_of(table.rows.begin(), table.rows.end(),
                                     [](const RateRow& row) -> bool { return row.proved; });
  note += is_proved ? "\nEach least rate is proved."
                    : "\nA least rate that is marked $\\geq$ is only a lower bound.";
  if (!table.assumed.empty()) note += "\n" + assumption_of(table);
  return text + paragraph(note);
}

}  // namespace ratecheck
