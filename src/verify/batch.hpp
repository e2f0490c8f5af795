// One number at many points of a claim, each lane enclosed between two doubles. A long range is
// walked a batch at a time, and point by point only where that proves nothing.
#pragma once

#include <memory>
#include <vector>

#include "verify/interval.hpp"

namespace ratecheck::verifier {

// The lanes differ where the evaluation needs one answer, or doubles are too coarse.
class Uneven : public std::runtime_error {
 public:
  explicit Uneven(bool tried = false)
      : std::runtime_error("a batch of points has no single answer"), was_tried_by_lane(tried) {}

  bool was_tried_by_lane;
};

struct Lane {
  double low = 0;
  double high = 0;
};

// Every operation rounds outwards, and throws Uneven where a lane has no such enclosure.
class Batch {
 public:
  explicit Batch(std::vector<Lane> lanes);
  explicit Batch(const Interval& constant);  // one lane, which stands for each

  [[nodiscard]] std::size_t size() const { return lanes_->size(); }
  const Lane& operator[](std::size_t i) const { return (*lanes_)[size() == 1 ? 0 : i]; }
  [[nodiscard]] bool is_whole() const { return is_whole_; }  // each lane is one integer
  [[nodiscard]] Interval enclosure(std::size_t i) const;
  [[nodiscard]] bool is_copy_of(const Batch& other) const { return lanes_ == other.lanes_; }

 private:
  std::shared_ptr<const std::vector<Lane>> lanes_;
  bool is_whole_ = true;
};

Batch operator-(const Batch& a);
Batch operator+(const Batch& a, const Batch& b);
Batch operator*(const Batch& a, const Batch& b);
Batch reciprocal(const Batch& a);
Batch sqrt(const Batch& a);
Batch max(const Batch& a, const Batch& b);
Batch abs(const Batch& a);

std::optional<bool> at_most(const Batch& a, const Batch& b);  // nothing unless all lanes agree

}  // namespace ratecheck::verifier
