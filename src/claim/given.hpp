// The formulas that an instance file offers to claims: its definitions, its pins, and the sections
// that supply the data of the general statements.
#pragma once

#include "claim/scheme.hpp"

namespace ratecheck {

struct Pin {
  Definition definition;  // a constant, or a counterfunction
  Node source;
};

struct Given {
  bool has_iteration = false;            // whether it is a scheme's, or has A, u and maps
  std::shared_ptr<const Scheme> scheme;  // null for Xu's iteration

  // Its [define]. For a scheme: the values that are formulas, which hide the names of `let`.
  Definitions definitions;
  std::map<std::string, Definitions> sections;
  std::map<std::string, Pin> pins;

  void pin(const Node& entry);

  // Reads "k=0" or "f(j)=2*j+1". It replaces a pin of the file.
  void pin(const std::string& assignment);
};

Given read_given(const Node& instance);

const std::vector<std::string>& section_names();

struct SectionKey {
  std::string name;
  bool is_function = false;
};

// What a section can define, whether or not a file does.
std::vector<SectionKey> keys_of_section(const std::string& section);

}  // namespace ratecheck
