#include <iostream>
#include <ratecheck/check.hpp>
#include <ratecheck/rational.hpp>
#include <ratecheck/solve.hpp>

int main() {
  // x^2/2 - 2x over x <= 1
  const ratecheck::Instance instance = ratecheck::Instance::from_text(
      "A = 1\nu = [2]\n[[map]]\ntype = 'halfspace'\nnormal = [1]\noffset = 1");
  const ratecheck::Report report = ratecheck::check(instance, {}, {.ids = {"lemma1"}});
  std::cout << ratecheck::to_string(report.results.at(0).verdict) << " "
            << ratecheck::parse_rational(ratecheck::solve(instance).objective.value) << "\n";
}
