#include "report/overview.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "claim/citation.hpp"
#include "claim/variables.hpp"
#include "exposition/exposition.hpp"
#include "exposition/phrases.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

bool holds(const Result& result) { return result.verdict <= Verdict::checked; }

// A numbered statement with its parts and the steps of its proof.
struct Numbered {
  std::string id;
  const Result* whole = nullptr;  // null if it has only parts
  std::vector<const Result*> parts;

  // Those that make up the statement, without the steps of its proof.
  [[nodiscard]] std::vector<const Result*> own() const {
    return whole != nullptr ? std::vector{whole} : parts;
  }
};

std::vector<Numbered> numbered_statements(const Report& report) {
  std::vector<Numbered> all;
  for (const Result& result : report.results) {
    const std::string id = result.id.substr(0, result.id.find('.'));
    auto found = std::find_if(all.begin(), all.end(),
                              [&](const Numbered& own) -> bool { return own.id == id; });
    if (found == all.end()) found = all.insert(found, {id});
    if (result.id == id) {
      found->whole = &result;
    } else {
      found->parts.push_back(&result);
    }
  }
  return all;
}

// A statement in a list, with the signs of its footnotes.
struct Cited {
  std::string id;
  std::string marks;
  bool is_partial = false;
};

// "Lemmas 1, 4-7; repaired Proposition 8*".
std::string citations(const std::vector<Cited>& all) {
  std::map<std::tuple<bool, bool, std::size_t, std::string>, std::map<int, std::string>> kinds;
  std::vector<std::string> others;
  for (const Cited& cited : all) {
    if (const std::optional<Citation> citation = citation_of(cited.id)) {
      const std::size_t rank = std::string_view("TPLCR").find(citation->kind[0]);  // theorems first
      kinds[{cited.is_partial, citation->is_repair, rank, citation->kind}][citation->number] =
          cited.marks;
    } else {
      others.push_back((cited.is_partial ? "part of the " : "the ") + cited.id + cited.marks);
    }
  }
  std::vector<std::string> phrases;
  for (const auto& [key, numbers] : kinds) {
    const auto& [is_partial, is_repair, rank, kind] = key;
    std::vector<std::string> runs;
    for (auto first = numbers.begin(); first != numbers.end();) {
      auto last = first;
      for (auto next = std::next(last);
           next != numbers.end() && next->first == last->first + 1 && next->second == first->second;
           ++next)
        last = next;
      if (last->first == first->first + 1) last = first;
      runs.push_back(std::to_string(first->first) +
                     (last == first ? "" : "-" + std::to_string(last->first)) + first->second);
      first = std::next(last);
    }
    const std::string plural = kind == "Corollary" ? "Corollaries" : kind + "s";
    phrases.push_back(fmt::format("{}{}{} {}", is_partial ? "part of " : "",
                                  is_repair ? "repaired " : "", numbers.size() > 1 ? plural : kind,
                                  join(runs, ", ")));
  }
  phrases.insert(phrases.end(), others.begin(), others.end());
  return join(phrases, "; ");
}

// So that the statements after it still fit.
std::string shortened(const std::string& reason) {
  constexpr std::size_t longest = 140;
  return reason.size() <= longest
             ? reason
             : reason.substr(0, reason.rfind(' ', longest)).substr(0, longest) + " ...";
}

// Lists of statements under labels, in the order in which the labels were met.
class Lists {
 public:
  void add(const std::string& label, const Cited& cited) {
    auto found = std::find_if(lists_.begin(), lists_.end(),
                              [&](const List& own) -> bool { return own.first == label; });
    if (found == lists_.end()) found = lists_.insert(found, {label, {}});
    const auto is_it = [&](const Cited& own) -> bool { return own.id == cited.id; };
    if (std::none_of(found->second.begin(), found->second.end(), is_it))
      found->second.push_back(cited);
  }

  // The longest first.
  [[nodiscard]] std::vector<std::string> reasons() const {
    std::vector<List> lists = lists_;
    std::stable_sort(lists.begin(), lists.end(), [](const List& a, const List& b) -> bool {
      return a.second.size() > b.second.size();
    });
    std::vector<std::string> lines;
    for (const auto& [label, cited] : lists)
      lines.push_back(shortened(label) + ": " + citations(cited));
    return lines;
  }

  [[nodiscard]] std::string of(const std::string& label) const {
    const auto found = std::find_if(lists_.begin(), lists_.end(),
                                    [&](const List& own) -> bool { return own.first == label; });
    return found != lists_.end() ? citations(found->second) : "";
  }

 private:
  using List = std::pair<std::string, std::vector<Cited>>;

  std::vector<List> lists_;
};

// Without the point at which it arose, so that statements can share it.
std::string shared_reason(const Result& result) {
  const std::string& reason = result.reason;
  if (result.verdict == Verdict::unreached)
    return "unreached, as the run is too short (see --steps)";
  if (reason.starts_with("no point meets") || reason.starts_with("its range is empty"))
    return "no point that was tried meets the assumptions";
  return result.verdict == Verdict::undecided
             ? reason.substr(0, reason.rfind(" at ", reason.find(" = ")))
             : reason;
}

std::string failure_of(const Result& result) {
  std::string text = result.witness.empty() ? "it is false" : "at " + phrase(result.witness, 20);
  if (const std::string kinds = kinds_of(result.variables); !kinds.empty())
    text += " (" + kinds + ")";
  if (result.sides) {
    text += fmt::format(" it claims {} {} {}", phrase(result.sides->left, 20),
                        result.sides->relation, phrase(result.sides->right, 20));
  }
  return result.assumed.empty() ? text : text + ", assuming " + join(result.assumed, ", ");
}

class Overview {
 public:
  Overview(const Report& report, const Origin& origin) : report_(report), origin_(origin) {
    for (const Numbered& statement : numbered_statements(report)) {
      add_failures(statement);
      add_verdict(statement);
    }
  }

  // At most this many entries in each section that has no bound of its own.
  [[nodiscard]] std::string text(std::size_t most_entries) const {
    std::string text =
        wrapped("", headline(), 2) +
        wrapped("", fmt::format("Of {} claims: {}.", report_.results.size(), totals(report_)), 2);
    if (const std::string pins = pins_in(report_); !pins.empty()) text += wrapped("", pins, 2);
    text += section("Refuted", refuted_, most_entries) +
            section("Undecided", undecided_.reasons(), most_entries);
    std::vector<std::string> holding;
    for (const char* status :
         {"", ", yet false as printed", ", yet open, as its proof uses a false step"}) {
      for (const Verdict verdict : {Verdict::proved, Verdict::checked}) {
        const std::string label = to_string(verdict) + status;
        if (const std::string list = holding_.of(label); !list.empty())
          holding.push_back(label + ": " + list);
      }
    }
    text += section("Holds here (checked: on ranges of its integers, and at samples of the rest)",
                    holding, SIZE_MAX, 4);
    text += section("Says nothing here", silent_.reasons(), most_entries);
    return text + "\n" + wrapped("", footnotes(text), 3) +
           origin_.next_line(first_refuted_ != nullptr ? first_refuted_ : first_undecided_);
  }

 private:
  static std::string section(const std::string& heading, const std::vector<std::string>& entries,
                             std::size_t most_entries, std::size_t most_lines = 3) {
    std::string text;
    for (std::size_t i = 0; i < std::min(entries.size(), most_entries); ++i)
      text += wrapped("  - ", entries[i], most_lines);
    if (entries.size() > most_entries)
      text +=
          fmt::format("  - and {} more, which --verbose lists\n", entries.size() - most_entries);
    return text.empty() ? "" : "\n" + heading + "\n" + text;
  }

  static std::string status_mark(const Result& result) {
    if (result.status == StatementStatus::open) return "?";
    return result.status == StatementStatus::false_as_printed ? "!" : "";
  }

  void add_failures(const Numbered& statement) {
    std::vector<const Result*> all = statement.parts;
    if (statement.whole != nullptr) all.insert(all.begin(), statement.whole);
    std::vector<const Result*> failed;
    for (const Result* result : all) {
      if (result->verdict == Verdict::refuted) failed.push_back(result);
      if (result->verdict != Verdict::undecided) continue;
      undecided_.add(shared_reason(*result),
                     {statement.id, status_mark(*result), result != statement.whole});
      if (first_undecided_ == nullptr) first_undecided_ = result;
    }
    if (failed.empty()) return;
    const Result& first = *failed.front();
    const bool is_step = statement.whole != nullptr && &first != statement.whole;
    (is_step ? steps_failed_ : failed_).push_back({statement.id});
    const std::string entry = fmt::format(
        "{}{} ({}){}: {}{}", is_step ? "a step for " : "", citations({{statement.id}}), first.id,
        first.known_erratum ? ", a known erratum" : "", failure_of(first),
        failed.size() > 1 ? fmt::format("; {} more of its steps fail", failed.size() - 1) : "");
    // News goes first, then whole statements.
    const int rank = (first.known_erratum ? 2 : 0) + (is_step ? 1 : 0);
    const auto place = std::upper_bound(ranks_.begin(), ranks_.end(), rank) - ranks_.begin();
    ranks_.insert(ranks_.begin() + place, rank);
    refuted_.insert(refuted_.begin() + place, entry);
    if (place == 0) first_refuted_ = &first;
  }

  void add_verdict(const Numbered& statement) {
    const std::vector<const Result*> own = statement.own();
    const bool is_whole = std::all_of(own.begin(), own.end(),
                                      [](const Result* result) -> bool { return holds(*result); });
    const bool is_silent = std::none_of(
        own.begin(), own.end(), [](const Result* result) -> bool { return holds(*result); });
    for (const Result* result : own) {
      if (result->verdict == Verdict::refuted) return;
      if (result->verdict == Verdict::inapplicable || result->verdict == Verdict::unreached)
        silent_.add(shared_reason(*result), {statement.id, status_mark(*result), !is_silent});
    }
    std::vector<const Result*> passes = is_whole ? own : statement.parts;
    std::erase_if(passes, [](const Result* result) -> bool { return !holds(*result); });
    if (passes.empty()) return;
    const auto some = [&](bool (*is_so)(const Result*)) -> bool {
      return std::any_of(passes.begin(), passes.end(), is_so);
    };
    std::string label =
        some([](const Result* result) -> bool { return result->verdict == Verdict::checked; })
            ? "checked"
            : "proved";
    if (own.front()->status == StatementStatus::false_as_printed) label += ", yet false as printed";
    if (own.front()->status == StatementStatus::open)
      label += ", yet open, as its proof uses a false step";
    std::string marks;
    if (some([](const Result* result) -> bool { return result->untested_bound.has_value(); }))
      marks += "*";
    if (some([](const Result* result) -> bool { return !result->assumed.empty(); })) marks += "+";
    if (some([](const Result* result) -> bool { return !pins_of(result->variables).empty(); }))
      marks += "@";
    holding_.add(label, {statement.id, marks, !is_whole});
  }

  [[nodiscard]] std::string headline() const {
    std::string text = "Nothing is refuted on this instance.";
    if (!steps_failed_.empty())
      text = "No statement fails on this instance, but a proof step does, for " +
             citations(steps_failed_) + ".";
    if (!failed_.empty()) text = "False on this instance: " + citations(failed_) + ".";
    return first_undecided_ != nullptr ? text + " Some are undecided." : text;
  }

  static std::string footnotes(const std::string& text) {
    const std::initializer_list<std::pair<char, const char*>> notes{
        {'*', "could not have failed: its bound lies past the horizon."},
        {'+', "assumes what was only checked on a range."},
        {'@', "only at the pinned values."},
        {'!', "is false as printed."},
        {'?', "is open."}};
    std::string all;
    for (const auto& [mark, note] : notes) {
      for (std::size_t at = text.find(mark); at != std::string::npos;
           at = text.find(mark, at + 1)) {
        if (std::string_view(",;:\n+@").find(text[at + 1]) == std::string_view::npos ||
            text[at - 1] == ' ')
          continue;
        all += fmt::format("{} {} ", mark, note);
        break;
      }
    }
    return all + "No fault is known in a statement that is not called false or open.";
  }

  const Report& report_;
  const Origin& origin_;
  std::vector<std::string> refuted_;
  std::vector<int> ranks_;  // of those
  std::vector<Cited> failed_;
  std::vector<Cited> steps_failed_;
  Lists undecided_;
  Lists holding_;
  Lists silent_;
  const Result* first_refuted_ = nullptr;
  const Result* first_undecided_ = nullptr;
};

}  // namespace

std::string overview(const Report& report, const Origin& origin, const std::string& above) {
  const Overview whole(report, origin);
  const std::ptrdiff_t room = screen_height - lines_in(above);
  for (std::size_t most_entries = 12;; --most_entries) {
    std::string text = whole.text(most_entries);
    if (most_entries == 1 || lines_in(text) <= room) return text;
  }
}

}  // namespace ratecheck
