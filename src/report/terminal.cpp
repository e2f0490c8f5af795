#include "report/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "claim/variables.hpp"
#include "exposition/exposition.hpp"
#include "exposition/phrases.hpp"
#include "report/argument.hpp"
#include "report/overview.hpp"
#include "text/place.hpp"
#include "theories/display.hpp"
#include "theories/models.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_arguments = 3;
constexpr std::size_t lead_width = 12;

std::string hypothesis_line(const Hypothesis& hypothesis, std::string_view indent) {
  return wrapped(fmt::format("{}{:<11}  ", indent, status_name(hypothesis.status)),
                 hypothesis.name + ": " + hypothesis.evidence);
}

// Enclosures can look alike, and then the difference tells the sides apart.
std::string sides_lines(const Sides& sides) {
  constexpr std::size_t most = 60;
  const bool look_alike =
      phrase(sides.left, 0).substr(0, 18) == phrase(sides.right, 0).substr(0, 18);
  const std::optional<Quantity> gap = look_alike ? difference_of(sides) : std::nullopt;
  return wrapped("      left  = ", phrase(sides.left, most)) +
         wrapped("      right = ",
                 phrase(sides.right, most) + "  (claimed: left " + sides.relation + " right)") +
         (gap ? wrapped("      left - right = ", phrase(*gap, 20)) : "");
}

std::string labelled(std::string_view label, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) {
    if (!line.empty())
      text += wrapped(fmt::format("  {:<{}}", text.empty() ? label : "", lead_width), line);
  }
  return text;
}

std::string passages_text(const std::vector<Passage>& passages) {
  std::string text;
  for (const Passage& passage : passages) {
    std::vector<std::string> lines;
    for (const Passage::Line& line : passage.lines)
      lines.push_back(line.label.empty() ? line.text : line.text + "  [" + line.label + "]");
    text += labelled(passage.lead,
                     passage.is_stacked ? lines : filled(lines, line_width - lead_width - 2));
  }
  return text;
}

// One for each statement, from its first part that fails.
std::string arguments_text(const Report& report, const Origin& origin, Model* model, bool all) {
  std::string text;
  std::set<std::string> shown;
  for (const Result& result : report.results) {
    if (result.verdict != Verdict::refuted) continue;
    const std::string whole = result.id.substr(0, result.id.find('.'));
    if (!all && shown.contains(whole)) continue;
    if (!all && shown.size() == most_arguments)
      return text + "\n--verbose works out the other counterexamples too.\n";
    shown.insert(whole);
    text += "\n" + argument_text(result, origin.claim(result.id), model, report.horizon);
  }
  return text;
}

std::string entry_of(Result result, const Report& report) {
  std::size_t width = 0;
  for (const Result& other : report.results)
    width = std::max(width, std::min<std::size_t>(other.id.size(), 30));
  // Those of the instance stand above, or in the argument.
  std::erase_if(result.hypotheses, [&](const Hypothesis& own) -> bool {
    return std::any_of(report.hypotheses.begin(), report.hypotheses.end(),
                       [&](const Hypothesis& known) -> bool {
                         return known.name == own.name && known.evidence == own.evidence;
                       });
  });
  return terminal_text(result, width);
}

// At most this many of its lines, of which the last then says what is missing.
std::string abridged(const std::string& text, std::ptrdiff_t most_lines) {
  const std::ptrdiff_t lines = lines_in(text);
  if (lines <= most_lines) return text;
  std::size_t end = 0;
  for (std::ptrdiff_t line = 1; line < most_lines; ++line) end = text.find('\n', end) + 1;
  return text.substr(0, end) +
         fmt::format("  and {} more lines, which --verbose shows\n", lines - most_lines + 1);
}

// A user's claims, in this many lines. What needs attention comes first, and the first
// counterexample is worked out if there is room.
std::string first_screen(const Report& report, const Origin& origin, Model* model,
                         std::ptrdiff_t room) {
  std::vector<const Result*> ordered;
  for (const Verdict verdict : {Verdict::refuted, Verdict::undecided, Verdict::proved,
                                Verdict::checked, Verdict::unreached, Verdict::inapplicable}) {
    for (const Result& result : report.results) {
      if (result.verdict == verdict) ordered.push_back(&result);
    }
  }
  if (ordered.empty()) return "";
  const Result& first = *ordered.front();
  const auto next = [&](bool names_first) -> std::string {
    return "\n" + origin.next_line(names_first ? &first : nullptr);
  };
  const std::string ending =
      next(first.verdict == Verdict::refuted || first.verdict == Verdict::undecided);
  std::string text;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    const std::string entry = entry_of(*ordered[i], report);
    if (i > 0 && lines_in(text + entry + ending) + (i + 1 < ordered.size() ? 1 : 0) > room)
      return text + fmt::format("  and {} more, which --verbose lists\n", ordered.size() - i) +
             ending;
    text +=
        i > 0 ? entry : abridged(entry, std::max<std::ptrdiff_t>(room - lines_in(ending) - 1, 2));
  }
  if (first.verdict != Verdict::refuted) return text + ending;
  const std::string worked = text + "\n" +
                             argument_text(first, origin.claim(first.id), model, report.horizon) +
                             next(false);
  return lines_in(worked) <= room ? worked : text + ending;
}

}  // namespace

std::string argument_text(const Result& result, const Claim* claim, Model* model,
                          std::int64_t horizon) {
  std::string text = wrapped("", "Counterexample to " + heading_of(result) + ". The statement");
  text += claim != nullptr
              ? passages_text(expound(*claim, model).in_full())
              : "  (give its file with --claims to see it here, and to have it worked out)\n";
  text += labelled("variables", {kinds_of(result.variables)});
  return text + wrapped("", falsity_of(result)) +
         passages_text(argument_against(claim, result, model, horizon));
}

std::string terminal_text(const Result& result, std::size_t id_width) {
  std::string text = wrapped(
      fmt::format("  {:<{}}  {:<12}  ", printable(result.id), id_width, to_string(result.verdict)),
      summary(result));
  if (result.sides) text += sides_lines(*result.sides);
  for (const std::string& note : result.notes) text += wrapped("      ", note);
  if (result.untested_bound) {
    std::vector<std::string> points;
    for (const std::vector<Quantity>& point : result.untested_bound->found)
      points.push_back(phrase(point));
    for (const std::string& line : filled(points, line_width - 12, "; "))
      text += wrapped("      found ", line);
  }
  if (result.verdict == Verdict::inapplicable) return text;
  for (const Hypothesis& hypothesis : result.hypotheses)
    text += hypothesis_line(hypothesis, "      ");
  return text;
}

std::string status_note(const Report& report) {
  const auto is_unmarked = [](const Result& result) -> bool {
    return result.status == StatementStatus::no_fault_known;
  };
  return std::any_of(report.results.begin(), report.results.end(), is_unmarked)
             ? std::string(note_on_status) + "\n"
             : "";
}

std::string terminal_text(const Report& report, const Origin& origin, bool verbose) {
  const std::unique_ptr<Model> model = model_of(report, origin.scheme());
  const bool is_one_screen = !verbose && !origin.named;
  const auto block = [&](const std::string& lines) -> std::string {
    return is_one_screen ? abridged(lines, screen_height / 4) : lines;
  };
  std::string text = model ? block(setting_text(*model, report)) + "\n" : "";
  if (is_one_screen && origin.users.empty()) return text + overview(report, origin, text);
  if (verbose && !report.constants.empty())
    text += "constants\n" + wrapped("  ", phrase(report.constants, 60)) + "\n";
  std::string hypotheses;
  for (const Hypothesis& hypothesis : report.hypotheses) {
    if (verbose || hypothesis.status == Hypothesis::Status::assumed)
      hypotheses += hypothesis_line(hypothesis, "  ");
  }
  if (!hypotheses.empty()) hypotheses = block("hypotheses\n" + hypotheses) + "\n";
  const std::string pins = pins_in(report).empty() ? "" : wrapped("", pins_in(report), 2);
  if (is_one_screen) {
    text += wrapped("", fmt::format("Of {} claim{}: {}.", report.results.size(),
                                    report.results.size() == 1 ? "" : "s", totals(report)));
    text += pins + "\n" + hypotheses;
    return text + first_screen(report, origin, model.get(), screen_height - lines_in(text));
  }
  text += hypotheses;
  for (const Result& result : report.results) text += entry_of(result, report);
  text += arguments_text(report, origin, model.get(), verbose);
  return text + "\n" + status_note(report) + pins + totals(report) + "\n";
}

std::string terminal_text(const Iterate& iterate) {
  const std::string entries = join(iterate.x, ", ");
  const std::string norm = iterate.norm == "l2" || iterate.is_scalar ? "" : " in " + iterate.norm;
  return fmt::format("{}({}) = {}\n{}\n", iterate.sequence, iterate.steps,
                     iterate.is_scalar ? entries : "[" + entries + "]",
                     iterate.exact ? "exact"
                                   : fmt::format("within a distance of {}{} ({} bits)",
                                                 iterate.radius, norm, iterate.precision));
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

std::string listing(const std::vector<const Claim*>& claims, const Scheme* scheme,
                    const std::vector<Paper>& papers) {
  std::string text;
  if (scheme != nullptr && !(scheme->title + scheme->source).empty())
    text = labelled("scheme", {scheme->title}) + labelled("source", {scheme->source}) + "\n";
  for (const Claim* claim : claims) {
    const StatementStatus status = claim->status();
    text += wrapped(fmt::format("{:<21} ", printable(claim->id)),
                    (claim->title.empty() ? claim->conclusion_text() : claim->title) +
                        (status == StatementStatus::none ? "" : " [" + name_of(status) + "]"));
  }
  if (!papers.empty())
    text += "\nOther papers. 'ratecheck list --paper NAME' shows the claims of one.\n";
  for (const Paper& paper : papers)
    text += wrapped(fmt::format("{:<27} ", paper.name), paper.title);
  return text;
}

std::string explanation(const Statement& statement, const Claim& claim) {
  std::string text =
      wrapped("", statement.id + (statement.title.empty() ? "" : ": " + statement.title));
  text += labelled(
      "given", {statement.given.empty() ? "" : "[" + statement.given + "] of the instance file"});
  text += passages_text(expound(claim, nullptr).in_full()) +
          labelled("variables", {kinds_of(statement.kinds)});
  text += labelled("method", {statement.method}) + labelled("stated in", {statement.file});
  text += labelled("status", {name_of(statement.status) +
                              (statement.open.empty() ? "" : ". " + statement.open)});
  text +=
      labelled("erratum", {statement.erratum}) + labelled("example", {statement.counterexample});
  return text + labelled("repair", {statement.repair});
}

}  // namespace ratecheck
