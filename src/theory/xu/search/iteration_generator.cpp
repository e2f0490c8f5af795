#include "theory/xu/search/iteration_generator.hpp"

#include <cmath>

#include "claim/values.hpp"
#include "number/obstacles.hpp"
#include "text/document_writer.hpp"
#include "theory/xu/constants.hpp"
#include "theory/xu/model.hpp"
#include "theory/xu/reader.hpp"
#include "theory/xu/search/map_generator.hpp"

namespace ratecheck {
namespace {

constexpr int most_dimensions = 6;
constexpr int most_maps = 4;
// Until the steps fall below 1/|A| the orbit can explode, and finding K takes about as many bits as
// it takes steps. These two keep that stretch short.
constexpr int worst_condition = 100;
constexpr int longest_unstable_stretch = 120;

std::vector<Node> maps_of(const Node& instance) {
  const Node* maps = instance.find("map");
  if (maps == nullptr) return {};
  return maps->kind == Node::Kind::list ? maps->items : std::vector<Node>{*maps};
}

bool is_just_a_type(const Node& map) {
  return map.as_table().size() == 1 && map.find("type") != nullptr;
}

// Heads with large jumps, and with gamma alpha = 1, are where rates behave least like their tails.
void add_steps(Chooser& choose, const Fraction& gamma, const Fraction& bA, Node& instance) {
  if (instance.find("steps") != nullptr) return;
  Node steps = table_of("steps", {});
  ExactVector head(static_cast<std::size_t>(choose.among("head", {0, 1, 2, 3, 4, 8, 30})));
  // A head stands out most against a flat tail.
  const int usual_shift = head.empty() ? 1 : 8;
  const int family = choose.pick("steps.family", 12);
  if (family == 10) steps.items.push_back(entry("family", std::string("staircase")));
  if (family == 11)
    steps.items = {
        entry("family", std::string("power")),
        entry("exponent", choose.among<Fraction>("steps.exponent", {{1, 2}, {3, 4}, 2}))};
  if (family < 10) {
    Fraction scale = choose.among<Fraction>("steps.scale", {1, 1, 2, 3, {1, 2}, {3, 2}, 8}) / gamma;
    if (scale * bA > longest_unstable_stretch) scale = std::min(scale, 1 / gamma);
    const Fraction shift =
        std::max(ceil(scale), Fraction(1)) *
        choose.among("steps.shift", {usual_shift, 9 - usual_shift, 2, 5, 16, 40, 200});
    if (scale != 1 / gamma) steps.items.push_back(entry("scale", scale));
    if (shift != ceil(1 / gamma)) steps.items.push_back(entry("shift", shift));
  }
  for (std::size_t i = 0; i < head.size(); ++i) {
    // Counted from the end, so that a longer head keeps the step at which it meets the tail.
    const std::size_t back = std::min<std::size_t>(head.size() - 1 - i, 4);
    const std::string name = "head." + std::to_string(back);
    head[i] = back == 0
                  ? choose.among<Fraction>(name, {1, 1, 1, 1, {1, 2}, {1, 8}, {3, 4}, {1, 100}})
                  : choose.among<Fraction>(name, {{1, 8}, 1, {1, 2}, {3, 4}, {1, 100}});
  }
  if (!head.empty()) steps.items.push_back(entry("head", head));
  if (!steps.items.empty()) instance.items.push_back(std::move(steps));
}

// Valid rates that are larger than they need be. Returns about what Q then is.
Fraction add_rates(Chooser& choose, const Steps& steps, const Fraction& bA, Node& instance) {
  const std::vector<Node> maps = maps_of(instance);
  const Fraction l = Fraction::from_size(maps.size());
  Fraction Q = std::max(ceil(steps.scale * bA - steps.shift) - 1, Fraction(0));
  Node rates = table_of("rates", {});
  const auto waste = [&](const std::string& key, const Fraction& slope,
                         const Fraction& extra) -> Fraction {
    const Fraction offset =
        std::max({steps.tail_start(), ceil(slope - steps.shift), Fraction(0)}) + extra - 1;
    if (extra > 0) rates.items.push_back(entry(key, linear_rate(ceil(slope), offset)));
    return ceil(slope) * (bA - 1) + offset - 1;
  };
  if (steps.family == Steps::Family::harmonic && choose.pick("rates", 2) == 1) {
    Q = waste("sigma1", steps.scale,
              choose.among("rates.sigma1", {250, 3, 10, 30, 60, 120, 500, 1200}));
    waste("sigma3", l, choose.among("rates.sigma3", {0, 0, 0, 1, 20}));
    waste("sigma4", l * steps.scale, choose.among("rates.sigma4", {0, 0, 0, 1, 20}));
  }
  const auto is_identity = [](const Node& map) -> bool {
    return map.find("type") != nullptr && map.find("type")->text == "identity";
  };
  if (std::all_of(maps.begin(), maps.end(), is_identity)) {
    if (choose.pick("rates.tau_of_identity", 6) < 5)
      rates.items.push_back(entry("tau", std::string("0")));
  } else if (l == 1 && choose.pick("rates.tau", 6) == 5) {
    rates.items.push_back(entry("tau", std::string("2*k + 3")));
  }
  if (!rates.items.empty()) offer(instance, std::move(rates));
  return Q;
}

// K only has to bound the orbit from Q on. The plainest choice starts so far out that it is tight
// there.
void add_start(Chooser& choose, const ExactVector& p, const ExactVector& u,
               const Real& decay_until_Q, Node& instance) {
  const int kind = choose.pick("start", 7);
  Fraction distance = 1;
  if ((kind == 0 || kind == 3) && decay_until_Q.approximate() > 1e-12)
    distance = Fraction::from_double(std::floor(1 / decay_until_Q.approximate()));
  if (kind == 4) distance = power_of_two(choose.pick("start.size", 12));
  offer(instance, entry("x0", kind == 1 || kind == 6
                                  ? u
                                  : p + distance * (kind == 5 ? small_vector : nonzero_vector)(
                                                       choose, "x0", p.size())));
}

void add_slack_constants(Chooser& choose, Node& instance) {
  const int slack = choose.among("slack.K", {0, 0, 0, 0, 1, 10});
  if (slack == 0 || instance.find("K") != nullptr) return;
  try {
    offer(instance, entry("K", XuModel(instance).K() + slack));
  } catch (const Unavailable&) {
    return;  // there is no K to be slack about
  }
}

}  // namespace

IterationGenerator::IterationGenerator(Node fixed) : fixed_(std::move(fixed)) {
  for (const auto& [key, target] : {std::pair("l", &l_), {"dim", &dimension_}}) {
    const Node* node = fixed_.find(key);
    if (node != nullptr) *target = read_small_count(*node);
  }
  std::erase_if(fixed_.items,
                [](const Node& item) -> bool { return item.key == "l" || item.key == "dim"; });
  require_known_keys(fixed_);
  for (Node& item : fixed_.items) {
    if (item.key == "A" && trim(item.text) == "I") item.text = "1";
  }
  read_shape();
}

void IterationGenerator::read_shape() {
  std::vector<const Node*> sized;
  for (const char* key : {"A", "u", "x0", "p"}) sized.push_back(fixed_.find(key));
  const std::vector<Node> maps = maps_of(fixed_);
  for (const Node& map : maps) {
    has_whole_map_ = has_whole_map_ || !is_just_a_type(map);
    sized.push_back(sized_list_in(map));
  }
  for (const Node* node : sized) {
    if (node == nullptr || node->kind != Node::Kind::list) continue;
    if (node->items.empty() || dimension_.value_or(node->items.size()) != node->items.size()) {
      fail(node->place, in_quotes(node->key) + " has " + std::to_string(node->items.size()) +
                            " entries, which is not the dimension; make the sizes agree");
    }
    dimension_ = node->items.size();
  }
  if (l_ && *l_ < maps.size())
    fail(fixed_.find("map")->place,
         "there are more maps than 'l' allows; raise l, or leave it out");
  if (!l_ && !maps.empty()) l_ = maps.size();
}

IterationGenerator::Operator IterationGenerator::add_operator(Chooser& choose, std::size_t d,
                                                              Node& instance) const {
  Operator result{ExactMatrix::scaled_identity(d, 1)};
  const Node* given_gamma = instance.find("gamma");
  if (instance.find("A") == nullptr) {
    const bool is_scalar = choose.pick("A", 3) == 0;
    for (std::size_t i = 0; i < d; ++i) {
      result.A[i][i] =
          choose.among<Fraction>("A." + std::to_string(is_scalar ? 0 : i),
                                 {1, 1, {1, 2}, 2, {3, 2}, 3, {1, 3}, 5, {1, 10}, 30, {1, 100}});
      if (given_gamma != nullptr)
        result.A[i][i] = std::max(result.A[i][i], read_number(*given_gamma));
    }
    Fraction largest = 1;
    for (std::size_t i = 0; i < d; ++i) largest = std::max(largest, result.A[i][i]);
    for (std::size_t i = 0; i < d; ++i)
      result.A[i][i] = std::max(result.A[i][i], largest / worst_condition);
    if (!is_scalar && d > 1) {
      const ExactMatrix axes = reflection(nonzero_vector(choose, "A.axes", d));
      result.A = axes * result.A * axes;
    }
    instance.items.push_back(entry("A", result.A));
  } else {
    Node probe = table_of("", {*instance.find("A"), entry("u", ExactVector(d)),
                               table_of("map", {entry("type", std::string("identity"))})});
    result.A = read_problem(probe).A;
  }
  const SpectralBounds bounds = bound_spectrum(result.A, instance.find("A")->place);
  if (choose.pick("slack.gamma", 8) == 7)
    offer(instance, entry("gamma", settle_gamma(nullptr, result.A, bounds) / 2));
  if (const int slack = choose.among("slack.bA", {0, 0, 1, 2}); slack > 0)
    offer(instance, entry("bA", settle_bA(nullptr, result.A, bounds) + slack));
  result.gamma = settle_gamma(instance.find("gamma"), result.A, bounds);
  result.bA = settle_bA(instance.find("bA"), result.A, bounds);
  return result;
}

void IterationGenerator::add_maps(Chooser& choose, const ExactVector& p, Node& instance) const {
  std::vector<Node> maps = maps_of(fixed_);
  const std::size_t given = maps.size();
  // Without constraints the orbit shows the steps and nothing else, so this is a choice of timing.
  choose.turn_to_timing(true);
  const std::string common_type = choose.among<const char*>("unconstrained", {"", "", "identity"});
  choose.turn_to_timing(false);
  maps.resize(l_ ? *l_ : static_cast<std::size_t>(1 + choose.pick("l", most_maps)));
  for (std::size_t i = 0; i < maps.size(); ++i) {
    if (i < given && !is_just_a_type(maps[i])) continue;
    const std::string type =
        i < given
            ? read_keyword(maps[i].items[0], {"halfspace", "hyperplane", "box", "ball", "affine",
                                              "identity", "piecewise", "composition"})
            : common_type;
    maps[i] = generate_map(choose, "map" + std::to_string(i), p, type);
  }
  std::erase_if(instance.items, [](const Node& item) -> bool { return item.key == "map"; });
  instance.items.push_back(list_of("map", std::move(maps)));
}

Node IterationGenerator::generate(Chooser& choose) const {
  Node instance = fixed_;
  const std::size_t d =
      dimension_
          ? *dimension_
          : static_cast<std::size_t>(choose.among("dim", {1, 2, 2, 3, 4, 5, most_dimensions}));
  const Operator data = add_operator(choose, d, instance);

  ExactVector p = choose.pick("p", 4) == 3 ? small_vector(choose, "p", d) : ExactVector(d);
  if (const Node* given = instance.find("p")) {
    p = read_vector(*given, {d});
  } else if (has_whole_map_) {
    std::vector<Node> whole = maps_of(fixed_);
    std::erase_if(whole, is_just_a_type);
    p = find_fixed_point(read_problem(table_of(
                             "", {entry("A", Fraction(1)), entry("u", p), list_of("map", whole)})))
            .value_or(p);
  }
  add_maps(choose, p, instance);
  offer(instance, entry("u", data.A * p + small_vector(choose, "u", d)));
  // Left out, p is derived. That takes an interior where a ball is among the sets, and may fail for
  // a composition.
  const std::vector<Node> maps = maps_of(instance);
  const bool is_hard = std::any_of(maps.begin(), maps.end(), [](const Node& map) -> bool {
    return map.find("radius") != nullptr || map.find("maps") != nullptr;
  });
  if (choose.pick("p.derived", 3) < 2 || (is_hard && !has_whole_map_))
    offer(instance, entry("p", p));

  choose.turn_to_timing(true);
  add_steps(choose, data.gamma, data.bA, instance);
  const Steps steps = read_steps(instance.find("steps"), data.gamma);
  const Fraction Q = add_rates(choose, steps, data.bA, instance);
  choose.turn_to_timing(false);
  const Real decay =
      steps.family == Steps::Family::harmonic ? steps.product(data.gamma, 1, Q) : Real(1);
  add_start(choose, p, read_vector(*instance.find("u"), {d}), decay, instance);
  add_slack_constants(choose, instance);
  return instance;
}

bool IterationGenerator::agrees_with(const Node& instance) const {
  const Node* u = instance.find("u");
  const std::vector<Node> maps = maps_of(instance);
  if ((dimension_ && (u == nullptr || u->items.size() != *dimension_)) ||
      (l_ && maps.size() != *l_))
    return false;
  const std::vector<Node> wanted = maps_of(fixed_);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const Node* type = maps[i].find("type");
    const bool same = is_just_a_type(wanted[i])
                          ? type != nullptr && type->text == lower_case(wanted[i].items[0].text)
                          : to_json_text(maps[i]) == to_json_text(wanted[i]);
    if (!same) return false;
  }
  return std::all_of(fixed_.items.begin(), fixed_.items.end(), [&](const Node& item) -> bool {
    const Node* other = instance.find(item.key);
    if (item.key == "map" || item.key == "title" || item.key == "at" || item.key == "format")
      return true;
    return other != nullptr && to_json_text(*other) == to_json_text(item);
  });
}

}  // namespace ratecheck
