#include "exposition/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "check/quantities.hpp"
#include "claim/variables.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

// Never "1" for a ratio that is visibly below it.
std::string ratio_text(double ratio) {
  if (ratio < 1 && ratio > 0.9999 && 1 - ratio > 1e-14) return fmt::format("1 - {:.1e}", 1 - ratio);
  return fmt::format("{:.4g}", ratio);
}

bool lists(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool is_sampled_real(const Result& result, const std::string& name) {
  return result.verdict != Verdict::proved &&
         std::any_of(result.variables.begin(), result.variables.end(),
                     [&](const ClaimVariable& own) -> bool {
                       return own.name == name && own.kind == ClaimVariable::Kind::real &&
                              own.pin.empty();
                     });
}

// The values that the run found, which is all that it establishes.
std::string untested_text(const Result& result) {
  const UntestedBound& bound = *result.untested_bound;
  std::string largest;
  for (const std::vector<Quantity>& point : bound.found) {
    for (const Quantity& quantity : point) {
      const std::string value = quantity.name == bound.variable ? phrase(quantity, SIZE_MAX) : "";
      if (std::pair(value.size(), value) > std::pair(largest.size(), largest) && value[0] != '-')
        largest = value;
    }
  }
  std::string text = "the bound is beyond the horizon, so it could not have failed";
  if (largest.empty() || largest.size() > 20 || std::ssize(bound.found) < result.points)
    return text;
  return fmt::format(
      "{}; {} {} is {}{}", text,
      bound.is_least ? (result.inner_sampled ? "the least candidate" : "the least") : "each",
      bound.variable + (bound.is_least ? "" : " found"), bound.found.size() > 1 ? "at most " : "",
      largest);
}

}  // namespace

bool is_tightest_stated(const Result& result) {
  if (!result.tightest) return false;
  const auto is_in_range = [&](const Quantity& own) -> bool {
    return std::any_of(result.range.begin(), result.range.end(), [&](const Range& range) -> bool {
      const Real value = to_real(own.entries.empty() ? Number{"0"} : own.entries[0]);
      return range.variable == own.name &&
             less_equal(to_real(Number{range.first}), value) == Truth::yes &&
             (range.last == "inf" || less_equal(value, to_real(Number{range.last})) == Truth::yes);
    });
  };
  return std::all_of(result.tightest->point.begin(), result.tightest->point.end(),
                     [&](const Quantity& own) -> bool {
                       bool is_stated = false;
                       for (const Range& range : result.range)
                         is_stated = is_stated || range.variable == own.name;
                       for (const Samples& samples : result.samples) {
                         if (samples.variable != own.name) continue;
                         is_stated = true;
                         for (const Quantity& sample : samples.values) {
                           if (phrase(sample, SIZE_MAX) == phrase(own, SIZE_MAX)) return true;
                         }
                       }
                       return !is_stated || is_in_range(own);
                     });
}

bool is_candidate(const Result& result) {
  return result.inner_sampled && !result.witness.empty() && result.verdict == Verdict::checked;
}

std::string status_text(StatementStatus status) {
  return status == StatementStatus::open ? "open: its proof uses a false step" : name_of(status);
}

std::string status_name(Hypothesis::Status status) {
  if (status == Hypothesis::Status::proved) return "proved";
  return status == Hypothesis::Status::assumed ? "assumed" : "unavailable";
}

std::size_t row_length(const Evaluation& evaluation) {
  const std::size_t count = evaluation.entries.size();
  return evaluation.type == Evaluation::Type::matrix
             ? static_cast<std::size_t>(std::lround(std::sqrt(count)))
             : count;
}

std::string phrase(const Number& number, std::size_t most) {
  const std::string& exact = number.value.empty() ? number.radicals : number.value;
  if (!exact.empty() && exact.size() <= most) return exact;
  if (number.upper == "inf" && number.lower != "inf")
    return number.lower == "-inf" ? "unknown" : "at least " + number.lower;
  return number.lower == number.upper ? number.lower : number.lower + " .. " + number.upper;
}

std::string phrase(const Quantity& quantity, std::size_t most) {
  if (quantity.shape == Quantity::Shape::function) return printable(quantity.formula);
  std::vector<std::string> entries;
  entries.reserve(quantity.entries.size());
  for (const Number& entry : quantity.entries) entries.push_back(phrase(entry, most));
  return quantity.shape == Quantity::Shape::scalar ? entries[0] : "[" + join(entries, ", ") + "]";
}

std::string phrase(const std::vector<Quantity>& point, std::size_t most) {
  std::vector<std::string> parts;
  for (const Quantity& quantity : point) {
    std::string value = phrase(quantity, most);
    if (value.size() > 2 * most && quantity.shape == Quantity::Shape::vector) value = "[...]";
    parts.push_back(
        quantity.name +
        (quantity.shape == Quantity::Shape::function ? "(" + quantity.parameter + ") = " : " = ") +
        value);
  }
  return join(parts, ", ");
}

std::string equation_of(const Quantity& quantity, std::size_t most) {
  if (quantity.shape == Quantity::Shape::function) return phrase(std::vector{quantity}, most);
  const std::string value = phrase(quantity, most);
  if (value.starts_with("at least ")) return quantity.name + " is " + value;
  return quantity.name + (value.find(" .. ") != std::string::npos ? " in " : " = ") + value;
}

std::string coverage(const Result& result) {
  std::vector<std::string> parts;
  for (const Range& range : result.range) {
    if (range.last == "inf") {
      parts.push_back("all " + range.variable +
                      " >= " + (range.first.size() > 20 ? "the rate" : range.first));
    } else {
      parts.push_back(range.variable +
                      (range.first == range.last ? " = " : " in " + range.first + "..") +
                      range.last);
    }
  }
  for (const std::string& name : result.whole) parts.push_back("all " + name + " of its range");
  for (const Samples& samples : result.samples) {
    if (lists(result.whole, samples.variable)) continue;
    std::vector<std::string> values;
    for (const Quantity& value : samples.values) values.push_back(phrase(value));
    const std::string listed = join(values, ", ");
    if (samples.varying) {
      parts.push_back(samples.variable + " at samples that vary with the other variables");
    } else if (listed.size() > 24 && is_sampled_real(result, samples.variable)) {
      parts.push_back(
          fmt::format("{} only sampled, at {} points", samples.variable, values.size()));
    } else if (listed.size() > 24) {
      parts.push_back(fmt::format("{} at {} sample{}", samples.variable, values.size(),
                                  values.size() == 1 ? "" : "s"));
    } else {
      parts.push_back(samples.variable +
                      (values.size() == 1 ? " = " + listed : " in {" + listed + "}"));
    }
  }
  return join(parts, ", ");
}

std::string summary(const Result& result) {
  std::vector<std::string> parts;
  const bool has_proof =
      result.verdict == Verdict::proved && !result.variables.empty() && !result.proof.empty();
  const std::string covered = has_proof ? "for every value" : coverage(result);
  if (result.verdict == Verdict::refuted) {
    parts.push_back(result.witness.empty() ? "it is false" : "at " + phrase(result.witness));
  } else if (!result.reason.empty()) {
    parts.push_back(printable(result.reason));
    if (!covered.empty()) parts.push_back("looked at " + covered);
    if (result.verdict == Verdict::undecided && !result.witness.empty())
      parts.push_back("witness " + phrase(result.witness));
  } else if (!covered.empty()) {
    parts.push_back(covered);
  }
  const bool shows_variables =
      result.verdict != Verdict::inapplicable || result.status == StatementStatus::none;
  if (const std::string kinds = kinds_of(result.variables); !kinds.empty() && shows_variables) {
    if (parts.empty()) parts.emplace_back();
    parts.back() += (parts.back().empty() ? "(" : " (") + kinds + ")";
  }
  if (result.verdict == Verdict::proved || result.verdict == Verdict::checked) {
    if (const std::string pins = pins_of(result.variables); !pins.empty())
      parts.push_back("pinned " + pins);
    if (!result.witness.empty()) {
      parts.push_back((is_candidate(result) ? "candidate " : "witness ") +
                      phrase(result.witness, 20));
    } else if (is_tightest_stated(result)) {
      const std::string point = phrase(result.tightest->point, 20);
      parts.push_back("tightest " + ratio_text(result.tightest->ratio) +
                      (point.empty() ? "" : " at " + point));
    }
    if (result.inner_sampled && result.verdict == Verdict::checked)
      parts.emplace_back("an inner 'all' was only sampled");
    if (result.untested_bound) parts.push_back(untested_text(result));
  }
  if (!result.assumed.empty() && result.verdict != Verdict::inapplicable)
    parts.push_back("assuming " + printable(join(result.assumed, ", ")));
  if (result.status > StatementStatus::no_fault_known) parts.push_back(status_text(result.status));
  return join(parts, "; ");
}

std::string pins_in(const Report& report) {
  std::vector<ClaimVariable> pinned;
  for (const Result& result : report.results) {
    for (const ClaimVariable& variable : result.variables) {
      const auto is_it = [&](const ClaimVariable& own) -> bool {
        return own.name == variable.name;
      };
      if (!variable.pin.empty() && std::ranges::none_of(pinned, is_it)) pinned.push_back(variable);
    }
  }
  return pinned.empty() ? ""
                        : "Pinned, by [at] or --at: " + pins_of(pinned) +
                              ". Nothing is said about other values.";
}

std::string totals(const Report& report) {
  std::vector<std::string> parts;
  for (const Verdict verdict : {Verdict::proved, Verdict::checked, Verdict::refuted,
                                Verdict::inapplicable, Verdict::unreached, Verdict::undecided}) {
    long count = 0;
    long known = 0;
    for (const Result& result : report.results) {
      count += result.verdict == verdict ? 1 : 0;
      known +=
          result.verdict == verdict && verdict == Verdict::refuted && result.known_erratum ? 1 : 0;
    }
    if (count == 0) continue;
    parts.push_back(fmt::format("{} {}", count, to_string(verdict)));
    if (known > 0) parts.back() += fmt::format(" ({} known as errata)", known);
  }
  return join(parts, ", ") +
         (report.interrupted ? "; interrupted, so each range is what was reached" : "");
}

}  // namespace ratecheck
