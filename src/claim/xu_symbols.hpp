// Xu's scheme, with the symbols that Firmino's paper adds to it. Only theory/xu and the verifier
// give them values.
#pragma once

#include "claim/scheme.hpp"
#include "text/embedded.hpp"

namespace ratecheck {

// The ids of its rows. Arguments are in brackets.
enum class Datum {
  A,
  u,
  x0,
  p,
  gamma,
  l,
  K,
  Q,
  bA,
  bU,
  bp,
  xstar,
  I,
  dim,
  harmonic_from,     // the index from which the steps are scale/(n + shift)
  only_map,          // 0, where there is just one map
  x,                 // (n)
  alpha,             // (n)
  T,                 // (i, y)
  Ttilde,            // (n, y)
  sigma1,            // (k)
  sigma2,            // (k)
  sigma2star,        // (m, k)
  sigma3,            // (k)
  sigma4,            // (k)
  tau,               // (k)
  step_sum,          // (a, b): the sum of alpha(i) over a..b
  step_product,      // (a, b): the product of 1 - gamma alpha(i) over a..b
  has_multipliers,   // whether x* and its multipliers are known exactly
  multiplier_bound,  // the C of docs/tails.md
};

const std::vector<EmbeddedFile>& embedded_xu_scheme();  // proofs-checks/xu
const std::shared_ptr<const Scheme>& xu_scheme();

// These take the rows and the terms of that scheme alone.
inline Datum datum_of(const Signature& row) { return static_cast<Datum>(row.id); }
inline Datum datum_of(const Term& term) { return datum_of(*term.datum); }
std::vector<Datum> data_of(const std::vector<TermPointer>& terms, bool with_windows = true);

const Signature& signature_of(Datum datum);
inline std::string_view name_of(Datum datum) { return signature_of(datum).name; }

// Whether a claim about Xu's iteration can use the name without defining it, the paper's
// definitions aside.
bool is_predefined(const std::string& name, bool function);

// The names that `requires` accepts, and one of them as the paper writes it.
const std::vector<std::string>& hypothesis_names();
std::string hypothesis_label(const std::string& name);

// What a closed form such as `step_sum` stands for. Empty for any other symbol.
std::string formula_behind(const std::string& symbol);
// What a hypothesis says of its monotone rate, for every k and m. Empty for any other.
std::string condition_behind(const std::string& hypothesis);

}  // namespace ratecheck
