#include "theory/xu/search/section_generators.hpp"

#include <array>

namespace ratecheck {
namespace {

void add_formula(Node& table, const std::string& key, const std::string& formula) {
  table.items.push_back(entry(key, formula));
}

// With a = 1/q: q k terms sum to k, and (1 - 1/q)^(q ln(k+1)) <= 1/(k+1). With a = 1/(n+1): the sum
// up to 3^k passes k, and the product over m..n is m/(n+1). Steps that turn to 1 after q j of them
// make the last term of a sum count most.
void add_weights(Chooser& choose, Node& table) {
  const int count = choose.among("a", {2, 1, 3, 8, 0, 30});
  const std::string q = std::to_string(count);
  const int turn = count > 1 ? choose.among("a.turn", {0, 0, 0, 1, 2, 3}) : 0;
  const std::string j = std::to_string(turn);
  if (turn > 0) {
    add_formula(table, "a", "if(n < " + std::to_string(count * turn) + ", 1/" + q + ", 1)");
    add_formula(table, "theta", "max(" + q + "*min(k, " + j + ") + max(k - " + j + ", 0) - 1, 0)");
  } else {
    add_formula(table, "a", count > 0 ? "1/" + q : "1/(n+1)");
    add_formula(table, "theta", count > 0 ? "max(" + q + "*k - 1, 0)" : "3^k");
  }
  const std::string length = count == 1 ? "" : " + ceil(" + q + "*ln(k+1))";  // 1 - 1 is 0 at once
  add_formula(table, "Aprime", count > 0 ? "m" + length : "m*(k+1)");
}

// Returns a bound on b. It is at most B/(n+1), or else level for long enough to fill a window.
Fraction add_errors(Chooser& choose, Node& table) {
  if (choose.pick("b.level", 3) == 2) {
    Fraction level(1, choose.among("b.height", {3, 6, 12, 30}));
    add_formula(table, "b", "if(n < 400, " + level.to_string() + ", 0)");
    add_formula(table, "psi", "if(k + 1 <= " + (1 / level).to_string() + ", 0, 400)");
    return level;
  }
  const int B = choose.among("b.size", {1, 0, 2, 5});
  const std::string size = std::to_string(B);
  add_formula(
      table, "b",
      size + choose.among<const char*>("b", {"/(n+1)", "/2^n", "*mod(n, 2)/(n+1)", "/(n+1)^2"}));
  add_formula(table, "psi", "max(" + size + "*(k+1) - 1, 0)");
  return B;
}

// Returns the sum of c.
Fraction add_summable_errors(Chooser& choose, Node& table) {
  const int kind = choose.pick("c", 4);
  if (kind == 2) {
    add_formula(table, "c", "1/((n+1)*(n+2)*(n+3))");
    add_formula(table, "chi", "k");
    return {1, 4};
  }
  if (kind < 3) return 0;
  // One error, as large as a window of that length allows at k = 0.
  const int at = choose.among("c.at", {2, 8, 30, 60, 90});
  add_formula(table, "c",
              "if(n == " + std::to_string(at) + ", 1/" + std::to_string(3 * at + 36) + ", 0)");
  add_formula(table, "chi", std::to_string(at));
  return {1, 3 * at + 36};
}

// The least index from which these distances, and the zeros after them, lie within 1/(k+1) of 0.
// `reaches` is the comparison by which a distance times k + 1 is too large.
std::string settling_index(const ExactVector& distances, const std::string& reaches) {
  std::string formula = "0";
  for (std::size_t n = 0; n < distances.size(); ++n) {
    if (distances[n] != 0)
      formula = "if(" + distances[n].to_string() + "*(k+1)" + reaches + ", " +
                std::to_string(n + 1) + ", " + formula + ")";
  }
  return formula;
}

// On a line, on both sides of the resting point 0.
ExactVector draw_positions(Chooser& choose, int size) {
  ExactVector positions{0};
  std::array<Fraction, 2> ends;
  for (int x = 1; x < size; ++x) {
    const std::string name = "gap." + std::to_string(x);
    const int side = (x + choose.pick(name + ".side", 2)) % 2;
    Fraction& end = ends.at(static_cast<std::size_t>(side));
    end += choose.among<Fraction>(name, {2, 1, {1, 2}, {1, 3}, {1, 10}, {9, 10}, {3, 10}});
    positions.push_back(side == 1 ? end : -end);
  }
  return positions;
}

// Points that are ever more nearly fixed, and ever worse, up to p.
Node generate_staircase(Chooser& choose, const ExactVector& p) {
  const ExactVector way = nonzero_vector(choose, "subset.way", p.size());
  const auto reach = choose.among<Fraction>("subset.reach", {{1, 2}, 1, {1, 4}});
  std::vector<Node> points{entry("D", p)};
  for (int i = choose.among("subset.stairs", {6, 12}); i > 0; --i)
    points.push_back(entry("D", p + (reach / i) * way));
  const auto stair = choose.among<Fraction>("subset.stair", {{1, 2}, 1, {1, 4}, {1, 8}});
  const Fraction top = choose.among("subset.top", {1, 3, 6});
  const std::string height = stair.to_string() + "*(1/max(norm(T(0, y) - y), 1/1000) - 1)";
  return table_of("subset", {list_of("D", points),
                             entry("phi", "max(0, min(" + top.to_string() + ", " + height + "))"),
                             entry("m_phi", Fraction(0)), entry("M_phi", top)});
}

}  // namespace

Node generate_sequences(Chooser& choose) {
  Node table = table_of("sequences", {});
  add_weights(choose, table);
  const Fraction largest_error = add_errors(choose, table);
  const Fraction total_error = add_summable_errors(choose, table);
  const auto first = choose.among<Fraction>("s.first", {1, 0, {1, 2}, 4, 100, 2, 6, 7});
  const std::string share = choose.among<const char*>("s.share", {"", "", "9/10*"});
  table.items.push_back(table_of(
      "s", {entry("first", first), entry("next", share + "((1 - a(n))*s(n) + a(n)*b(n) + c(n))")}));
  table.items.push_back(
      entry("L", ceil(std::max({first, largest_error, Fraction(1)}) + total_error) +
                     choose.among("L", {0, 0, 10})));
  return table;
}

// The sequence comes to rest at the point 0, which each map fixes. Either psi or sigma says when.
// With phi = -d, hypothesis (i) says that it is near x on a window, and (ii) says the same again.
// With phi = 0, (i) says nothing, and (ii) is about the resting point alone.
Node generate_space(Chooser& choose) {
  const int size = 2 + choose.pick("size", 4);
  const int maps = 1 + choose.pick("maps", 3);
  const ExactVector positions = draw_positions(choose, size);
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
  ExactVector from_rest;
  for (int n = 1 + choose.pick("u", 8); n > 0; --n) {
    const int x = (1 + choose.pick("u." + std::to_string(n), size)) % size;
    head.emplace_back(x);
    from_rest.push_back(abs(positions[static_cast<std::size_t>(x)]));
  }
  const Fraction P = choose.pick("P", 3);
  Node table = table_of(
      "space",
      {entry("size", Fraction(size)), entry("maps", Fraction(maps)), list_of("d", distances),
       list_of("U", images), table_of("u", {entry("head", head), entry("formula", Fraction(0))}),
       entry("P", P), entry("delta", std::string("k")),
       entry("gamma", std::string(choose.among<const char*>("gamma", {"0", "k"}))),
       entry("eta", std::string("f(n + P)"))});
  const int rate = choose.pick("psi", 4);
  const Fraction at_rest = std::max(Fraction::from_size(head.size()) - P, Fraction(0));
  if (rate == 3) add_formula(table, "D", "if(x == 0, 1, 0)");
  add_formula(table, "phi", rate == 3 ? "0" : "-d(x, y)");
  add_formula(table, "sigma", rate == 3 ? settling_index(from_rest, " > 1") : "n + P");
  add_formula(
      table, "psi",
      std::array<std::string, 4>{at_rest.to_string(), (at_rest + 3).to_string(),
                                 "max(" + settling_index(from_rest, " >= 1") + " - P, 0)", "0"}
          .at(static_cast<std::size_t>(rate)));
  return table;
}

Node generate_subset(Chooser& choose, const ExactVector& p) {
  if (choose.pick("subset.staircase", 3) == 2) return generate_staircase(choose, p);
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
