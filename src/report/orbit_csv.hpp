// The output of `iterate --csv`: n, the coordinates of x(n), and the radius. It is written as the
// run goes, so a long orbit needs no memory.
#pragma once

#include "ratecheck/check.hpp"
#include "text/output_file.hpp"

namespace ratecheck {

class OrbitCsv {
 public:
  explicit OrbitCsv(OutputFile* file) : file_(file) {}

  void add(const Iterate& term);  // x(0) first
  void commit() { file_->commit(pending_); }

 private:
  OutputFile* file_;
  std::string pending_;
};

}  // namespace ratecheck
