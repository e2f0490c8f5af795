#include "claim/term.hpp"

#include <algorithm>

namespace ratecheck {
namespace {

std::vector<TermPointer> parts_of(const Binder& binder) {
  std::vector<TermPointer> parts = binder.data;
  parts.insert(parts.end(), binder.samples.begin(), binder.samples.end());
  return parts;
}

void append(std::vector<Slot>& to, const std::vector<Slot>& from) {
  to.insert(to.end(), from.begin(), from.end());
}

void tidy(std::vector<Slot>& slots, const std::vector<Slot>& bound) {
  std::sort(slots.begin(), slots.end());
  slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
  for (const Slot slot : bound) std::erase(slots, slot);
}

// Where a bound variable is an index, so is whatever gives it its values.
void add_indices(Term& term) {
  const bool is_indexed = (term.op == Op::datum && term.datum == Datum::x) ||
                          term.op == Op::recurrence || (term.op == Op::table && !term.has_tail);
  if (is_indexed) append(term.indices, term[0].free);
  if (term.op == Op::let && term[1].indexed_by(term.slots[0])) append(term.indices, term[0].free);
  if ((term.op == Op::sum || term.op == Op::product) && term[2].indexed_by(term.slots[0])) {
    append(term.indices, term[0].free);
    append(term.indices, term[1].free);
  }
  if (term.binder && term[0].indexed_by(term.binder->slot)) {
    for (const TermPointer& part : parts_of(*term.binder)) append(term.indices, part->free);
  }
}

}  // namespace

bool Binder::depends_on(Slot other) const {
  const std::vector<TermPointer> parts = parts_of(*this);
  return std::any_of(parts.begin(), parts.end(),
                     [&](const TermPointer& part) -> bool { return part->depends_on(other); });
}

bool Term::depends_on(Slot slot) const {
  return std::binary_search(free.begin(), free.end(), slot);
}

bool Term::indexed_by(Slot slot) const {
  return std::binary_search(indices.begin(), indices.end(), slot);
}

void derive_properties(Term& term) {
  if (term.op == Op::variable) {
    term.free = term.slots;
    return;
  }
  std::vector<TermPointer> parts =
      term.binder ? parts_of(*term.binder) : std::vector<TermPointer>();
  parts.insert(parts.end(), term.arguments.begin(), term.arguments.end());
  term.scans_to_horizon =
      term.op == Op::settled || (term.binder && term.binder->is_open() &&
                                 (term.binder->sampling == Binder::Sampling::standard ||
                                  term.binder->sampling == Binder::Sampling::also));
  term.depends_on_horizon = term.op == Op::settled;
  for (const TermPointer& part : parts) {
    term.depends_on_horizon = term.depends_on_horizon || part->depends_on_horizon;
    append(term.free, part->free);
    append(term.indices, part->indices);
    term.depth = std::max(term.depth, part->depth + 1);
    term.scans_to_horizon = term.scans_to_horizon || part->scans_to_horizon;
  }
  add_indices(term);
  tidy(term.free, term.slots);
  tidy(term.indices, term.slots);
}

void collect_data(const Term& term, std::vector<Datum>& found, bool with_windows) {
  const bool reads = term.op == Op::datum || (with_windows && term.op == Op::metastable);
  const Datum datum = term.op == Op::metastable ? Datum::x : term.datum;
  if (reads && std::find(found.begin(), found.end(), datum) == found.end()) found.push_back(datum);
  for (const TermPointer& argument : term.arguments) collect_data(*argument, found, with_windows);
  if (!term.binder) return;
  for (const TermPointer& part : parts_of(*term.binder)) collect_data(*part, found, with_windows);
}

std::string type_name(Type type) {
  switch (type) {
    case Type::scalar: return "a scalar";
    case Type::vector: return "a vector";
    case Type::matrix: return "a matrix";
    case Type::condition: break;
  }
  return "a condition";
}

}  // namespace ratecheck
