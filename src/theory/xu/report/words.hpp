// What the symbols of Firmino's paper mean.
#pragma once

#include "exposition/passage.hpp"

namespace ratecheck {

const std::vector<Meaning>& words_of_the_paper();

}  // namespace ratecheck
