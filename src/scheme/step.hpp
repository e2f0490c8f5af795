// The normal form of a step, which every arithmetic runs.
//
// Taken term by term, y + a (u - A y) has the Lipschitz constant 1 + a |A|, and a radius that is
// multiplied by that at each step is soon useless. So a rule is multiplied out into sums that are
// linear in the earlier terms and in the values of maps. Each point is then taken together with its
// images: the same step is (I - a A) y + a u, which does not stretch.
#pragma once

#include <variant>

#include "scheme/timetable.hpp"

namespace ratecheck {

// A part of the rule of one sequence. Its only variable is that rule's n.
struct RulePart {
  std::size_t sequence = 0;
  TermPointer term;

  [[nodiscard]] bool is_constant() const { return !term->depends_on(Rule::n); }
};

using NodeIndex = std::size_t;

// The term of a sequence in the row `age` before the present one.
struct EarlierTerm {
  std::size_t sequence = 0;
  std::int64_t age = 1;
};

// What has no other form. If it reads the orbit, it gets a ball for each coordinate.
struct PlainFormula {
  RulePart value;
};

struct Image {
  NodeIndex argument = 0;
  Stretch stretch;
  std::string name;

  // One map, or a family with the index `selector`. With none it is the resolvent `symbol`, and
  // `selector` is its t.
  std::vector<Map> maps;
  RulePart selector;
  const Signature* symbol = nullptr;
  std::optional<std::int64_t> phase;  // if the index is the row plus this
};

struct Sum {
  struct Addend {
    RulePart coefficient;
    NodeIndex node = 0;
  };

  // The addends that are a point y or an image of y. Each addend is in one group. If T - m I is
  // r-Lipschitz, then a y + the sum of b T(y) is Lipschitz with |a + sum of b m| + sum of |b| r.
  struct Group {
    NodeIndex point = 0;
    std::optional<std::size_t> own;
    std::vector<std::size_t> images;
  };

  std::vector<Addend> addends;
  std::vector<Group> groups;
};

struct StepNode {
  using Form = std::variant<EarlierTerm, PlainFormula, Image, Sum>;

  Form form;
  std::size_t width = 0;  // 1 for a scalar
};

struct Step {
  std::vector<StepNode> nodes;     // each after those that it uses
  std::vector<NodeIndex> outputs;  // by sequence: an image or a sum, and no two the same

  [[nodiscard]] const Image& image(NodeIndex node) const {
    return std::get<Image>(nodes[node].form);
  }
};

// It adds terms to the rules' layouts.
Step make_step(const Scheme& scheme, std::vector<SequenceRules>& rules, const Timetable& timetable,
               Setting& setting);

}  // namespace ratecheck
