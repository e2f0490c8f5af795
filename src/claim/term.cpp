#include "claim/term.hpp"
#include "claim/signatures.hpp"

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
  if (term.is_indexed()) append(term.indices, term[0].free);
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

bool Term::is_indexed() const {
  return (op == Op::datum && datum->role == Role::term) || op == Op::recurrence ||
         (op == Op::table && !has_tail);
}

bool Term::indexed_by(Slot slot) const {
  return std::binary_search(indices.begin(), indices.end(), slot);
}

std::vector<TermPointer> parts_of(const Term& term) {
  std::vector<TermPointer> parts =
      term.binder ? parts_of(*term.binder) : std::vector<TermPointer>();
  parts.insert(parts.end(), term.arguments.begin(), term.arguments.end());
  return parts;
}

TermPointer add_term(Term term, Layout& layout) {
  term.id = layout.terms++;
  derive_properties(term);
  return std::make_shared<const Term>(std::move(term));
}

void derive_properties(Term& term) {
  term.sort = sort_of(term);
  if (term.op == Op::variable) {
    term.free = term.slots;
    return;
  }
  term.scans_to_horizon =
      term.op == Op::settled || (term.binder && term.binder->is_open() &&
                                 (term.binder->sampling == Binder::Sampling::standard ||
                                  term.binder->sampling == Binder::Sampling::also));
  term.depends_on_horizon = term.op == Op::settled;
  for (const TermPointer& part : parts_of(term)) {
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

bool reads_orbit(const Term& term) {
  std::vector<const Signature*> data;
  collect_data(term, data);
  return std::any_of(data.begin(), data.end(),
                     [](const Signature* datum) -> bool { return datum->role == Role::term; });
}

void collect_data(const Term& term, std::vector<const Signature*>& found, bool with_windows) {
  const bool reads = term.op == Op::datum || (with_windows && term.op == Op::metastable);
  if (reads && std::find(found.begin(), found.end(), term.datum) == found.end())
    found.push_back(term.datum);
  for (const TermPointer& argument : term.arguments) collect_data(*argument, found, with_windows);
  if (!term.binder) return;
  for (const TermPointer& part : parts_of(*term.binder)) collect_data(*part, found, with_windows);
}

std::optional<std::size_t> listed_size(const Term& term) {
  if (term.op == Op::list) return term.arguments.size();
  for (auto part = term.arguments.rbegin(); part != term.arguments.rend(); ++part) {
    if ((*part)->type != Type::vector && (*part)->type != Type::matrix) continue;
    if (const std::optional<std::size_t> size = listed_size(**part)) return size;
    if (term.op == Op::let) break;  // its argument may be of another size
  }
  return std::nullopt;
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
