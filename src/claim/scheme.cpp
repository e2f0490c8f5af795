#include "claim/scheme.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "claim/program.hpp"
#include "claim/unfolding.hpp"
#include "ratecheck/error.hpp"
#include "text/limits.hpp"

namespace ratecheck {
namespace {

// "x(n+1)" has the index n and the offset 1, and "x(0)" has no index.
struct RuleHead {
  std::string name;
  std::string index;
  long offset = 0;
};

RuleHead read_rule_head(const Node& rule) {
  Syntax head = parse_expression(rule.key, rule.place);
  const std::size_t cut = head.text.rfind('_');
  if (head.kind == Syntax::Kind::name && cut != std::string::npos && cut > 0)
    head = parse_expression(head.text.substr(0, cut) + "(" + head.text.substr(cut + 1) + ")",
                            rule.place);
  if (head.text.ends_with('_')) head.text.pop_back();
  const auto refuse = [](const Syntax& part) -> void {
    fail(part.spot,
         "this names no term of a sequence; write \"x(0)\" for a first term, and \"y(n)\", "
         "\"x(n+1)\" or \"x(n+2)\" for the rest");
  };
  const auto small = [&](const Syntax& number) -> long {
    if (number.kind != Syntax::Kind::number ||
        number.text.find_first_not_of("0123456789") != std::string::npos)
      refuse(number);
    if (number.text.size() > 9 || std::stol(number.text) > limits::memory)
      fail(number.spot, "this passes the limit of 64 terms of memory; use a smaller number");
    return std::stol(number.text);
  };
  if (head.kind != Syntax::Kind::call || head.children.size() != 1) refuse(head);
  const Syntax& index = head.children[0];
  if (index.kind == Syntax::Kind::name) return {head.text, index.text};
  if (index.kind != Syntax::Kind::operation) return {head.text, "", small(index)};
  if (index.text == "-" && index.children.size() == 1)
    fail(index.spot, "indices start at 0; work out the first step, and write it as \"" + head.text +
                         "(1)\", with the rule as \"" + head.text + "(n+2)\"");
  if (index.text != "+" || index.children[0].kind != Syntax::Kind::name) refuse(index);
  return {head.text, index.children[0].text, small(index.children[1])};
}

Sequence read_sequence(const std::string& name, const Node& table) {
  Sequence sequence{name};
  std::map<long, Syntax> first_terms;
  for (const Node& item : table.items) {
    const RuleHead head = read_rule_head(item);
    if (head.name != name) continue;
    if (head.index.empty() ? first_terms.contains(head.offset) : !sequence.index.empty())
      fail(item.place,
           in_quotes(item.key) + " defines terms that another rule defines too; keep one");
    if (head.index.empty()) {
      first_terms[head.offset] = read_formula(item);
    } else {
      std::tie(sequence.rule, sequence.index, sequence.shift) =
          std::tuple(read_formula(item), head.index, head.offset);
    }
  }
  if (sequence.index.empty()) {
    fail(first_terms.begin()->second.spot.source->place,
         in_quotes(name) + " has first terms but no rule for the rest; define \"" + name +
             "(n+1)\"");
  }
  const long count =
      std::max(sequence.shift, first_terms.empty() ? 0 : first_terms.rbegin()->first + 1);
  for (long m = 0; m < count; ++m) {
    const std::string term = name + "(" + std::to_string(m) + ")";
    if (!first_terms.contains(m)) {
      const bool starts_later = !first_terms.empty() && m < first_terms.begin()->first;
      fail(sequence.rule.spot.source->place,
           "the first term " + term + " is missing, and \"" + sequence.head() +
               "\" does not give it; define \"" + term + "\"" +
               (starts_later ? ". Every sequence starts at 0, and a term that nothing reads may "
                               "have any value"
                             : ""));
    }
    sequence.first_terms.push_back(first_terms.at(m));
  }
  return sequence;
}

void collect_names(const Syntax& syntax, const Definitions& definitions,
                   std::set<std::string>& names) {
  if (names.insert(syntax.text).second) {
    for (const std::map<std::string, Definition>* known :
         {&definitions.constants, &definitions.functions}) {
      const auto found = known->find(syntax.text);
      if (found != known->end() && found->second.body)
        collect_names(*found->second.body, definitions, names);
    }
  }
  for (const Syntax& child : syntax.children) collect_names(child, definitions, names);
}

class SchemeReader {
 public:
  explicit SchemeReader(const Node& document) : document_(document) {}

  std::shared_ptr<Scheme> read() {
    read_heading();
    if (const Node* let = document_.find("let")) {
      for (const Node& entry : let->kind == Node::Kind::list ? let->items : std::vector{*let})
        declare(entry);
    }
    if (const Node* iteration = document_.find("iteration")) read_sequences(*iteration);
    infer_types();
    for (std::size_t i = 0; i < scheme_->declarations.size(); ++i) check_declaration(i);
    for (const Sequence& sequence : scheme_->sequences) {
      for (const Syntax& term : sequence.first_terms) compile(term, {}, given_, sequence.type);
    }
    for (const Sequence& sequence : scheme_->sequences)
      compile(sequence.rule, {sequence.index}, given_, sequence.type);
    return scheme_;
  }

 private:
  void read_heading() {
    scheme_->place = document_.place;
    if (const Node* title = document_.find("title")) scheme_->title = trim(title->as_text());
    if (const Node* source = document_.find("source")) scheme_->source = trim(source->as_text());
    if (const Node* space = document_.find("space")) {
      const std::string word = lower_case(trim(space->as_text()));
      if (word != "hilbert" && word != "normed")
        fail(space->place, "unknown space " + in_quotes(space->text) + "; " +
                               suggest(word, {"hilbert", "normed"}));
      scheme_->is_normed = word == "normed";
    }
    const Node* define = document_.find("define");
    scheme_->definitions = std::make_shared<const Definitions>(
        define != nullptr ? read_definitions(*define) : Definitions());
    for (const auto& [name, definition] : scheme_->definitions->constants) {
      if (name == "inf")
        fail(definition.place, "'inf' belongs to the language; choose another name");
      known_.push_back(name);
    }
    scheme_->symbols = {{"I", {}, Type::matrix, Op::datum, Role::identity},
                        {"dim", {}, Type::scalar, Op::datum, Role::dimension, Sort::natural()}};
  }

  // A name of `let` has one value in an instance, so it cannot be a function and a constant.
  void require_new(const std::string& name, bool function, const Place& place) const {
    if (name == "I" || name == "dim" || name == "pi" || name == "inf")
      fail(place, in_quotes(name) + " belongs to the language; choose another name");
    const Definitions& defined = *scheme_->definitions;
    if (scheme_->find(name, function) != nullptr ||
        (function ? defined.functions : defined.constants).contains(name))
      fail(place,
           in_quotes(name) + " has two meanings among 'let', [iteration] and [define]; rename one");
  }

  void declare(const Node& entry) {
    if (scheme_->declarations.size() == limits::declarations)
      fail(entry.place, "'let' passes the limit of 200 entries; join conditions with 'and'");
    const Declaration own =
        read_declaration(entry.as_text(), entry.place, known_, scheme_->is_normed);
    if (!own.name.empty()) {
      Signature row = signature_of(own, scheme_->declarations.size());
      require_new(own.name, !row.parameters.empty(), entry.place);
      if (scheme_->find(own.name, row.parameters.empty()) != nullptr)
        fail(entry.place, in_quotes(own.name) + " is declared twice; rename one");
      scheme_->symbols.push_back(std::move(row));
      known_.push_back(own.name);
    }
    scheme_->declarations.push_back(own);
  }

  void read_sequences(const Node& table) {
    std::vector<Sequence>& sequences = scheme_->sequences;
    for (const Node& rule : table.as_table()) {
      const std::string name = read_rule_head(rule).name;
      if (std::any_of(sequences.begin(), sequences.end(),
                      [&](const Sequence& own) -> bool { return own.name == name; }))
        continue;
      if (sequences.size() == limits::sequences)
        fail(rule.place,
             "the sequences pass the limit of 16; write those that nothing else feeds in [define]");
      require_new(name, true, rule.place);
      sequences.push_back(read_sequence(name, table));
    }
  }

  // Nothing while each of its formulas is faulty, or reads a sequence whose type is still open.
  [[nodiscard]] std::optional<Type> type_of(const Sequence& sequence) const {
    const bool has_first = !sequence.first_terms.empty();
    try {
      return ratecheck::type_of(has_first ? sequence.first_terms[0] : sequence.rule,
                                {sequence.index}, given_);
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  void add_symbol(std::size_t i, Type type) {
    Sequence& sequence = scheme_->sequences[i];
    sequence.type = type == Type::scalar ? Type::scalar : Type::vector;
    scheme_->symbols.push_back({.name = sequence.name,
                                .parameters = {Type::scalar},
                                .result = sequence.type,
                                .role = Role::term,
                                .sequence = i});
  }

  // What stays open is faulty or runs in a circle. It gets the type that shows the real fault.
  void infer_types() {
    std::vector<std::size_t> open(scheme_->sequences.size());
    std::iota(open.begin(), open.end(), 0);
    for (std::size_t round = 0; round < scheme_->sequences.size(); ++round) {
      for (const std::size_t i : std::exchange(open, {})) {
        const std::optional<Type> type = type_of(scheme_->sequences[i]);
        type ? add_symbol(i, *type) : open.push_back(i);
      }
    }
    for (const std::size_t i : open) add_symbol(i, Type::scalar);
    const auto is_scalar = [&](std::size_t i) -> bool {
      return type_of(scheme_->sequences[i]) == Type::scalar;
    };
    if (std::all_of(open.begin(), open.end(), is_scalar)) return;
    scheme_->symbols.resize(scheme_->symbols.size() - open.size());
    for (const std::size_t i : open) add_symbol(i, Type::vector);
  }

  void check_argument(const Syntax& formula, const std::vector<std::string>& names,
                      std::size_t position, Type type = Type::scalar) const {
    require_declared_before(formula, names, given_, position);
    compile(formula, names, given_, type);
  }

  void check_point(const Declaration& own, std::size_t position) const {
    using Declared = Declaration::Kind;
    for (const Syntax& argument : own.set.children) {
      const Signature* row =
          argument.kind == Syntax::Kind::name ? scheme_->find(argument.text, true) : nullptr;
      const bool is_earlier = row != nullptr && row->role != Role::term && row->id < position;
      const Declared kind = is_earlier ? scheme_->declarations[row->id].kind : Declared::condition;
      if (argument.text == "+")
        fail(argument.spot, "write the terms of a sum with commas, as in " + own.set.text + "(" +
                                printed(argument.children[0]) + ", " +
                                printed(argument.children[1]) + ")");
      const auto require = [&](bool fits, const std::string& what) -> void {
        if (!fits)
          fail(argument.spot, "the name of " + what +
                                  " belongs here; declare one earlier in 'let', or write '" +
                                  own.name + " in space' and then a condition on it");
      };
      if (own.kind == Declared::fixed_point)
        require(kind == Declared::map || kind == Declared::family, "a map");
      if (own.kind == Declared::zero)
        require(kind == Declared::monotone, "an operator in monotone or lipschitz_monotone(L)");
      if (own.kind == Declared::minimiser) require(kind == Declared::function, "a function");
    }
  }

  // `a_n > 0` and `a > 0` look like conditions on a function a, and would test nothing as new
  // names.
  void require_no_term(const Declaration& natural) const {
    for (std::size_t end = natural.name.size(); end != std::string::npos && end > 0;
         end = natural.name.rfind('_', end - 1)) {
      const std::string stem = natural.name.substr(0, end);
      if (scheme_->find(stem, true) != nullptr || scheme_->definitions->functions.contains(stem))
        fail(natural.set.children[0].spot,
             "this would declare a natural number, but it reads like a term of " + in_quotes(stem) +
                 "; write " + stem + "(0) for one term, all(n >= 0, " + stem +
                 "(n) ...) for each, or choose another name");
    }
  }

  void check_declaration(std::size_t position) const {
    using Declared = Declaration::Kind;
    const Declaration& own = scheme_->declarations[position];
    const std::vector<Syntax>& arguments =
        (own.kind == Declared::family ? own.set.children[0] : own.set).children;
    if (own.kind == Declared::condition)
      return check_argument(own.set, {}, position, Type::condition);
    if (own.kind == Declared::natural) {
      require_no_term(own);
      return check_argument(arguments[1], {}, position);
    }
    if (own.kind == Declared::vector_sequence && std::count(known_.begin(), known_.end(), "n") > 0)
      fail(own.set.spot,
           "'n' is the index in this bound, and a name of the scheme; rename the latter");
    if (own.kind == Declared::vector_sequence) return check_argument(arguments[0], {"n"}, position);
    if (own.is_rate()) return check_argument(arguments[1], {arguments[0].text}, position);
    if (own.is_point()) return check_point(own, position);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (arguments.size() != 2 || !is_missing_end(arguments[i], i == 1) ||
          (own.kind == Declared::function))
        check_argument(arguments[i], {}, position);
    }
  }

  const Node& document_;
  std::shared_ptr<Scheme> scheme_ = std::make_shared<Scheme>();
  Given given_{.scheme = scheme_};
  std::vector<std::string> known_{"I", "dim", "pi"};
};

}  // namespace

std::string Sequence::head() const {
  return name + "(" + index + (shift == 0 ? "" : "+" + std::to_string(shift)) + ")";
}

std::set<std::string> Scheme::names_in(const Declaration& entry) const {
  std::set<std::string> names{entry.name};
  collect_names(entry.set, *definitions, names);
  return names;
}

bool is_scheme(const Node& document) {
  return document.find("let") != nullptr || document.find("iteration") != nullptr;
}

std::shared_ptr<Scheme> read_scheme(const Node& document) {
  require_known_format(document);
  document.allow_only({"format", "title", "source", "space", "let", "iteration", "define", "claim",
                       "norm", "values", "at"});
  return SchemeReader(document).read();
}

}  // namespace ratecheck
