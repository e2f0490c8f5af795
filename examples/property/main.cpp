// A RapidCheck property of your own. Link it with ratecheck::ratecheck.
#include <ratecheck/property.hpp>

int main() {
  const ratecheck::Claims claims = ratecheck::Claims::from_text(R"toml(
    [[claim]]
    id = "residual-is-bounded"
    for = ["n >= Q"]
    show = "norm(x(n) - Ttilde(n, x(n))) <= 2*K")toml");
  return rc::check("the residual is at most 2K", ratecheck::holds("residual-is-bounded", {claims}))
             ? 0
             : 1;
}
