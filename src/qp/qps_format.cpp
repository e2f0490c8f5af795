// Tells whether a file is QPS, and in which of the two formats.
#include <algorithm>

#include "qp/qps_reader.hpp"
#include "ratecheck/error.hpp"
#include "text/encoding.hpp"
#include "text/foreign.hpp"

namespace ratecheck {
namespace {

// " FR BND 1     2" frees the column 1 by its words, and the column 2 by the fixed columns.
void require_one_reading(const QpsProgram& by_words, const std::vector<MpsLine>& lines) {
  const auto differs = [](const MpsLine& line) -> bool {
    return line.section.empty() && fixed_fields(line).value_or(line.words) != line.words;
  };
  const auto first = std::find_if(lines.begin(), lines.end(), differs);
  if (first == lines.end()) return;
  QpsProgram by_columns;
  try {
    int furthest_line = 0;
    by_columns = read_sections(lines, by_words.file, MpsFormat::fixed, furthest_line);
  } catch (const InputError&) {
    return;
  }
  by_columns.warnings = by_words.warnings;
  if (by_columns == by_words) return;
  fail(Place{by_words.file, first->number},
       "from this line on the file is one problem in the free format and another in the fixed one; "
       "take the spaces out of its names, or move this line out of the fixed columns");
}

}  // namespace

bool is_qps(std::string_view bytes, const std::string& file) {
  const std::string start = decode(bytes, file).substr(0, 1 << 16);
  refuse_if_lp_format(start, file);
  const std::string name = lower_case(file);
  if (name.ends_with(".qps") || name.ends_with(".mps")) return true;
  const std::vector<MpsLine> lines = mps_lines(start);
  // In TOML a key such as `name` is followed by an equals sign.
  return !lines.empty() && !lines[0].section.empty() &&
         (lines[0].words.size() == 1 || !lines[0].words[1].starts_with('='));
}

// The two formats differ only where a name has spaces or is blank, and the free one nearly always
// fails there. If both fail, the one that got further has found the fault.
QpsProgram read_qps(std::string_view bytes, const std::string& file) {
  const std::vector<MpsLine> lines = mps_lines(decode(bytes, file));
  int reached_by_words = 0;
  QpsProgram program;
  try {
    program = read_sections(lines, file, MpsFormat::free, reached_by_words);
  } catch (const InputError&) {
    int reached_by_columns = 0;
    try {
      return read_sections(lines, file, MpsFormat::fixed, reached_by_columns);
    } catch (const InputError&) {
      if (reached_by_columns > reached_by_words) throw;
    }
    throw;
  }
  require_one_reading(program, lines);
  return program;
}

}  // namespace ratecheck
