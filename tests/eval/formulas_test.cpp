#include "support/support.hpp"

namespace ratecheck::test {
namespace {

TEST(Formulas, HaveTheirTextbookValues) {
  for (const auto& [formula, value] : std::vector<std::pair<std::string, std::string>>{
           {"-2^2 + 2^3^2 - 2^-1", "1015/2"},
           {"1 - 2 - 3 + 12/3/2", "-2"},
           {"0.1 + 0.2", "3/10"},
           {"[ceil(-3/2), floor(-3/2), abs(-2), mod(-1, 3), min(3, 1, 2), max(3, 1, 2)]",
            "-1, -2, 2, 2, 1, 3"},
           {"[8^(2/3), sqrt(9/4), ln(1), exp(0), 0^0, (-1)^(10^30 + 1)]", "4, 3/2, 0, 1, 1, -1"},
           {"[ceil(ln(20)), ceil(ln(21)), floor(exp(50))]", "3, 4, 5184705528587072464087"},
           {"[sum(i, 1, 100, i), prod(i, 1, 10, i), sum(i, 3, 2, i), prod(i, 3, 2, i)]",
            "5050, 3628800, 0, 1"},
           {"sum(i, 1, 3, i*u)", "6, 12, 18"},
           {"sum(i, 1, 4, sum(j, 1, i, j))", "20"},
           {"A*u - u/2", "5/2, 13/4, 2"},
           {"(A^2 - A*A + 2*I)[1]", "0, 2, 0"},
           {"[dot(u, x0), norm([3, 4]), norm([[0, 2], [0, 0]]), alpha(2), l, dim]",
            "6, 5, 2, 1/2, 2, 3"},
           {"norm(u)", "sqrt(14)"},
           {"T(0, [1, 2, 2])", "1/9, 2/9, 2/9"},
           {"Ttilde(0, u) == T(0, T(1, u)) and Ttilde(1, u) == T(1, T(0, u))", "true"},
           {"if(1 < 2, 5, 1/0)", "5"},
           {"iterate(m, 1, 10, 2*m)", "1024"},
           {"1 < 2 <= 2 and not 1 != 1 and (1 > 2 implies 1/0 > 0)", "true"},
           {"all(i in 1..9, any(j in 1..9, i + j == 10)) and not any(i in {1, 2}, i > 2)", "true"},
           {"A >= gamma*I and not A <= 2*I", "true"},
           {"[step_sum(0, 2), step_product(0, 97)]", "13/6, 1/99"},
           {"2 \u00D7 3 \u2212 1 \u2264 5", "true"}}) {
    EXPECT_EQ(value_of(reference, formula), value) << formula;
  }
}

}  // namespace
}  // namespace ratecheck::test
