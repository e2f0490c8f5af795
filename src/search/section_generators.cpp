#include "search/section_generators.hpp"

namespace ratecheck {

// With a = 1/q: q k terms sum to k, and (1 - 1/q)^(q ln(k+1)) <= 1/(k+1). With a = 1/(n+1): the sum
// up to 3^k passes k, and the product over m..n is m/(n+1).
Node generate_sequences(Chooser& choose) {
  Node table = table_of("sequences", {});
  const auto add = [&](const std::string& key, const std::string& formula) -> void {
    table.items.push_back(entry(key, formula));
  };
  const int q = choose.among("a", {2, 1, 3, 8, 0});
  const std::string steps = std::to_string(q);
  add("a", q > 0 ? "1/" + steps : "1/(n+1)");
  add("theta", q > 0 ? "max(" + steps + "*k - 1, 0)" : "3^k");
  add("Aprime", q > 0 ? "m + ceil(" + steps + "*ln(k+1))" : "m*(k+1)");

  // b(n) <= B/(n+1) in each case.
  const int B = choose.among("b.size", {1, 0, 2, 5});
  const std::string size = std::to_string(B);
  add("b",
      size + choose.among<const char*>("b", {"/(n+1)", "/2^n", "*mod(n, 2)/(n+1)", "/(n+1)^2"}));
  add("psi", "max(" + size + "*(k+1) - 1, 0)");
  const bool has_c = choose.pick("c", 3) == 2;
  if (has_c) add("c", "1/((n+1)*(n+2)*(n+3))");  // its sum is 1/4
  if (has_c) add("chi", "k");

  const auto first = choose.among<Fraction>("s.first", {1, 0, {1, 2}, 4, 100});
  const std::string share = choose.among<const char*>("s.share", {"", "", "9/10*"});
  table.items.push_back(table_of(
      "s", {entry("first", first), entry("next", share + "((1 - a(n))*s(n) + a(n)*b(n) + c(n))")}));
  table.items.push_back(entry("L", std::max({ceil(first), Fraction(B), Fraction(1)}) +
                                       (has_c ? 1 : 0) + choose.among("L", {0, 0, 10})));
  return table;
}

// With phi = -d, hypothesis (i) says that the sequence is near x on a window, which holds at its
// resting point, and (ii) says the same again.
Node generate_space(Chooser& choose) {
  const int size = 2 + choose.pick("size", 4);
  const int maps = 1 + choose.pick("maps", 3);
  ExactVector positions{0};
  for (int x = 1; x < size; ++x) {
    positions.push_back(positions.back() + choose.among<Fraction>("gap." + std::to_string(x),
                                                                  {2, 1, {1, 2}, {1, 3}, {1, 10}}));
  }
  std::vector<Node> distances;
  for (const Fraction& from : positions) {
    ExactVector row;
    for (const Fraction& to : positions) row.push_back(abs(from - to));
    distances.push_back(entry("d", row));
  }
  std::vector<Node> images;
  for (int i = 0; i < maps; ++i) {
    ExactVector row{0};
    for (int x = 1; x < size; ++x)
      row.emplace_back(choose.pick("U." + std::to_string(i) + std::to_string(x), size));
    images.push_back(entry("U", row));
  }
  ExactVector head;
  for (int n = 1 + choose.pick("u", 8); n > 0; --n)
    head.emplace_back((1 + choose.pick("u." + std::to_string(n), size)) % size);
  const Fraction P = choose.pick("P", 3);
  return table_of(
      "space",
      {entry("size", Fraction(size)), entry("maps", Fraction(maps)), list_of("d", distances),
       list_of("U", images), table_of("u", {entry("head", head), entry("formula", Fraction(0))}),
       entry("phi", std::string("-d(x, y)")), entry("P", P), entry("delta", std::string("k")),
       entry("psi", std::max(Fraction::from_size(head.size()) - P, Fraction(0)) +
                        choose.among("psi", {0, 0, 3})),
       entry("gamma", std::string(choose.among<const char*>("gamma", {"0", "k"}))),
       entry("eta", std::string("f(n + P)")), entry("sigma", std::string("n + P"))});
}

Node generate_subset(Chooser& choose, const ExactVector& p) {
  const ExactVector slope = nonzero_vector(choose, "subset.slope", p.size());
  std::vector<Node> points{entry("D", p)};
  Fraction least = std::min(dot(slope, p), Fraction(0));
  Fraction most = std::max(dot(slope, p), Fraction(0));
  for (int i = 1 + choose.pick("subset", 4); i > 0; --i) {
    const std::string name = "subset." + std::to_string(i);
    const ExactVector y = p + choose.among<Fraction>(name, {1, {-1, 2}, {-1, 5}, {1, 12}}) *
                                  nonzero_vector(choose, name + ".way", p.size());
    points.push_back(entry("D", y));
    least = std::min(least, dot(slope, y));
    most = std::max(most, dot(slope, y));
  }
  std::vector<std::string> entries;
  for (const Fraction& number : slope) entries.push_back(number.to_string());
  return table_of("subset",
                  {list_of("D", points), entry("phi", "dot([" + join(entries, ", ") + "], y)"),
                   entry("m_phi", ceil(-least)), entry("M_phi", ceil(most))});
}

}  // namespace ratecheck
