// What a certificate states, compared with what is derived.
#pragma once

#include "claim/claim.hpp"
#include "verify/reading.hpp"

namespace ratecheck::verifier {

Node text_node(const std::string& key, const std::string& text);
Node list_node(const std::string& key, std::vector<Node> items = {});
Node texts_node(const std::string& key, const std::vector<std::string>& texts);
Node table_node(const std::string& key, std::vector<Node> items = {});

// An absent key is as good as an empty one.
const std::vector<Node>& table_at(const Node& parent, const std::string& key);
const std::vector<Node>& list_at(const Node& parent, const std::string& key);

Value read_value(const Node& node);  // an exact scalar or vector

// Whether the node is this value, or an enclosure {lower, upper} of it.
bool describes(const Node& node, const Value& value);

// Whether two nodes agree but for the order of keys and for spaces between words and signs.
bool same(const Node& a, const Node& b);

}  // namespace ratecheck::verifier
