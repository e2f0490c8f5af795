#include "certificate/entry.hpp"

#include <algorithm>

#include "number/fraction.hpp"
#include "ratecheck/error.hpp"

namespace ratecheck {
namespace {

using verifier::Judgement;
using Kind = Judgement::Kind;

constexpr double work_of_a_point = 100;  // of a short claim, in a batch

// The verifier need not find a long exact value to confirm a refutation.
Json stated(const Quantity& quantity, std::size_t most_digits) {
  Quantity plain = quantity;
  for (Number& entry : plain.entries) {
    entry.radicals.clear();
    if (entry.value.size() > most_digits) entry.value.clear();
  }
  return to_json(std::vector<Quantity>{plain}).front();
}

Json stated(const std::vector<Quantity>& point) {
  Json object = Json::object();
  for (const Quantity& quantity : point) object[quantity.name] = stated(quantity, SIZE_MAX);
  return object;
}

bool is_enclosed(const Json& value) {
  return value.is_object() ||
         (value.is_array() && std::any_of(value.begin(), value.end(), is_enclosed));
}

// What the claim's own `for` binds, without the inner variables.
Json outer_part(const Json& witness, const Claim& claim) {
  Json outer = Json::object();
  for (const Syntax& variable : claim.variables) {
    if (witness.contains(variable.text)) outer[variable.text] = witness[variable.text];
  }
  return outer;
}

Fraction number(const Json& text) {
  return Fraction(read_numeral(text.get<std::string>(), {}, SIZE_MAX));
}

// Halves the longest range or list of samples until they span at most `most` points. Only the
// samples count, unless `cut_ranges`. A limit keeps every k. Returns the number of points that
// could be cut further, or 1.
double cut(Json& entry, double most, bool cut_ranges, bool keep_ends) {
  const bool is_limit = entry["statement"].contains("limit");
  for (;;) {
    double points = 1;
    double longest = 1;
    Json* victim = nullptr;
    bool is_range = false;
    for (const std::string key : {"samples", "range"}) {
      for (auto& [name, axis] : entry[key].items()) {
        if (key == "range" && (!cut_ranges || axis[1] == "inf")) continue;
        const double length =
            key == "range" ? std::min((number(axis[1]) - number(axis[0]) + 1).approximate(), 1e30)
                           : static_cast<double>(axis.size());
        points *= length;
        if (length <= longest || (is_limit && name == "k")) continue;
        longest = length;
        victim = &axis;
        is_range = key == "range";
      }
    }
    if (victim == nullptr) return 1;
    if (points <= most) return points;
    Json& axis = *victim;
    if (!is_range) {
      axis.erase(axis.begin() + static_cast<std::ptrdiff_t>((axis.size() + 1) / 2), axis.end());
      continue;
    }
    const Fraction half =
        std::min(floor((number(axis[1]) - number(axis[0])) / 2), power_of_two(40));
    const bool from_end = keep_ends && longest > 16;
    axis[from_end ? 0 : 1] =
        (from_end ? number(axis[1]) - half : number(axis[0]) + half).to_string();
  }
}

// As in "n in 3..500 of 3..1000, 2 of 3 samples of y".
std::string shortfall(const Json& entry, const Json& full, const Result& result) {
  const auto span = [](const Json& ends) -> std::string {
    return ends[0].get<std::string>() + ".." + ends[1].get<std::string>();
  };
  std::vector<std::string> cuts;
  for (const auto& [name, ends] : full["range"].items()) {
    const Json kept = entry["range"].value(name, Json());
    if (kept.is_null()) cuts.push_back("no " + name + " of " + span(ends));
    if (!kept.is_null() && kept != ends)
      cuts.push_back(name + " in " + span(kept) + " of " + span(ends));
  }
  for (const auto& [name, samples] : full["samples"].items()) {
    const std::size_t kept = entry.value("samples", Json::object()).value(name, Json()).size();
    if (kept < samples.size())
      cuts.push_back(std::to_string(kept) + " of " + std::to_string(samples.size()) +
                     " samples of " + name);
  }
  if (!result.whole.empty()) cuts.emplace_back("only samples of its real variable");
  if (entry["verdict"] != full["verdict"]) cuts.emplace_back("checked and not proved");
  return join(cuts, ", ");
}

class Attempts {
 public:
  Attempts(const Result& result, const ClaimFile& own, verifier::Verifier& verifier,
           const verifier::Limits& limits)
      : result_(result),
        claim_(verifier::claim_with_id(result.id, own)),
        verifier_(verifier),
        limits_(limits) {
    full_ = {{"id", result.id},
             {"verdict", to_string(result.verdict)},
             {"statement", to_json(verifier::statement_of(claim_, verifier.given()))},
             {"witness", stated(result.witness)},
             {"range", Json::object()},
             {"assumed", result.assumed}};
  }

  // The sides and the inner variables help a reader, but the refutation stands without them.
  CertifiedEntry refutation() {
    limits_.own = limits_.shared;
    for (const std::size_t digits : {std::size_t{1000}, std::size_t{0}}) {
      if (!result_.sides) break;
      Json entry = full_;
      entry["sides"] = {{"left", stated(result_.sides->left, digits)},
                        {"relation", result_.sides->relation},
                        {"right", stated(result_.sides->right, digits)}};
      if (confirms(entry)) return {entry};
    }
    if (confirms(full_)) return {full_};
    full_["witness"] = outer_part(full_["witness"], claim_);
    return confirms(full_) ? CertifiedEntry{full_} : unconfirmed(false);
  }

  CertifiedEntry range(bool whole) {
    const Json reported = to_json(result_);
    full_["range"] = reported["range"];
    full_["samples"] = Json::object();
    for (const Samples& samples : result_.samples) {
      for (const Quantity& value : samples.values)
        full_["samples"][samples.variable].push_back(stated(value, SIZE_MAX));
    }
    full_["tails"] = reported.value("tails", Json::array());
    const Json witness = std::exchange(full_["witness"], Json::object());

    // An irrational sample cannot be stated. Samples that depend on each other span far more points
    // than were checked.
    Json entry = full_;
    for (Json& samples : entry["samples"])
      std::erase_if(samples.get_ref<Json::array_t&>(), is_enclosed);
    cut(entry, std::max(64.0, static_cast<double>(result_.points)), false, false);
    double most = whole ? HUGE_VAL : static_cast<double>(limits_.own) / work_of_a_point;
    for (bool keep_ends = false;;) {
      Json shorter = entry;
      const double points = cut(shorter, most, true, keep_ends);
      // The verifier decides a real variable at its samples alone.
      const bool shortened = shorter != full_ || !result_.whole.empty();
      if (shortened) shorter["verdict"] = "checked";
      if (confirms(shorter)) {
        shorter = with_witness(shorter, witness);
        return {shorter, "", shortened ? shortfall(shorter, full_, result_) : ""};
      }
      if (last_.kind == Kind::underivable && shorter["verdict"] == "proved") {
        entry["verdict"] = "checked";  // as where it has more samples than a result lists
        continue;
      }
      if (last_.kind == Kind::empty && shortened && !std::exchange(keep_ends, true)) continue;
      if (last_.kind < Kind::underivable || points <= 1) return unconfirmed(shortened);
      most = points / 8;
    }
  }

 private:
  bool confirms(const Json& entry) {
    last_ = verifier_.judge(to_node(entry), limits_, true);
    return last_.kind == Kind::confirmed;
  }

  // The verifier visits points of which a result says nothing: those between samples, and those
  // that an assumed hypothesis leaves out. Anywhere else, to find it false is to contradict it.
  [[nodiscard]] CertifiedEntry unconfirmed(bool shortened) const {
    const bool is_partial =
        result_.inner_sampled || !result_.assumed.empty() ||
        std::any_of(result_.samples.begin(), result_.samples.end(),
                    [](const Samples& samples) -> bool { return samples.varying; });
    if (!is_partial &&
        (last_.kind == Kind::rejected || (last_.kind == Kind::empty && !shortened))) {
      throw InternalContradiction("the checker calls " + in_quotes(result_.id) + " " +
                                  to_string(result_.verdict) +
                                  ", but the verifier finds: " + printable(last_.detail) + ".");
    }
    return {nullptr, last_.detail, "", last_.kind == Kind::rejected};
  }

  // Only a point that the claim constructs is worth stating, and one point is enough to confirm it.
  Json with_witness(Json entry, const Json& witness) {
    entry.update(to_json(last_.covered));
    Json alone = entry;
    alone["verdict"] = "checked";
    alone["witness"] = witness;
    cut(alone, 1, true, false);
    if (!witness.empty() && confirms(alone)) entry["witness"] = witness;
    for (const char* key : {"samples", "tails"}) {
      if (entry[key].empty()) entry.erase(key);
    }
    return entry;
  }

  const Result& result_;
  const Claim& claim_;
  verifier::Verifier& verifier_;
  verifier::Limits limits_;
  Json full_;
  Judgement last_;
};

}  // namespace

Json to_json(const Node& node) {
  if (node.kind == Node::Kind::text) return node.text;
  Json json = node.kind == Node::Kind::list ? Json::array() : Json::object();
  for (const Node& item : node.items)
    (json.is_array() ? json.emplace_back() : json[item.key]) = to_json(item);
  return json;
}

Node to_node(const Json& json) {
  if (json.is_string()) return {Node::Kind::text, "", json.get<std::string>()};
  Node node{json.is_array() ? Node::Kind::list : Node::Kind::table};
  for (const auto& item : json.items()) {
    node.items.push_back(to_node(item.value()));
    if (json.is_object()) node.items.back().key = item.key();
  }
  return node;
}

bool is_certifiable(const Result& result) {
  return result.verdict == Verdict::refuted || result.verdict == Verdict::checked ||
         result.verdict == Verdict::proved;
}

CertifiedEntry certify(const Result& result, const ClaimFile& own, verifier::Verifier& verifier,
                       const verifier::Limits& limits, bool whole_range) {
  const bool is_rejected = verifier.instance().kind == Kind::rejected;
  // An entry of `let` that the checker only assumed may be false beyond its range.
  if (is_rejected && (!own.scheme || result.assumed.empty())) {
    throw InternalContradiction("the checker accepts an instance, but the verifier finds in " +
                                printable(verifier.instance().detail) + ".");
  }
  if (verifier.instance().kind != Kind::confirmed)
    return {nullptr, verifier.instance().detail, "", is_rejected};
  try {
    const auto has_its_id = [&](const Claim& claim) -> bool { return claim.id == result.id; };
    if (verifier::claim_with_id(result.id, own).builtin &&
        std::any_of(own.claims.begin(), own.claims.end(), has_its_id))
      return {nullptr,
              "in a certificate this id means the built-in statement, so rename the claim"};
  } catch (const verifier::Rejected& cause) {
    return {nullptr, cause.what()};
  }
  Attempts attempts(result, own, verifier, limits);
  return result.verdict == Verdict::refuted ? attempts.refutation() : attempts.range(whole_range);
}

}  // namespace ratecheck
