#include "number/norm.hpp"

#include "number/spectrum.hpp"

namespace ratecheck {

Real norm(const RealVector& a, Norm kind) {
  if (kind == Norm::l2) return norm(a);
  Real size = 0;
  for (const Real& entry : a) size = kind == Norm::l1 ? size + abs(entry) : max(size, abs(entry));
  return size;
}

// The largest sum of sizes in a column for l1, and in a row for linf.
Real operator_norm(const RealMatrix& M, Norm kind) {
  if (kind == Norm::l2) return operator_norm(M);
  const RealMatrix lines = kind == Norm::l1 ? transpose(M) : M;
  Real largest = 0;
  for (const RealVector& line : lines.rows) largest = max(largest, norm(line, Norm::l1));
  return largest;
}

ExactVector most_stretched(const ExactMatrix& M, Norm kind) {
  const ExactMatrix lines = kind == Norm::l1 ? transpose(M) : M;
  const auto size = [&](std::size_t i) -> Real { return norm(to_real(lines[i]), Norm::l1); };
  std::size_t best = 0;
  for (std::size_t i = 1; i < lines.size(); ++i)
    best = less(size(best), size(i)) == Truth::yes ? i : best;
  if (kind == Norm::l1) return unit_vector(M.size(), best);
  ExactVector signs;
  for (const Fraction& entry : lines[best]) signs.emplace_back(entry.sign() < 0 ? -1 : 1);
  return signs;
}

}  // namespace ratecheck
