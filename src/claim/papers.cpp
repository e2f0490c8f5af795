#include "claim/papers.hpp"

#include "text/document_writer.hpp"
#include "text/place.hpp"

namespace ratecheck {

std::vector<Paper> papers() {
  std::vector<Paper> all;
  for (const EmbeddedFile& file : embedded_papers()) {
    const Node document = parse_document(file.text, std::string(file.name));
    all.push_back({std::string(file.name.substr(0, file.name.rfind('.'))),
                   document.require("title", "").as_text(),
                   document.require("source", "").as_text()});
  }
  return all;
}

const EmbeddedFile& paper_named(const std::string& name) {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : embedded_papers()) {
    if (names.emplace_back(file.name.substr(0, file.name.rfind('.'))) == name || file.name == name)
      return file;
  }
  fail(Place{"--paper"}, "no scheme of the name " + in_quotes(name) + " ships with ratecheck; " +
                             suggest(name, names));
}

std::string label_of_paper(const std::string& name) { return "--paper " + name; }

std::string flag_for_claims(const std::string& file) {
  return file.starts_with(label_of_paper("")) ? file : "--claims " + shell_word(file);
}

}  // namespace ratecheck
