// Any bytes as text that stays text. Control characters and what is not UTF-8 are shown as U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace ratecheck {

// For the content of an element or a quoted attribute, in HTML and in XML.
std::string xml_escaped(std::string_view text);
// The same, but it keeps the ends of lines.
std::string xml_escaped_lines(std::string_view text);

// For a paragraph, with no package. A character that LaTeX may lack is shown as [U+4E2D].
std::string latex_escaped(std::string_view text);

// The letter that "alpha" or "Phi" names, if LaTeX has a command of that name. Otherwise empty.
std::string greek_letter(std::string_view name);

}  // namespace ratecheck
