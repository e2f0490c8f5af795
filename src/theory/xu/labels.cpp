#include "theory/xu/labels.hpp"

#include <algorithm>

#include "theory/xu/reader.hpp"

namespace ratecheck {
namespace {

void read_names(const Node* node, std::vector<std::string>& names, const std::string& each) {
  if (node == nullptr) return;
  if (node->as_list().size() != names.size()) {
    fail(node->place, in_quotes(node->key) + " has " + std::to_string(node->items.size()) +
                          " names; give " + std::to_string(names.size()) + ", one for each " +
                          each);
  }
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = node->items[i].as_text();
}

void read_negated(const Node& node, std::vector<bool>& negated) {
  for (const Node& entry : node.as_list()) {
    const std::int64_t index = read_number(entry).to_index().value_or(-1);
    if (index < 0 || index >= static_cast<std::int64_t>(negated.size())) {
      fail(entry.place, "'negated' lists " + in_quotes(entry.text) +
                            ", which is no map; give numbers from 0 to " +
                            std::to_string(negated.size() - 1));
    }
    negated[static_cast<std::size_t>(index)] = true;
  }
}

}  // namespace

Labels read_labels(const Node& instance, const Problem& problem) {
  Labels labels{.negated = std::vector<bool>(problem.maps.size())};
  for (std::size_t i = 0; i < problem.dimension(); ++i)
    labels.columns.push_back("x[" + std::to_string(i) + "]");
  for (std::size_t i = 0; i < problem.maps.size(); ++i)
    labels.rows.push_back("T_" + std::to_string(i));
  const Node* table = instance.find("program");
  if (table == nullptr) return labels;
  table->allow_only({"sense", "constant", "columns", "rows", "negated", "penalty"});
  if (const Node* sense = table->find("sense"))
    labels.maximise = read_keyword(*sense, {"min", "max"}) == "max";
  if (const Node* constant = table->find("constant")) labels.constant = read_number(*constant);
  if (const Node* penalty = table->find("penalty")) labels.penalty = read_number(*penalty);
  read_names(table->find("columns"), labels.columns, "coordinate");
  read_names(table->find("rows"), labels.rows, "map");
  if (const Node* negated = table->find("negated")) read_negated(*negated, labels.negated);
  labels.has_rows = table->find("rows") != nullptr;
  return labels;
}

FaceLabel label_of(const Multiplier& part, const Problem& problem, const Labels& labels) {
  const Map& map = problem.maps[part.map];
  const ExactVector& normal = part.face.normal;
  if (const auto* set = map.as<Halfspace>()) {
    return {labels.rows[part.map], labels.negated[part.map] != (normal != set->normal),
            set->is_hyperplane};
  }
  if (map.as<Box>() == nullptr) return {labels.rows[part.map]};
  const auto entry = std::find_if(normal.begin(), normal.end(),
                                  [](const Fraction& value) -> bool { return value != 0; });
  return {labels.columns[static_cast<std::size_t>(entry - normal.begin())], *entry < 0};
}

void refuse_infeasible(const std::vector<Multiplier>& proof, const Problem& problem,
                       const Labels& labels) {
  std::vector<std::string> terms;
  Fraction total = 0;
  for (const Multiplier& part : proof) {
    total += part.value * part.face.offset;
    const Map& map = problem.maps[part.map];
    const FaceLabel label = label_of(part, problem, labels);
    const std::string bound = " <= " + part.face.offset.to_string();
    const bool is_named =
        labels.has_rows && (map.as<Halfspace>() != nullptr || map.as<Box>() != nullptr);
    terms.push_back(part.value.to_string() + " * (" +
                    (is_named ? (label.negated ? "-" : "") + printable(label.name) + bound
                              : in_full(part.face.normal) + ".x" + bound + ", from " +
                                    printable(labels.rows[part.map])) +
                    ")");
  }
  refuse(problem.maps[proof.back().map].place, "F is not empty",
         "the problem is infeasible, as the maps have no common fixed point. One would give " +
             join(terms, " + ") + ", that is 0 <= " + total.to_string(),
         "look for a mistake in these sets: moving or dropping one makes it another problem");
}

}  // namespace ratecheck
