// The segments that wait to be run. Those that fit a tape share one pass over the orbit.
#pragma once

#include "check/segment.hpp"
#include "instance/model.hpp"

namespace ratecheck {

class Agenda {
 public:
  using Progress = std::function<void(std::int64_t, std::int64_t)>;

  Agenda(Model& model, Progress progress, bool use_tapes)
      : model_(model), progress_(std::move(progress)), use_tapes_(use_tapes) {}

  // It may run what has piled up, which moves the variables of every case.
  void add(std::unique_ptr<Segment> segment);
  void run();
  // Tells the ledgers what the waiting segments have settled, and drops them.
  void finish();

 private:
  Model& model_;
  Progress progress_;
  bool use_tapes_;
  std::vector<std::unique_ptr<Segment>> waiting_;
};

}  // namespace ratecheck
