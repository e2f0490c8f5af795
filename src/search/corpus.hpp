// A folder of counterexamples. Each is an ordinary instance file.
#pragma once

#include <string>
#include <vector>

#include "text/document.hpp"

namespace ratecheck {

class Corpus {
 public:
  // Makes the folder if need be, and reads it. No path gives a corpus that keeps nothing.
  explicit Corpus(std::string folder);

  [[nodiscard]] const std::vector<Node>& instances() const { return instances_; }
  // For a result, if this many of them were tried on its claim.
  [[nodiscard]] std::string note_on(std::size_t tried) const;

  // The name comes from the contents, so that runs which share a folder cannot overwrite each
  // other. Returns the path, or nothing if there is no folder.
  [[nodiscard]] std::string save(const std::string& id, const Node& instance) const;

 private:
  std::string folder_;
  std::vector<Node> instances_;
};

}  // namespace ratecheck
