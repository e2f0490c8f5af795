#include "report/vocabulary.hpp"

#include <nlohmann/json.hpp>

#include "claim/catalog.hpp"
#include "claim/glossary.hpp"
#include "claim/spelling.hpp"
#include "claim/unfolding.hpp"
#include "exposition/scheme_passages.hpp"
#include "report/json.hpp"
#include "theory/xu/report/words.hpp"
#include "typeset/columns.hpp"

namespace ratecheck {
namespace {

const std::vector<Meaning>& common_words() {
  static const std::vector<Meaning> all{
      {"proved", "It holds on this instance for every value of its variables that is not pinned."},
      {"checked",
       "It holds, rigorously, at every point of the stated range, and that range is not empty. "
       "Nothing is said about other points."},
      {"refuted", "The hypotheses hold, and the conclusion is false at the witness."},
      {"inapplicable",
       "Nothing follows: a hypothesis fails or is unavailable, or no point that was tried meets "
       "the assumptions."},
      {"unreached",
       "Nothing follows: its range starts past the horizon, or a limit is not met by then. Raise "
       "--steps."},
      {"undecided",
       "Nothing follows: a budget ran out, two sides could not be told apart, or no witness was "
       "found. The result names the flag to raise."},
      {"assumed",
       "A hypothesis that was only checked on a range. The verdict is conditional on it."},
      {"open",
       "The paper's proof of the statement uses a false step, and no counterexample to it is "
       "known."},
      {"erratum|false as printed",
       "The statement has a counterexample as the paper prints it. An id that ends in -fixed is "
       "its repair."},
      {"horizon", "The last step n that a run visits. --steps sets it."},
      {"witness",
       "The values of the variables at which a claim fails, or at which an existence statement "
       "holds."},
      {"candidate", "A witness whose own condition has more points than were visited."},
      {"tightest",
       "The visited point that comes nearest to a violation, with the ratio of the smaller side to "
       "the larger."},
      {"instance",
       "One concrete problem: for Xu's iteration the matrix A, the vectors u and x0, the maps and "
       "the steps, and for a scheme a value for each name of 'let'."},
      {"scheme",
       "A claim file that also declares what its claims are about: the objects in 'let', and the "
       "recurrence in [iteration]."},
      {"claim|statement",
       "A condition, usually an inequality, with its variables and assumptions."},
      {"tie",
       "A comparison whose two sides are equal, which no ball of positive radius can decide."},
      {"budget", "The work that a run may do, counted in operations. --effort multiplies it."},
      {"orbit", "The iterates x(0), x(1), and so on."},
      {"pin|pinned", "A variable that --at or [at] fixes to one value."},
      {"certificate",
       "A file that states results with their instance, which 'ratecheck verify' derives again by "
       "other arithmetic."},
      {"case", "One instance that a search generates."},
      {"shrink", "To simplify a counterexample for as long as it still fails."},
      {"shard", "One part of a search that several machines share. 'ratecheck merge' joins them."},
      {"corpus", "A folder of counterexamples, which a search tries first and adds to."},
      {"slack",
       "A sequence in [0, 1] that turns a hypothesis s(n+1) <= F into the rule s(n+1) = "
       "slack(n)*F. In a plot: the larger side less the smaller."},
      {"class", "The set that 'let' says an object is in, such as nonexpansive or convex."},
      {"sample", "A value that is tried for a variable whose set is not covered."},
      {"hypothesis|assumption",
       "A hypothesis is about the instance, and a false one ends the run. An assumption is about a "
       "point of one claim, and a false one skips that point."},
      {"rate",
       "A function of k that gives a step from which some quantity is at most 1/(k+1), or by which "
       "a sum reaches k."},
      {"metastability|metastable",
       "For each k and each function f there is an N such that the iterates from N to f(N) lie "
       "within 1/(k+1) of each other. Omega bounds that N."},
      {"counterfunction|f",
       "The function f of metastability, from the natural numbers to themselves. Three are tried "
       "unless one is pinned."},
      {"let", "The list in which a scheme declares its objects and states its hypotheses."},
      {"nonexpansive|lipschitz",
       "T is in lipschitz(L) if norm(T(y) - T(z)) <= L*norm(y - z) for all y and z, and "
       "nonexpansive if that holds with L = 1."},
      {"firmly_nonexpansive", "A map T for which 2*T - I is nonexpansive."},
      {"monotone|resolvent",
       "F is monotone if dot(F(y) - F(z), y - z) >= 0 for all y and z. Then resolvent(F, t, y) is "
       "the z with z + t*F(z) = y."},
      {"lipschitz_monotone", "A map that is monotone and in lipschitz(L). It has a resolvent too."},
      {"running_max", "running_max(f, n) is the largest of f(0), ..., f(n)."},
      {"prox", "prox(f, t, y) is the z that minimises t*f(z) + norm(z - y)^2/2."},
      {"grad|smooth_convex|quadratics",
       "f is in smooth_convex(mu, L) if it is convex, with a curvature between mu and L. Then "
       "grad(f, y) is its gradient. quadratics(mu, L) has those whose gradient is affine."},
      {"convergence_rates",
       "r is in convergence_rates(n, e) if abs(e) <= 1/(k+1) for all n >= r(k)."},
      {"cauchy_moduli",
       "r is in cauchy_moduli(i, e) if the sum of e over i > r(k) is at most 1/(k+1)."},
      {"divergence_rates",
       "r is in divergence_rates(i, e) if the sum of e over i <= r(k) is at least k."},
      {"I", "The identity matrix."},
      {"dim", "The dimension."}};
  return all;
}

// A symbol must match in its case. A word need not.
bool is_spelling(const std::string& spellings, const std::string& term) {
  const auto has = [](const std::string& all, const std::string& one) -> bool {
    return ("|" + all + "|").find("|" + one + "|") != std::string::npos;
  };
  return has(spellings, term) || (term.size() > 2 && has(lower_case(spellings), lower_case(term)));
}

std::vector<Meaning> looked_up(const std::string& name, const std::vector<Meaning>& words) {
  std::vector<Meaning> found;
  for (const auto& [spellings, text] : words) {
    if (name.find('|') == std::string::npos && is_spelling(spellings, name))
      found.push_back({name, text});
  }
  return found;
}

std::vector<Meaning> meanings_in(const Scheme& scheme, const std::string& name) {
  std::vector<Meaning> found;
  for (const Declaration& own : scheme.declarations) {
    if (own.name == name)
      found.push_back(
          {name, "'let' declares it by " + own.text() + ", and an instance gives its value."});
  }
  Lines lines = passages_of(scheme).back().lines;
  for (Passage::Line& line : lines_of(*scheme.definitions, {})) lines.push_back(std::move(line));
  for (const Passage::Line& line : lines) {
    if (line.text.substr(0, line.text.find_first_of("( ")) == name)
      found.push_back({name, line.text});
  }
  return found;
}

}  // namespace

std::vector<Meaning> meanings_of(const std::string& term, const Scheme* scheme) {
  std::string name(trim(spelt_out(term)));
  if (name.starts_with('(') && name.ends_with(')')) name = name.substr(1, name.size() - 2);
  std::vector<Meaning> found =
      scheme != nullptr ? meanings_in(*scheme, name) : looked_up(name, words_of_the_paper());
  if (found.empty()) found = looked_up(name, common_words());
  if (scheme != nullptr) return found;
  const bool is_function = paper_definitions().functions.contains(name);
  if (!is_function && !paper_definitions().constants.contains(name)) return found;
  Claim claim;
  claim.definitions = std::make_shared<const Definitions>();
  claim.conclusion = parse_expression(name + (is_function ? "(0)" : ""), {});
  const ResolvedClaim resolved(claim, {});
  for (const auto& [symbol, indirect] : glossary(resolved)) {
    if (indirect && is_helper(*symbol, false)) continue;
    const std::vector<std::string>& parameters = symbol->definition->parameters;
    found.push_back({symbol->name + (parameters.empty() ? "" : "(" + join(parameters, ", ") + ")"),
                     printed(unfolded(*symbol->body))});
  }
  return found;
}

std::string terminal_text(const std::vector<Meaning>& meanings) {
  std::string all;
  for (const auto& [term, text] : meanings)
    all += wrapped("", join({term, text}, term.ends_with(')') ? " = " : ": "));
  return all;
}

std::string json_text(const std::vector<Meaning>& meanings) {
  Json list = Json::array();
  for (const auto& [term, text] : meanings) list.push_back({{"term", term}, {"meaning", text}});
  return json_text(Json{{"format", 1}, {"terms", list}});
}

}  // namespace ratecheck
