#include "report/phrases.hpp"

#include <fmt/core.h>

#include <cmath>

#include "text/place.hpp"

namespace ratecheck {
namespace {

// Never "1" for a ratio that is visibly below it.
std::string ratio_text(double ratio) {
  if (ratio < 1 && ratio > 0.9999 && 1 - ratio > 1e-14) return fmt::format("1 - {:.1e}", 1 - ratio);
  return fmt::format("{:.4g}", ratio);
}

}  // namespace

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
  if (number.upper == "inf") return number.lower == "-inf" ? "unknown" : "at least " + number.lower;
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
    parts.push_back(quantity.name +
                    (quantity.shape == Quantity::Shape::function ? "(j) = " : " = ") + value);
  }
  return join(parts, ", ");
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
  for (const Samples& samples : result.samples) {
    std::vector<std::string> values;
    for (const Quantity& value : samples.values) values.push_back(phrase(value));
    const std::string listed = join(values, ", ");
    if (samples.varying) {
      parts.push_back(samples.variable + " at samples that vary with the other variables");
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
  const std::string covered = coverage(result);
  if (result.verdict == Verdict::refuted) {
    parts.push_back(result.witness.empty() ? "it is false" : "at " + phrase(result.witness));
    if (result.known_erratum) parts.emplace_back("a known erratum");
  } else if (!result.reason.empty()) {
    parts.push_back(printable(result.reason));
    if (!covered.empty()) parts.push_back("looked at " + covered);
  } else {
    if (!covered.empty()) parts.push_back(covered);
    if (!result.witness.empty()) {
      parts.push_back("witness " + phrase(result.witness, 20));
    } else if (result.tightest) {
      const std::string point = phrase(result.tightest->point, 20);
      parts.push_back("tightest " + ratio_text(result.tightest->ratio) +
                      (point.empty() ? "" : " at " + point));
    }
  }
  if (!result.assumed.empty() && result.verdict != Verdict::inapplicable)
    parts.push_back("assuming " + printable(join(result.assumed, ", ")));
  return join(parts, "; ");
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
