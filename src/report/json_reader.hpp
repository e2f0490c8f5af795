// Results and statements, read back from the output of --json.
#pragma once

#include "report/json.hpp"

namespace ratecheck {

// These throw Json::exception or std::logic_error for what `to_json` did not write.
std::int64_t read_count(const Json& text);
Statement read_statement(const Json& object);
// The statement tells the counterfunctions from the numbers.
Result read_result(const Json& object, const Statement& statement);

}  // namespace ratecheck
