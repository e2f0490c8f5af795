// A formula with its names resolved, its definitions expanded and its types checked. Everything
// that evaluates or translates a claim works from this tree.
#pragma once

#include <optional>

#include "claim/sort.hpp"
#include "claim/syntax.hpp"
#include "text/numeral.hpp"

namespace ratecheck {

enum class Type { scalar, vector, matrix, condition };

struct Signature;

// A variable's index. Every binding in a tree has its own.
using Slot = int;

enum class Op {
  number,  // numeral
  pi,
  variable,  // slots[0]
  let,       // slots[0] = arguments[0] within arguments[1]
  datum,     // what the instance gives for the symbol `datum` at the arguments
  negate,
  add,
  subtract,
  multiply,
  divide,
  power,
  norm,
  dot,
  abs,
  sqrt,
  ln,
  exp,
  ceil,
  floor,
  min,
  max,
  mod,
  natural,  // arguments[0], which must be a natural number
  list,     // a vector of scalars, or a matrix of rows
  entry,    // arguments[0][arguments[1]], from 0
  less,     // of two matrices: in the order of quadratic forms
  less_equal,
  equal,
  negation,
  conjunction,
  disjunction,
  choice,  // if arguments[0] then arguments[1] else arguments[2]
  table,   // entry arguments[0] of the rest; with `has_tail`, the last serves all later indices
  sum,     // of arguments[2] for slots[0] in arguments[0]..arguments[1]
  product,
  iterate,      // slots[0] -> arguments[2], applied arguments[1] times to arguments[0]
  recurrence,   // term arguments[0]; term 0 is arguments[1], and term n + 1 is arguments[2], in
                // which slots[0] is n and slots[1] is term n
  running_max,  // of arguments[1] for slots[0] in 0..arguments[0]
  metastable,   // the least N = slots[0] with datum(N..arguments[1]) of diameter <= arguments[0]
  settled,      // the least slots[0] from which arguments[0] holds up to the horizon
  all,          // binder, condition arguments[0], and perhaps a proof arguments[1] (see Claim)
  any,
};

struct Term;
using TermPointer = std::shared_ptr<const Term>;

// A variable with the set that it ranges over.
struct Binder {
  enum class Domain {
    from,      // the integers >= data[0]
    above,     // the integers > data[0]
    range,     // the integers in data[0]..data[1]
    set,       // the values in data
    value,     // data[0] alone: a construction
    interval,  // the reals in [data[0], data[1]]
    reals,     // all reals
    ball,      // the vectors within data[1] of data[0]
    space,     // all vectors
  };
  // Samples choose the points that are visited. They never change the set that is claimed.
  enum class Sampling { standard, only, also, only_range };

  std::string name;
  Slot slot = 0;
  Type type = Type::scalar;
  Domain domain = Domain::from;
  std::vector<TermPointer> data;
  Sampling sampling = Sampling::standard;
  std::vector<TermPointer> samples;  // for only_range: its two ends
  Spot spot;

  [[nodiscard]] bool is_open() const { return domain == Domain::from || domain == Domain::above; }
  [[nodiscard]] bool is_integer() const { return is_open() || domain == Domain::range; }
  [[nodiscard]] bool is_listed() const { return domain == Domain::set || domain == Domain::value; }
  [[nodiscard]] bool is_real() const {
    return domain == Domain::interval || domain == Domain::reals;
  }
  [[nodiscard]] Sort sort() const;
  [[nodiscard]] bool depends_on(Slot other) const;
};

struct Term {
  Op op = Op::number;
  Type type = Type::scalar;
  std::vector<TermPointer> arguments;
  std::vector<Slot> slots;
  Numeral numeral;
  const Signature* datum = nullptr;
  std::shared_ptr<const Binder> binder;
  bool flipped = false;  // a comparison that was written with > or >=
  bool has_tail = false;
  Spot spot;

  // Derived from the above.
  int id = 0;  // unique in its tree
  int depth = 1;
  Sort sort;
  std::vector<Slot> free;     // the variables that it depends on, sorted
  std::vector<Slot> indices;  // those that flow into the index of the orbit or of a sequence
  bool scans_to_horizon = false;
  bool depends_on_horizon = false;  // another horizon may give it another value

  [[nodiscard]] const Term& operator[](std::size_t i) const { return *arguments[i]; }
  [[nodiscard]] bool depends_on(Slot slot) const;
  [[nodiscard]] bool is_indexed() const;  // its first argument is the index of a sequence
  [[nodiscard]] bool indexed_by(Slot slot) const;
};

// How many slots and term ids an evaluator must provide.
struct Layout {
  int slots = 0;
  int terms = 0;
};

// Completes a term that is built from others, and makes room for it in their layout.
TermPointer add_term(Term term, Layout& layout);

// Where a formula used a definition. Only reports read these, to show how a value came about.
struct Mention {
  struct Argument {
    TermPointer value;  // null for a function
    std::string function;
  };

  std::string name;
  std::vector<Argument> arguments;
  TermPointer term;  // what it became
};

// Fills in what is derived, except for the id.
void derive_properties(Term& term);

// Every datum that the term reads is added to `found`, once. The windows of `metastable` read
// their sequence.
void collect_data(const Term& term, std::vector<const Signature*>& found, bool with_windows = true);

// Whether it reads a term of a sequence that [iteration] defines.
bool reads_orbit(const Term& term);

// Its arguments, and the sets and samples of its variable.
std::vector<TermPointer> parts_of(const Term& term);

// The size of a vector or a matrix that is built from a list. Nothing if it is that of the
// instance.
std::optional<std::size_t> listed_size(const Term& term);

std::string type_name(Type type);

}  // namespace ratecheck
