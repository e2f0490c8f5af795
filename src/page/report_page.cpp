// The page of `check` and `search`.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "exposition/phrases.hpp"
#include "page/figures.hpp"
#include "page/html.hpp"
#include "page/page.hpp"
#include "report/argument.hpp"
#include "theories/display.hpp"
#include "theories/models.hpp"
#include "typeset/escape.hpp"

namespace ratecheck {
namespace {

constexpr std::size_t most_unfolded = 8;
constexpr std::int64_t horizon_of_a_search = 300;  // if it states none
constexpr Work work_for_all_plots = 4 * second_of_work;
constexpr Work most_work_for_a_plot = 500 * millisecond_of_work;

// What a reader should see first comes first.
struct Group {
  Verdict verdict;
  bool errata;
  const char* heading;
  const char* meaning;
};

constexpr std::array<Group, 7> groups{{
    {Verdict::refuted, false, "refuted", "the hypotheses hold and the conclusion is false"},
    {Verdict::undecided, false, "undecided", "a budget ran out, so nothing follows"},
    {Verdict::refuted, true, "refuted, as known errata", "false as the paper prints them"},
    {Verdict::proved, false, "proved", "true on the instance for all values that are not pinned"},
    {Verdict::checked, false, "checked", "true at every point of the stated range, and no further"},
    {Verdict::unreached, false, "unreached", "the range starts past the horizon"},
    {Verdict::inapplicable, false, "inapplicable", "a hypothesis fails or is missing"},
}};

bool belongs(const Result& result, const Group& group) {
  return result.verdict == group.verdict &&
         (result.verdict != Verdict::refuted || result.known_erratum == group.errata);
}

bool needs_attention(Verdict verdict) {
  return verdict == Verdict::refuted || verdict == Verdict::undecided;
}

std::string badge(Verdict verdict, const std::string& text) {
  return element("span", "class=\"badge " + to_string(verdict) + "\"", text);
}

std::string cases(const Result& result) {
  if (!result.search) return "";
  return fmt::format(" ({} of {} instances met the hypotheses)", result.search->met,
                     result.search->cases);
}

// How much of its bound the tightest point uses.
std::string meter(const Result& result) {
  const bool holds = result.verdict == Verdict::proved || result.verdict == Verdict::checked;
  if (!holds || !is_tightest_stated(result) || !(result.tightest->ratio >= 0)) return "";
  return fmt::format(
      R"(<svg class="meter" viewBox="0 0 60 8" role="img"><title>The smaller side reaches {:.6g} of )"
      R"(the larger</title><rect width="60" height="8"/><rect width="{:.1f}" height="8"/></svg>)",
      result.tightest->ratio, 60 * std::min(result.tightest->ratio, 1.0));
}

class ReportPage {
 public:
  ReportPage(const Report& report, const Origin& origin)
      : report_(report),
        origin_(origin),
        model_(model_of(report, origin.scheme())),
        horizon_(report.horizon == 0 && report.instance.empty() ? horizon_of_a_search
                                                                : report.horizon),
        is_short_(report.results.size() <= most_unfolded) {}

  std::string text() {
    std::vector<Section> sections{{"Verdicts", verdicts()},
                                  {"Hypotheses", html_of(report_.hypotheses)},
                                  {"Instance", model_ ? html_of(*model_) : ""}};
    sections.push_back({"Statements", statements()});
    const auto is_about_orbit = [&](const Result& result) -> bool {
      return reads(origin_.claim(result.id), *model_).orbit;
    };
    if (model_ && !origin_.scheme() &&
        std::any_of(report_.results.begin(), report_.results.end(), is_about_orbit)) {
      sections.push_back(
          {"Plots", figure_row(instance_figures(*model_, horizon_, nullptr, second_of_work))});
    }
    sections.push_back({"Definitions", definitions()});
    std::string subtitle = fmt::format("{} statement{}", report_.results.size(),
                                       report_.results.size() == 1 ? "" : "s");
    if (!origin_.claims_file.empty()) subtitle += ", with the claims of " + origin_.claims_file;
    if (report_.horizon > 0) subtitle += fmt::format("; horizon {}", report_.horizon);
    return page("ratecheck: " + origin_.subject(report_), subtitle + ".", sections);
  }

 private:
  // Ids are a user's text, so an anchor is a position.
  [[nodiscard]] std::string anchor(const Result& result) const {
    return fmt::format("statement-{}", &result - report_.results.data());
  }

  [[nodiscard]] std::string title_of(const Result& result) const {
    const Claim* claim = origin_.claim(result.id);
    return claim != nullptr ? xml_escaped(claim->title) : "";
  }

  [[nodiscard]] std::string verdicts() const {
    std::string text = paragraph_of(totals(report_) + ".", "headline");
    for (const Group& group : groups) {
      std::string rows;
      std::size_t count = 0;
      for (const Result& result : report_.results) {
        if (!belongs(result, group)) continue;
        ++count;
        rows += fmt::format(
            "<li><a href=\"#{}\">{}</a><div>{}<div class=\"quiet\">{}</div></div>{}</li>\n",
            anchor(result), xml_escaped(result.id), title_of(result),
            xml_escaped(summary(result) + cases(result)), meter(result));
      }
      if (count == 0) continue;
      text += folded(badge(group.verdict, fmt::format("{} {}", count, group.heading)) + " " +
                         element("span", R"(class="quiet")", group.meaning),
                     element("ul", R"(class="verdicts")", rows),
                     is_short_ || needs_attention(group.verdict), "group");
    }
    const auto has_meter = [](const Result& result) -> bool { return !meter(result).empty(); };
    if (std::none_of(report_.results.begin(), report_.results.end(), has_meter)) return text;
    return text +
           paragraph_of(
               "A bar beside a statement is the share of the bound that its tightest point uses.",
               "quiet");
  }

  std::string statements() {
    std::string first;
    std::string rest;
    std::size_t count = 0;
    for (const Group& group : groups) {
      for (const Result& result : report_.results) {
        if (belongs(result, group) && needs_attention(result.verdict))
          first += statement(result, ++count <= most_unfolded);
      }
    }
    for (const Result& result : report_.results) {
      if (!needs_attention(result.verdict)) rest += statement(result, is_short_);
    }
    if (is_short_ || rest.empty()) return first + rest;
    return first + folded(fmt::format("{} {} statements", count == 0 ? "All" : "The other",
                                      report_.results.size() - count),
                          rest, false, "group");
  }

  // The anchor is inside the fold, so that a browser opens it on the way there.
  std::string statement(const Result& result, bool open) {
    const Claim* claim = origin_.claim(result.id);
    const std::unique_ptr<Model> own = model_of(result.instance, report_.horizon, origin_.scheme());
    Model* model = own ? own.get() : model_.get();
    std::string body = claim != nullptr ? formulas(*claim, model) : "";
    const bool refuted = result.verdict == Verdict::refuted;
    if (refuted) {
      body += element("h4", "", "The counterexample") +
              paragraph_of("The statement " + falsity_of(result)) +
              html_of(argument_against(claim, result, model, report_.horizon)) +
              remarks(result, claim);
    } else {
      body += element("h4", "", "Result") + paragraph_of(summary(result)) + gauge(result) +
              html_of(expound_point(result)) + remarks(result, claim) +
              html_of(own_hypotheses(result));
    }
    const Work work = std::min(
        work_for_all_plots / static_cast<Work>(refuted ? refutations() : report_.results.size()),
        most_work_for_a_plot);
    std::string figures;
    if (claim != nullptr && model != nullptr)
      figures = result_figures(*claim, result, *model, horizon_, work);
    if (own) {
      body += refuted ? file_of(*own) : element("h4", "", "The instance") + html_of(*own);
      if ((refuted || is_short_) && reads(claim, *own).orbit)
        figures += instance_figures(*own, horizon_, nullptr, work / 2);
    }
    return folded(badge(result.verdict, to_string(result.verdict)) + " " +
                      element("b", "", xml_escaped(result.id)) + " " +
                      element("span", R"(class="quiet")", title_of(result)),
                  element("div", "id=\"" + anchor(result) + "\"", body + figure_row(figures)), open,
                  "statement");
  }

  [[nodiscard]] std::size_t refutations() const {
    return static_cast<std::size_t>(std::count_if(
        report_.results.begin(), report_.results.end(),
        [](const Result& result) -> bool { return result.verdict == Verdict::refuted; }));
  }

  std::string formulas(const Claim& claim, const Model* model) {
    const Exposition exposition = expound(claim, model);
    std::vector<std::string> links;
    for (const Passage& definition : exposition.indirect) {
      auto known =
          std::find_if(definitions_.begin(), definitions_.end(),
                       [&](const Passage& own) -> bool { return own.lead == definition.lead; });
      if (known == definitions_.end()) known = definitions_.insert(known, definition);
      links.push_back(element("a",
                              fmt::format("href=\"#definition-{}\"", known - definitions_.begin()),
                              math::name(definition.lead).html()));
    }
    if (links.empty()) return html_of(exposition.passages);
    return html_of(exposition.passages) +
           element("p", R"(class="quiet uses")",
                   "These use the paper's " + join(links, ", ") + ".");
  }

  static std::string gauge(const Result& result) {
    const std::string bar = meter(result);
    if (bar.empty()) return "";
    return element("p", R"(class="quiet")",
                   bar + " is the share of the bound that the tightest point uses.");
  }

  static std::string remarks(const Result& result, const Claim* claim) {
    std::string text;
    for (const std::string& note : result.notes) text += paragraph_of("Note: " + note, "quiet");
    if (result.untested_bound) {
      std::vector<std::string> points;
      for (const std::vector<Quantity>& point : result.untested_bound->found)
        points.push_back(phrase(point));
      text += paragraph_of("The run found " + join(points, "; ") + ".", "quiet");
    }
    if (result.status == StatementStatus::no_fault_known)
      text += paragraph_of("Status: no fault known.", "quiet");
    if (claim != nullptr && result.status > StatementStatus::no_fault_known) {
      text +=
          paragraph_of("Status: " + name_of(result.status) + ", whatever one instance shows. " +
                           (claim->open.empty() ? claim->erratum : claim->open) +
                           (claim->repair.empty() ? "" : " Its repair is " + claim->repair + "."),
                       "erratum");
    }
    if (!result.search) return text;
    text +=
        paragraph_of(fmt::format("The search tried {} instances, of which {} met the hypotheses.",
                                 result.search->cases, result.search->met));
    const std::string& command = result.search->command;
    return text + (command.empty() ? "" : element("pre", "", xml_escaped_lines(command)));
  }

  // The section on hypotheses has the others.
  [[nodiscard]] std::vector<Hypothesis> own_hypotheses(const Result& result) const {
    std::vector<Hypothesis> own = result.hypotheses;
    std::erase_if(own, [&](const Hypothesis& hypothesis) -> bool {
      return std::any_of(report_.hypotheses.begin(), report_.hypotheses.end(),
                         [&](const Hypothesis& known) -> bool {
                           return known.name == hypothesis.name &&
                                  known.evidence == hypothesis.evidence;
                         });
    });
    return own;
  }

  [[nodiscard]] std::string definitions() const {
    if (definitions_.empty()) return "";
    std::string lines;
    for (std::size_t i = 0; i < definitions_.size(); ++i) {
      lines += element("div", fmt::format("id=\"definition-{}\"", i),
                       definitions_[i].lines.front().math.html()) +
               "\n";
    }
    return folded("The paper's definitions that the statements use",
                  element("div", R"(class="stacked")", lines), is_short_, "group");
  }

  const Report& report_;
  const Origin& origin_;
  std::unique_ptr<Model> model_;  // null for a search
  std::int64_t horizon_;          // of the plots
  bool is_short_;
  std::vector<Passage> definitions_;  // those that the statements link to
};

}  // namespace

std::string html_text(const Report& report, const Origin& origin) {
  return ReportPage(report, origin).text();
}

}  // namespace ratecheck
