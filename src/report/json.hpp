// The output of --json. docs/commands.md lists the keys.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "claim/papers.hpp"
#include "ratecheck/check.hpp"

namespace ratecheck {

using Json = nlohmann::ordered_json;

Json to_json(const Number& number);
Json to_json(const std::vector<Quantity>& quantities);
Json to_json(const Result& result);
Json to_json(const Report& report);
Json to_json(const std::vector<Statement>& statements);

// One object with "format": 1 first, and a final newline.
std::string json_text(const Json& object);

std::string json_text(const Report& report);
std::string json_text(const Iterate& iterate);
std::string json_text(const Evaluation& evaluation);
std::string json_text(const std::vector<Statement>& statements,
                      const std::vector<Paper>& papers = {});
std::string json_error(const std::string& message);

}  // namespace ratecheck
