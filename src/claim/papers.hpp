// The schemes that ship with the program: the files of proofs-checks/papers/.
#pragma once

#include <string>

#include "text/embedded.hpp"

namespace ratecheck {

const std::vector<EmbeddedFile>& embedded_papers();

struct Paper {
  std::string name;
  std::string title;
  std::string source;
};

std::vector<Paper> papers();

// By its file's name, without ".toml".
const EmbeddedFile& paper_named(const std::string& name);

// What stands for the name of its file, in errors and reports.
std::string label_of_paper(const std::string& name);

// How a command line gives the claims that have this file name, or this label.
std::string flag_for_claims(const std::string& file);

}  // namespace ratecheck
