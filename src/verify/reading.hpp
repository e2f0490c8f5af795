// The numbers, vectors and matrices of a certificate.
#pragma once

#include "text/document.hpp"
#include "verify/linear.hpp"

namespace ratecheck::verifier {

Real read_number(const Node& node);
Vector read_vector(const Node& node);
Vector read_point(const Node& node, std::size_t dimension);
Matrix read_matrix(const Node& node, std::size_t dimension);  // a number c stands for cI
std::string read_word(const Node& node);  // in lower case, without spaces or hyphens

}  // namespace ratecheck::verifier
