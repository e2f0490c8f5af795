#include "qp/qps_reader.hpp"

#include <algorithm>
#include <set>

#include "number/reading.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

using Fields = std::vector<std::string>;

constexpr std::size_t most_warnings = 20;

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

std::string unquoted(std::string word) {
  std::erase(word, '\'');
  return lower_case(word);
}

// A limit as the file gives it.
struct Extended {
  Fraction value;
  bool is_infinite = false;  // then only the sign of the value counts
};

// Reads the whole file in one of the two formats.
class Reader {
 public:
  Reader(const std::string& file, bool fixed) : fixed_(fixed), place_{file} {}

  QpsProgram read(const std::vector<MpsLine>& lines, int& furthest_line) {
    for (const MpsLine& line : lines) {
      furthest_line = place_.line = line.number;
      if (section_ == "endata") {
        if (!line.section.empty() && line.section != "endata")
          refuse("a section follows ENDATA and would be lost; keep one ENDATA, as the last line");
        if (seen_.insert("text after endata").second) warn("the text after ENDATA is ignored");
      } else if (!line.section.empty()) {
        open_section(line);
      } else {
        read_data(line);
      }
    }
    if (section_ != "endata")
      refuse("the file ends without ENDATA, so it may be cut short; if it is whole, add that line");
    return finish();
  }

 private:
  struct Row {
    std::string name;
    int line = 0;
    char type = 'n';
    QpsProgram::Sparse coefficients;
    std::optional<Extended> rhs;
    std::optional<Extended> range;
    bool has_priority = false;
  };
  struct Entry {
    Fraction value;
    int line = 0;
  };
  struct BoundsGiven {
    bool lower = false;
    bool upper = false;
  };

  [[noreturn]] void refuse(const std::string& message) const { fail(place_, message); }

  [[noreturn]] void refuse_shape(const std::string& shape) const {
    refuse("this line does not fit its section; write " + shape +
           ", and keep to the fixed columns if a name has spaces");
  }

  [[noreturn]] void refuse_feature(const std::string& cause, const std::string& kind) const {
    refuse(cause + "; use a solver for " + kind + ", since without that it is another problem");
  }

  [[noreturn]] void refuse_integer(const std::string& column, const std::string& cause) const {
    refuse_feature(
        "the column " + in_quotes(column) + " is " + cause + ", so the feasible set is not convex",
        "mixed-integer programs");
  }

  void warn(const std::string& message) {
    std::vector<std::string>& warnings = program_.warnings;
    const std::string where = printable(place_.file) + ":" + std::to_string(place_.line) + ": ";
    if (warnings.size() <= most_warnings)
      warnings.push_back(where + (warnings.size() < most_warnings ? message : "more follow"));
  }

  // Fortran writes 1.0D3.
  [[nodiscard]] Fraction number(std::string text) const {
    const std::size_t letter = text.find_first_of("dD");
    if (letter != std::string::npos && text.find_first_not_of("+-.0123456789") == letter)
      text[letter] = 'e';
    return Fraction(read_numeral(text, place_));
  }

  [[nodiscard]] Extended limit(const std::string& text) const {
    const std::string word = lower_case(plain_symbols(text));
    const bool is_signed = word.starts_with('-') || word.starts_with('+');
    if (is_one_of(word.substr(is_signed ? 1 : 0), {"inf", "infinity"}))
      return {word.starts_with('-') ? -1 : 1, true};
    const Fraction value = number(text);
    return {value, abs(value) >= power(10, 30)};
  }

  // `sign` is that of the infinity which stands for no limit.
  [[nodiscard]] std::optional<Fraction> side(const Extended& limit, int sign,
                                             const std::string& name) const {
    if (!limit.is_infinite) return limit.value;
    if (limit.value.sign() == sign) return std::nullopt;
    refuse("the problem is infeasible, as " + in_quotes(name) + " must reach " +
           (sign < 0 ? "+" : "-") +
           "infinity; if that is not the problem you meant, correct the sign, or give a limit "
           "below 1e30 in size");
  }

  [[nodiscard]] std::size_t index_of(const std::map<std::string, std::size_t>& known,
                                     const std::string& name, const std::string& section) const {
    if (const auto found = known.find(name); found != known.end()) return found->second;
    refuse(in_quotes(name) + " is not in " + section + "; correct the name, or add it there");
  }
  Row& row(const std::string& name) { return rows_[index_of(row_index_, name, "ROWS")]; }
  [[nodiscard]] std::size_t column(const std::string& name) const {
    return index_of(column_index_, name, "COLUMNS");
  }

  void open_section(const MpsLine& line) {
    if (section_ == "objsense" && !seen_.contains("sense"))
      warn("OBJSENSE gives no sense, so MIN is taken; write MIN or MAX under it");
    section_ = line.section == "objsens" ? "objsense" : line.section;
    last_set_.clear();
    const std::string_view after = trim(line.text).substr(line.words[0].size());
    // The words have no comment. Only a name with spaces needs the text.
    std::string rest(trim(after.substr(0, section_ == "name" ? after.size() : after.find(" $ "))));
    if (section_ != "name" && line.words.size() == 2) rest = line.words[1];
    const bool has_argument = line.words.size() > 1;
    if (is_one_of(section_, {"quadobj", "qmatrix", "qsection"})) {
      if (has_argument && &row(rest) != objective()) {
        refuse_feature("the row " + in_quotes(rest) +
                           " has a quadratic part, which only the objective may have",
                       "quadratic constraints");
      }
      if (!hessian_section_.empty())
        refuse("the Hessian is given twice; put all its entries in one section");
      hessian_section_ = section_;
      program_.hessian_line = line.number;
    } else if (!is_one_of(section_, {"name", "objsense", "objname", "rows", "lazycons", "usercuts",
                                     "columns", "rhs", "ranges", "bounds", "endata"})) {
      refuse_feature("the section " + line.words[0] +
                         " is not supported: only linear rows and bounds may constrain x",
                     "this section");
    }
    if (section_ == "usercuts")
      warn("the user cuts are read as rows, which changes nothing if the other rows imply them");
    if (section_ == "name") program_.name = rest;
    if (section_ == "objsense" && has_argument) read_sense({line.words[1]});
    if (section_ == "objname" && has_argument) objective_name_ = rest;
  }

  void read_data(const MpsLine& line) {
    if (section_ == "objsense") return read_sense(line.words);
    if (section_ == "objname") {
      objective_name_ = trim(line.text);
      return;
    }
    if (is_one_of(section_, {"", "name"}) || line.words.size() == 1) {
      refuse(in_quotes(line.words[0]) + " opens no section; " +
             suggest(line.words[0], {"NAME", "OBJSENSE", "ROWS", "COLUMNS", "RHS", "RANGES",
                                     "BOUNDS", "QUADOBJ", "QMATRIX", "QSECTION", "ENDATA"}));
    }
    // A line that leaves the columns can still be read by its words.
    const std::optional<Fields> cut = fixed_ ? fixed_fields(line) : std::nullopt;
    const Fields& fields = cut ? *cut : line.words;
    if (fields.empty()) return;
    if (declares_rows(section_)) return read_row(fields);
    if (section_ == "columns") return read_column(fields, cut.has_value());
    if (section_ == "rhs") return read_limits(fields, &Row::rhs);
    if (section_ == "ranges") return read_limits(fields, &Row::range);
    if (section_ == "bounds") return read_bound(fields);
    read_hessian(fields);
  }

  void read_sense(const Fields& fields) {
    const std::string word = lower_case(join(fields, " "));
    if (!is_one_of(word, {"min", "minimize", "minimise", "max", "maximize", "maximise"}))
      refuse(in_quotes(join(fields, " ")) + " is no sense; write MIN or MAX");
    if (!seen_.insert("sense").second)
      refuse("the sense is given twice; keep the one that is meant");
    program_.maximise = word.starts_with("max");
  }

  void read_row(const Fields& fields) {
    const std::string type = lower_case(fields[0]);
    const bool has_priority = type == "n" && fields.size() == 6;
    if (fields.size() != 2 && !has_priority) refuse_shape("a type and a row");
    if (type == "n" && section_ != "rows")
      refuse("a row of type N is no constraint; move it to ROWS, or write L, G or E");
    if (!is_one_of(type, {"n", "l", "g", "e"}))
      refuse(in_quotes(fields[0]) + " is no type of row; write N, L, G or E");
    if (!row_index_.emplace(fields[1], rows_.size()).second)
      refuse("the row " + in_quotes(fields[1]) + " is declared twice; rename one");
    rows_.push_back({fields[1], place_.line, type[0]});
    if (has_priority) read_priority(fields);
  }

  // Gurobi and CPLEX write a priority, a weight and two tolerances behind an objective. If it is
  // the only one, just the weight has an effect.
  void read_priority(const Fields& fields) {
    for (std::size_t i = 2; i < fields.size(); ++i) static_cast<void>(number(fields[i]));
    if (number(fields[3]) != 1) {
      refuse("the objective " + in_quotes(fields[1]) + " has the weight " + in_quotes(fields[3]) +
             ", which is not supported; multiply its entries by that weight, and write 1 here");
    }
    rows_.back().has_priority = true;
  }

  // The first row of type N, unless OBJNAME chooses. There may be none.
  Row* objective() {
    if (!objective_name_.empty()) {
      if (row(objective_name_).type == 'n') return &row(objective_name_);
      refuse("OBJNAME names " + in_quotes(objective_name_) +
             ", a constraint; name a row of type N");
    }
    const auto first = std::find_if(rows_.begin(), rows_.end(),
                                    [](const Row& known) -> bool { return known.type == 'n'; });
    return first == rows_.end() ? nullptr : &*first;
  }

  void read_column(Fields fields, bool is_fixed) {
    if (fields.size() == 3 && unquoted(fields[1]) == "marker" && !row_index_.contains(fields[1])) {
      if (!is_one_of(unquoted(fields[2]), {"intorg", "intend"}))
        refuse_feature("the marker " + in_quotes(fields[2]) + " is not supported", "this marker");
      in_integers_ = unquoted(fields[2]) == "intorg";
      return;
    }
    // In the fixed format a blank name repeats the one above.
    if (is_fixed && fields.size() % 2 == 0 && row_index_.contains(fields[0]) &&
        !last_column_.empty())
      fields.insert(fields.begin(), last_column_);
    if (fields.size() != 3 && fields.size() != 5)
      refuse_shape("a column and one or two pairs of a row and a value");
    last_column_ = fields[0];
    if (in_integers_) refuse_integer(last_column_, "an integer variable (marker INTORG)");
    if (column_index_.emplace(last_column_, program_.columns.size()).second) {
      program_.columns.push_back({last_column_, place_.line, 0, std::nullopt});
      bounds_given_.emplace_back();
    }
    if (program_.columns.size() > limits::dimension)
      refuse("the columns pass the limit of 1000; use a smaller problem");
    for (std::size_t i = 1; i < fields.size(); i += 2) {
      if (row(fields[i]).coefficients.emplace(column(last_column_), number(fields[i + 1])).second)
        continue;
      refuse("the column " + in_quotes(last_column_) + " has two values in the row " +
             in_quotes(fields[i]) + "; keep the one that is meant, or their sum if both are");
    }
  }

  // A file may hold several sets of right-hand sides, ranges or bounds. The first one counts.
  // A blank name repeats the one above.
  bool is_in_first_set(const std::string& name) {
    if (!name.empty()) last_set_ = name;
    const std::string& set = last_set_;
    if (set.empty()) return true;
    const std::string& first = first_sets_.emplace(section_, set).first->second;
    if (set != first && seen_.insert(section_ + " " + set).second)
      warn("the set " + in_quotes(set) + " is ignored, as " + in_quotes(first) + " comes first");
    return set == first;
  }

  void read_limits(const Fields& fields, std::optional<Extended> Row::*which) {
    if (fields.size() < 2 || fields.size() > 5)
      refuse_shape("a set and one or two pairs of a row and a value");
    const std::size_t first = fields.size() % 2;
    for (std::size_t i = first; i < fields.size(); i += 2) {
      Row& target = row(fields[i]);
      const Extended value =
          target.type == 'n' ? Extended{number(fields[i + 1])} : limit(fields[i + 1]);
      if (!is_in_first_set(first == 1 ? fields[0] : "")) continue;
      if (target.*which)
        refuse("the row " + in_quotes(target.name) +
               " has two values in this section; keep the one that is meant");
      target.*which = value;
    }
  }

  void read_bound(const Fields& fields) {
    const std::string type = lower_case(fields[0]);
    if (!is_one_of(type, {"up", "lo", "fx", "fr", "mi", "pl", "bv", "li", "ui", "sc", "si"}))
      refuse(in_quotes(fields[0]) + " is no type of bound; write UP, LO, FX, FR, MI or PL");
    const bool needs_value = !is_one_of(type, {"fr", "mi", "pl", "bv"});
    const auto is_column = [&](std::size_t i) -> bool { return column_index_.contains(fields[i]); };
    // Of three fields the set or the value is missing. A type that needs no value may have one.
    const bool has_set =
        fields.size() == 4 || (fields.size() == 3 && (needs_value ? !is_column(1) && is_column(2)
                                                                  : !is_column(1) || is_column(2)));
    const std::size_t at = has_set ? 2 : 1;
    if (fields.size() > 4 || fields.size() < at + (needs_value ? 2 : 1))
      refuse_shape("a type, a set, a column and a value");
    const std::size_t index = column(fields[at]);
    if (has_set && is_column(1) && seen_.insert("column as set " + fields[1]).second)
      warn(in_quotes(fields[1]) + " is read as the name of the set, though a column has it too");
    const Extended value = fields.size() > at + 1 ? limit(fields[at + 1]) : Extended();
    if (!is_in_first_set(has_set ? fields[1] : "")) return;
    if (type == "sc") refuse_integer(fields[at], "semi-continuous (bound SC)");
    if (is_one_of(type, {"bv", "li", "ui", "si"}))
      refuse_integer(fields[at], "an integer variable (bound " + fields[0] + ")");
    QpsProgram::Limits& target = program_.columns[index];
    target.line = place_.line;
    const auto set = [&](std::optional<Fraction>& bound, bool& is_given, int sign) -> void {
      const std::optional<Fraction> next =
          needs_value ? side(value, sign, target.name) : std::nullopt;
      if (is_given && bound && bound != next)
        warn("this replaces an earlier bound of " + in_quotes(target.name));
      bound = next;
      is_given = true;
    };
    if (!is_one_of(type, {"up", "pl"})) set(target.lower, bounds_given_[index].lower, -1);
    if (!is_one_of(type, {"lo", "mi"})) set(target.upper, bounds_given_[index].upper, 1);
  }

  [[nodiscard]] std::string entry_name(std::size_t i, std::size_t j) const {
    return "(" + printable(program_.columns[i].name) + ", " + printable(program_.columns[j].name) +
           ")";
  }

  void read_hessian(const Fields& fields) {
    if (fields.size() != 3 && fields.size() != 5) refuse_shape("two columns and a value");
    const std::size_t i = column(fields[0]);
    for (std::size_t at = 1; at < fields.size(); at += 2) {
      const std::size_t j = column(fields[at]);
      if (!hessian_.emplace(std::pair(i, j), Entry{number(fields[at + 1]), place_.line}).second)
        refuse("the Hessian's entry " + entry_name(i, j) +
               " is given twice; keep the one that is meant, or their sum if both are");
      if (i == j || section_ == "qmatrix" || !hessian_.contains({j, i})) continue;
      refuse(
          "the Hessian has both " + entry_name(j, i) + " and " + entry_name(i, j) +
          ", but this section takes one triangle; if it lists the whole matrix, call it QMATRIX");
    }
  }

  void finish_hessian() {
    program_.hessian.resize(program_.columns.size());
    for (const auto& [position, entry] : hessian_) {
      const auto [i, j] = position;
      program_.hessian[i][j] = program_.hessian[j][i] = entry.value;
      const auto mirror = hessian_.find({j, i});
      const Fraction opposite = mirror == hessian_.end() ? Fraction(0) : mirror->second.value;
      if (hessian_section_ != "qmatrix" || opposite == entry.value) continue;
      fail(Place{place_.file, entry.line},
           "QMATRIX is not symmetric: " + entry_name(i, j) + " is " + entry.value.to_string() +
               " but " + entry_name(j, i) + " is " + opposite.to_string() +
               "; if it lists one triangle, call it QUADOBJ, and otherwise their mean in both "
               "places keeps the objective");
    }
  }

  void finish_row(Row& source) {
    const Extended rhs = source.rhs.value_or(Extended());
    QpsProgram::Limits limits{source.name, source.line};
    if (source.type != 'l') limits.lower = side(rhs, -1, source.name);
    if (source.type != 'g') limits.upper = side(rhs, 1, source.name);
    if (const std::optional<Extended>& range = source.range; range && !rhs.is_infinite) {
      const bool downwards = source.type == 'l' || (source.type == 'e' && range->value < 0);
      std::optional<Fraction>& other = downwards ? limits.lower : limits.upper;
      other = rhs.value + (downwards ? -1 : 1) * abs(range->value);
      if (range->is_infinite) other.reset();
    }
    program_.rows.push_back(std::move(limits));
    program_.coefficients.push_back(std::move(source.coefficients));
  }

  QpsProgram finish() {
    if (program_.columns.empty()) refuse("the file has no column; list the variables in COLUMNS");
    program_.file = place_.file;
    const Row* goal = objective();
    if (goal != nullptr) {
      program_.costs = goal->coefficients;
      program_.constant = -goal->rhs.value_or(Extended()).value;
    }
    finish_hessian();
    for (Row& source : rows_) {
      place_.line = source.line;
      if (source.type != 'n') {
        finish_row(source);
      } else if (&source != goal && source.has_priority) {
        refuse_feature(in_quotes(source.name) + " is a second objective, and only one is supported",
                       "several objectives");
      } else if (&source != goal) {
        warn("the free row " + in_quotes(source.name) + " is ignored; the objective is " +
             in_quotes(goal->name));
      } else if (source.range) {
        warn("the range of the objective row is ignored");
      }
    }
    for (std::size_t i = 0; i < program_.columns.size(); ++i) {
      QpsProgram::Limits& target = program_.columns[i];
      if (bounds_given_[i].lower || target.upper.value_or(0) >= 0) continue;
      target.lower.reset();
      place_.line = target.line;
      warn(in_quotes(target.name) +
           " has a negative upper bound and no lower bound, so that is taken as -inf; add an MI "
           "bound to say so");
    }
    return std::move(program_);
  }

  bool fixed_;
  Place place_;
  QpsProgram program_;
  std::string section_;
  std::string hessian_section_;
  std::string objective_name_;
  std::string last_column_;
  std::string last_set_;
  bool in_integers_ = false;
  std::vector<Row> rows_;
  std::vector<BoundsGiven> bounds_given_;
  std::map<std::string, std::size_t> row_index_;
  std::map<std::string, std::size_t> column_index_;
  std::map<std::pair<std::size_t, std::size_t>, Entry> hessian_;
  std::map<std::string, std::string> first_sets_;  // by section
  std::set<std::string> seen_;                     // what may happen, or be reported, only once
};

}  // namespace

QpsProgram read_sections(const std::vector<MpsLine>& lines, const std::string& file,
                         MpsFormat format, int& furthest_line) {
  return Reader(file, format == MpsFormat::fixed).read(lines, furthest_line);
}

}  // namespace ratecheck
