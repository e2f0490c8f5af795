// An instance and a statement as lines of mathematics, for the page and the LaTeX fragment alike.
#pragma once

#include "claim/claim.hpp"
#include "instance/model.hpp"
#include "report/notation.hpp"

namespace ratecheck {

struct Passage {
  struct Line {
    Math math;
    std::string label;
  };

  std::string lead;  // such as "for all"
  std::vector<Line> lines;
  bool is_stacked = false;  // each stands alone; otherwise they run on
};

// The instance that a report or a result holds as text. Null if it cannot be established.
std::unique_ptr<Model> model_of(const std::string& instance, std::int64_t horizon);

// Of a large instance only the size is given.
std::vector<Passage> expound(Model& model);

struct Exposition {
  std::vector<Passage> passages;
  std::vector<const Definition*> indirect;  // the paper's definitions behind those of the passages
};

// `model` may be null.
Exposition expound(const Claim& claim, const Model* model);

// The witness, and the two sides at it. A side too long to print is enclosed.
std::vector<Passage> expound_point(const Result& result);

}  // namespace ratecheck
