#pragma once

#include <vector>

#include "claim/syntax.hpp"

namespace ratecheck {

struct Token {
  enum class Kind { number, word, symbol, end };

  Kind kind = Kind::end;
  std::string_view text;
  std::size_t offset = 0;
};

// The tokens point into the source. The last one is the end.
std::vector<Token> tokenize(const std::shared_ptr<const Source>& source);

}  // namespace ratecheck
