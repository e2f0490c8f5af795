// Numbers, vectors and matrices from a file, and the one form of an error about a hypothesis.
#pragma once

#include "number/linear.hpp"
#include "text/document.hpp"
#include "text/space.hpp"

namespace ratecheck {

Fraction read_number(const Node& node);
ExactVector read_vector(const Node& node, const Dimension& dimension);
ExactMatrix read_matrix(const Node& node, const Dimension& dimension);  // a number c means cI

// The entries of a list that has one for each coordinate. `what` names them.
const std::vector<Node>& read_entries(const Node& node, const Dimension& dimension,
                                      const std::string& what);

void require_symmetric(const ExactMatrix& A, const std::string& name, const Place& place);

Node vector_node(const std::string& key, const ExactVector& vector);

// As a file would have it, with no entry rounded.
std::string in_full(const ExactVector& vector);
std::string in_full(const ExactMatrix& matrix);

// An error for a false hypothesis.
[[noreturn]] void refuse(const Place& place, const std::string& hypothesis,
                         const std::string& witness, const std::string& remedy);

// An error for a hypothesis that may well be true.
[[noreturn]] void give_up_on(const Place& place, const std::string& hypothesis,
                             const std::string& doubt, const std::string& remedy);

}  // namespace ratecheck
