// The frame and the common parts of an HTML page. It has no script and loads nothing.
#pragma once

#include "exposition/exposition.hpp"

namespace ratecheck {

struct Section {
  std::string heading;  // one word, which is also its anchor
  std::string body;     // HTML; a section without one is left out
};

// All but the sections is plain text.
std::string page(const std::string& title, const std::string& subtitle,
                 const std::vector<Section>& sections);

// `attributes` and `content` are HTML.
std::string element(const std::string& tag, const std::string& attributes,
                    const std::string& content);
std::string paragraph_of(const std::string& plain_text, const std::string& style = "");
std::string folded(const std::string& summary, const std::string& body, bool open,
                   const std::string& style = "");

std::string figure_row(const std::string& figures);

std::string html_of(const std::vector<Hypothesis>& hypotheses);
std::string html_of(const std::vector<Passage>& passages);
// With its file in a fold, if that is short.
std::string html_of(Model& model);
std::string file_of(const Model& model);

}  // namespace ratecheck
