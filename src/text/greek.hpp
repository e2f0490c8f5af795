// The Greek letters that differ from Latin ones, with their names in LaTeX.
#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace ratecheck {

using Spelling = std::pair<std::string_view, std::string_view>;

inline constexpr std::array<Spelling, 34> greek{
    {{"alpha", "α"},  {"beta", "β"},  {"gamma", "γ"},  {"delta", "δ"},   {"epsilon", "ε"},
     {"zeta", "ζ"},   {"eta", "η"},   {"theta", "θ"},  {"iota", "ι"},    {"kappa", "κ"},
     {"lambda", "λ"}, {"mu", "μ"},    {"nu", "ν"},     {"xi", "ξ"},      {"pi", "π"},
     {"rho", "ρ"},    {"sigma", "σ"}, {"tau", "τ"},    {"upsilon", "υ"}, {"phi", "ϕ"},
     {"chi", "χ"},    {"psi", "ψ"},   {"omega", "ω"},  {"varphi", "φ"},  {"Gamma", "Γ"},
     {"Delta", "Δ"},  {"Theta", "Θ"}, {"Lambda", "Λ"}, {"Xi", "Ξ"},      {"Pi", "Π"},
     {"Sigma", "Σ"},  {"Phi", "Φ"},   {"Psi", "Ψ"},    {"Omega", "Ω"}}};

}  // namespace ratecheck
