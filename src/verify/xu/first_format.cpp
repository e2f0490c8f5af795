// The statements of format 1, which is about Xu's iteration alone.
#include <algorithm>

#include "claim/catalog.hpp"
#include "claim/glossary.hpp"
#include "claim/xu_symbols.hpp"
#include "text/document_writer.hpp"
#include "verify/stated.hpp"
#include "verify/statement.hpp"

namespace ratecheck::verifier {
namespace {

Node format_1_node(const Definition& definition) {
  return table_node("", {definition_node(definition)});
}

std::map<std::string, Definition>& like(const Definition& definition, Definitions& all) {
  return definition.parameters.empty() ? all.constants : all.functions;
}

const Definition* namesake(const Definition& definition, const Definitions& all) {
  const std::map<std::string, Definition>& own =
      definition.parameters.empty() ? all.constants : all.functions;
  const auto found = own.find(definition.name);
  return found != own.end() ? &found->second : nullptr;
}

// The list of definitions in a statement of format 1, which has no scopes and may have gaps.
class Format1 {
 public:
  Format1(const Node& stated, const Claim& claim, const Given& given)
      : claim_(claim), given_(given) {
    for (const Node& entry : list_at(stated, "define")) {
      const std::string head = entry.items.empty() ? "" : entry.items[0].key;
      listed_.emplace(trim(std::string_view(head).substr(0, head.find('('))), &entry);
    }
  }

  [[nodiscard]] bool lists_only_what_exists() const {
    return std::all_of(
        listed_.begin(), listed_.end(), [&](const Listed::value_type& entry) -> bool {
          for (const Definitions* all :
               {&claim_.local, claim_.definitions.get(), &paper_definitions()}) {
            for (const std::map<std::string, Definition>* kind :
                 {&all->constants, &all->functions}) {
              const auto found = kind->find(entry.first);
              if (found != kind->end() && same(*entry.second, format_1_node(found->second)))
                return true;
            }
          }
          return false;
        });
  }

  // The claim as a reader of the list would take it, if that is another one.
  [[nodiscard]] std::optional<Reading> reading() const {
    const auto file = std::make_shared<Definitions>(*claim_.definitions);
    Reading reading{claim_, given_};
    reading.claim.definitions = file;
    drop_unlisted_that_hide(reading.claim.local, claim_.definitions.get());
    drop_unlisted_that_hide(*file, nullptr);
    if (has_decoy(reading)) flatten(*file, reading.claim.local);
    while (const std::optional<Definition> supplied = mistaken_for_papers(reading)) {
      like(*supplied, reading.given.definitions).erase(supplied->name);
      for (auto& [name, section] : reading.given.sections)
        like(*supplied, section).erase(supplied->name);
    }
    return meaning_of(reading) != meaning_of({claim_, given_}) ? std::optional(reading)
                                                               : std::nullopt;
  }

 private:
  using Listed = std::multimap<std::string, const Node*>;

  [[nodiscard]] bool is_listed(const Definition* definition) const {
    if (definition == nullptr) return false;
    const auto [first, last] = listed_.equal_range(definition->name);
    return std::any_of(first, last, [&](const Listed::value_type& entry) -> bool {
      return same(*entry.second, format_1_node(*definition));
    });
  }

  void drop_unlisted_that_hide(Definitions& own, const Definitions* file) const {
    std::vector<const Definitions*> outer{&paper_definitions(), &given_.definitions};
    for (const auto& [name, section] : given_.sections) outer.push_back(&section);
    if (file != nullptr) outer.push_back(file);
    const auto is_missed = [&](const std::pair<const std::string, Definition>& entry) -> bool {
      const auto has_it = [&](const Definitions* all) -> bool {
        return namesake(entry.second, *all) != nullptr;
      };
      return !is_listed(&entry.second) &&
             (is_predefined(entry.first, !entry.second.parameters.empty()) ||
              std::any_of(outer.begin(), outer.end(), has_it));
    };
    std::erase_if(own.constants, is_missed);
    std::erase_if(own.functions, is_missed);
  }

  // Whether an unlisted definition has the name of a variable or of a listed one.
  [[nodiscard]] bool has_decoy(const Reading& reading) const {
    const ResolvedClaim resolved(reading.claim, reading.given);
    const std::vector<Gloss> reached = glossary(resolved);
    return std::any_of(reached.begin(), reached.end(), [&](const Gloss& gloss) -> bool {
      const Symbol& symbol = *gloss.symbol;
      return symbol.is_hidden && symbol.home != Home::paper && symbol.home != Home::pin &&
             !is_listed(symbol.definition);
    });
  }

  // The listed definitions of the file join those of `where`, which see the variables.
  void flatten(const Definitions& file, Definitions& local) const {
    for (const std::map<std::string, Definition>* kind : {&file.constants, &file.functions}) {
      for (const auto& [name, definition] : *kind) {
        if (is_listed(&definition)) like(definition, local).emplace(name, definition);
      }
    }
  }

  // A definition of the instance, in whose place the paper's is listed.
  [[nodiscard]] std::optional<Definition> mistaken_for_papers(const Reading& reading) const {
    const ResolvedClaim resolved(reading.claim, reading.given);
    const std::vector<Gloss> reached = glossary(resolved);
    for (const auto& [symbol, indirect] : reached) {
      if (symbol->definition == nullptr ||
          (symbol->home != Home::instance && symbol->home != Home::section))
        continue;
      const Definition* of_paper = namesake(*symbol->definition, paper_definitions());
      const auto is_of_paper = [&](const Gloss& other) -> bool {
        return other.symbol->definition == of_paper;
      };
      if (is_listed(of_paper) && std::none_of(reached.begin(), reached.end(), is_of_paper))
        return *symbol->definition;
    }
    return std::nullopt;
  }

  // Each definition that the claim reaches, and whether the claim's own formulas see it.
  static std::vector<std::string> meaning_of(const Reading& reading) {
    const ResolvedClaim resolved(reading.claim, reading.given);
    std::vector<std::string> all;
    for (const auto& [symbol, indirect] : glossary(resolved)) {
      if (symbol->definition != nullptr)
        all.push_back(to_json_text(symbol_node(qualified_name(*symbol), *symbol)));
    }
    return all;
  }

  Listed listed_;
  const Claim& claim_;
  const Given& given_;
};

// All but its definitions.
Node format_1_outline(const Claim& claim) {
  std::vector<std::string> variables;
  std::vector<std::string> assumptions;
  for (const Syntax& variable : claim.variables) variables.push_back(text_of(variable));
  for (const Assumption& assumption : claim.assumptions)
    assumptions.push_back(text_of(assumption.condition));
  return table_node("statement",
                    {texts_node("requires", claim.required), texts_node("for", variables),
                     texts_node("assume", assumptions),
                     text_node(claim.is_limit ? "limit" : "show", text_of(claim.conclusion))});
}

}  // namespace

std::optional<Reading> require_first_format(const Node& stated, const Claim& claim,
                                            const Given& given, const std::string& otherwise) {
  require(!claim.scheme, "a certificate of format 1 cannot hold a scheme");
  Node outline = stated;
  const bool has_list = std::erase_if(outline.items, [](const Node& item) -> bool {
                          return item.key == "define";
                        }) > 0;
  const Format1 first(stated, claim, given);
  require(has_list && same(outline, format_1_outline(claim)) && first.lists_only_what_exists(),
          otherwise);
  return first.reading();
}

}  // namespace ratecheck::verifier
