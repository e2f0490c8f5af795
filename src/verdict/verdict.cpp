#include "verdict/verdict.hpp"

#include <algorithm>

namespace ratecheck {

std::string to_string(Verdict verdict) {
  switch (verdict) {
    case Verdict::proved: return "proved";
    case Verdict::checked: return "checked";
    case Verdict::refuted: return "refuted";
    case Verdict::inapplicable: return "inapplicable";
    case Verdict::unreached: return "unreached";
    case Verdict::undecided: break;
  }
  return "undecided";
}

namespace kernel {
namespace {

void give(Result& result, Verdict verdict, const std::string& reason = "") {
  result.verdict = verdict;
  result.reason = reason;
}

void state(const Ledger& ledger, const Terms& terms, const Box& range, Result& result) {
  result.points = ledger.points_in(range);
  result.inner_sampled = !ledger.is_certain();
  for (std::size_t i = 0; i < range.size(); ++i) {
    const auto& [name, is_real, sample] = terms.axes.at(i);
    const auto& [span, samples] = range[i];
    if (name.empty()) continue;
    if (span && is_real && span->contains({})) result.whole.push_back(name);
    if (span && !is_real && !span->is_empty())
      result.range.push_back(
          {name, span->first.value().to_string(), span->last ? span->last->to_string() : "inf"});
    if (samples.empty()) continue;
    result.samples.push_back({name, {}, ledger.varies(range, i)});
    for (const SampleId id : samples) result.samples.back().values.push_back(sample(id));
  }
}

// A reader sees no side for an axis without a name, and so takes it for everything.
Box as_read(Box range, const Terms& terms) {
  for (std::size_t i = 0; i < range.size(); ++i) {
    if (!terms.axes.at(i).name.empty()) continue;
    range[i].span = Span{};
    range[i].samples.insert(0);
  }
  return range;
}

// A limit says nothing unless it is met at every k that was asked for.
bool reaches_every_k(const Ledger& ledger, std::size_t k, const Box& range) {
  if (ledger.planned().size() <= k) return false;
  const auto& [span, samples] = ledger.planned()[k];
  const std::set<SampleId>& stated = range.at(k).samples;
  return (!span || range[k].contains({span})) &&
         std::includes(stated.begin(), stated.end(), samples.begin(), samples.end());
}

// The verdicts that assert nothing.
void explain(const Ledger& ledger, const Reasons& reasons, bool is_limit, Result& result) {
  if (!reasons.budget.empty() && !(is_limit && !reasons.horizon.empty()))
    return withhold(result, reasons.budget);
  if (!reasons.horizon.empty()) return give(result, Verdict::unreached, reasons.horizon);
  if (!ledger.held().empty())
    return withhold(result, "no range of it is free of gaps; pin a variable");
  const std::string extent = ledger.unknown().empty() ? "" : ", as far as the run went";
  dismiss(result, reasons.assumption.empty()
                      ? "its range is empty" + extent
                      : "no point meets the assumptions" + extent + ": " + reasons.assumption);
}

}  // namespace

void conclude(const Ledger& ledger, const Terms& terms, const Box& range, const Reasons& reasons,
              Result& result) {
  if (ledger.has_failure() || reasons.hypothesis.empty()) result.assumed = ledger.assumed();
  if (ledger.is_refuted() && !terms.limit) return give(result, Verdict::refuted);
  result.has_doubtful_failure = ledger.has_failure();
  if (ledger.has_failure()) return withhold(result, reasons.doubt);
  if (!reasons.hypothesis.empty()) return dismiss(result, reasons.hypothesis);

  const bool is_supported =
      ledger.supports(as_read(range, terms)) &&
      (!terms.limit || (reasons.horizon.empty() && reaches_every_k(ledger, *terms.limit, range)));
  if (is_supported) state(ledger, terms, range, result);
  if (!reasons.doubt.empty()) return withhold(result, reasons.doubt);
  if (!is_supported) return explain(ledger, reasons, terms.limit.has_value(), result);
  if (!terms.limit && (ledger.has_proof() || (ledger.is_complete() && terms.has_fixed_meaning)))
    return give(result, Verdict::proved);
  if (terms.is_strict && !reasons.budget.empty()) return withhold(result, reasons.budget);
  give(result, Verdict::checked);
}

// Whatever one instance proves, the claim has only been checked on some.
void conclude_search(Result& result) {
  const SearchSummary& search = result.search.value();
  const auto cases = [&](Verdict verdict) -> std::int64_t {
    return search.verdicts.at(static_cast<std::size_t>(verdict));
  };
  const bool passes = result.verdict == Verdict::proved || result.verdict == Verdict::checked;
  const bool is_backed =
      !result.instance.empty() &&
      (passes ? cases(Verdict::refuted) == 0 &&
                    cases(Verdict::proved) + cases(Verdict::checked) > 0 && result.points > 0
              : cases(Verdict::refuted) > 0);
  if ((passes || result.verdict == Verdict::refuted) && !is_backed)
    return withhold(result, "the counts of its cases do not bear out its best case; search again");
  if (passes) give(result, Verdict::checked);
}

bool restore_verdict(const std::string& word, Result& result) {
  for (int i = 0; i <= static_cast<int>(Verdict::undecided); ++i) {
    if (word != to_string(static_cast<Verdict>(i))) continue;
    result.verdict = static_cast<Verdict>(i);
    return true;
  }
  return false;
}

void withhold(Result& result, const std::string& reason) {
  give(result, Verdict::undecided, reason);
}
void dismiss(Result& result, const std::string& reason) {
  give(result, Verdict::inapplicable, reason);
}

void conclude_rate(const Ledger& ledger, RateRow& row) {
  row.proved = ledger.is_complete() && !ledger.held().empty() && !ledger.has_failure();
}

}  // namespace kernel
}  // namespace ratecheck
