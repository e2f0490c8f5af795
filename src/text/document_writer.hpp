// A document as text that reads back as the same tree.
#pragma once

#include "text/document.hpp"

namespace ratecheck {

// Every value is a string.
std::string to_json_text(const Node& document);
std::string to_toml_text(const Node& document);

}  // namespace ratecheck
