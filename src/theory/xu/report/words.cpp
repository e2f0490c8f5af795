#include "theory/xu/report/words.hpp"

namespace ratecheck {

const std::vector<Meaning>& words_of_the_paper() {
  static const std::vector<Meaning> all{
      {"x|iterate",
       "x(n) is the iterate after n steps: x(n+1) = (I - alpha(n+1) A) T(n+1, x(n)) + alpha(n+1) "
       "u."},
      {"envelope|tail",
       "A bound that holds at every later step, and so proves a claim for all n from some step "
       "on."},
      {"residual", "How far x(n) is from being fixed by a whole cycle of the maps."},
      {"A",
       "The symmetric matrix of the objective dot(A*y, y)/2 - dot(y, u). It is at least gamma*I."},
      {"u", "The vector of the objective dot(A*y, y)/2 - dot(y, u)."},
      {"x0", "The first iterate."},
      {"p", "A point that every map fixes."},
      {"xstar",
       "The minimiser of the objective over the common fixed points, which the iterates tend to."},
      {"gamma", "A positive number with dot(A*y, y) >= gamma*norm(y)^2 for all y."},
      {"l", "The number of maps."},
      {"T",
       "T(i, y) is map number i mod l, applied to y. Each is nonexpansive. With one map, T(y) will "
       "do."},
      {"Ttilde", "Ttilde(n, y) applies one whole cycle of the maps to y, from T(n+1) to T(n+l)."},
      {"alpha|steps", "alpha(n) is the size of step n, in (0, 1]."},
      {"K",
       "A positive integer that bounds norm(x(Q) - p) and norm(u - A*p)/gamma, and so the whole "
       "orbit from step Q on."},
      {"Q", "max(sigma1(bA - 1) - 1, 0): after this step, alpha(n) is at most 1/bA."},
      {"bA", "A positive integer that bounds norm(A)."},
      {"bU", "A positive integer that bounds norm(u)."},
      {"bp", "A positive integer that bounds norm(p)."},
      {"step_sum", "step_sum(a, b) is the sum of alpha(i) over i = a..b."},
      {"step_product", "step_product(a, b) is the product of 1 - gamma*alpha(i) over i = a..b."},
      {"C1", "The steps tend to 0."},
      {"C2", "The sum of the steps diverges."},
      {"C3|C3_or_C4",
       "(C3) says that alpha(n)/alpha(n+l) tends to 1. Theorem 1 needs this or (C4)."},
      {"C4", "The sum of abs(alpha(n) - alpha(n+l)) is finite."},
      {"C1q|sigma1",
       "The steps tend to 0 with the rate sigma1. That is, alpha(n) <= 1/(k+1) for all n >= "
       "sigma1(k)."},
      {"C2q|sigma2",
       "The sum of the steps diverges with the rate sigma2. That is, alpha(0) + ... + "
       "alpha(sigma2(k)) >= k."},
      {"C2qstar|C2q*|sigma2star",
       "The product of 1 - gamma*alpha(i) over i = m..sigma2star(m, k) is at most "
       "1/(k+1)."},
      {"C3q|sigma3",
       "With the rate sigma3, abs(alpha(n)/alpha(n+l) - 1) <= 1/(k+1) for all n >= sigma3(k)."},
      {"C4q|sigma4",
       "The sum of abs(alpha(n) - alpha(n+l)) over all n > sigma4(k) is at most 1/(k+1)."},
      {"tau",
       "A modulus for the maps: a point of the ball of radius K around p that a whole cycle moves "
       "by at most 1/(tau(k)+1) is moved by each map by less than 1/(k+1)."}};
  return all;
}

}  // namespace ratecheck
