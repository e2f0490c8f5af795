#include <sstream>

#include "cli/usage.hpp"
#include "ratecheck/check.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

// So that what is shown can be typed: roff would print a hyphen and curly quotes.
std::string escaped(std::string_view text) {
  std::string roff = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    switch (letter) {
      case '\\': roff += "\\e"; break;
      case '-': roff += "\\-"; break;
      case '\'': roff += "\\(aq"; break;
      case '^': roff += "\\(ha"; break;
      default: roff += letter;
    }
  }
  return roff;
}

std::string spelled(const Usage::Argument& argument) {
  if (!argument.is_option()) return "\\fI" + escaped(argument.name) + "\\fR";
  const std::string value = argument.choices.empty() ? argument.value : join(argument.choices, "|");
  return "\\fB" + escaped(argument.name) + "\\fR" +
         (value.empty() ? "" : " \\fI" + escaped(value) + "\\fR");
}

std::string entry(const Usage::Argument& argument) {
  return ".TP\n" + spelled(argument) + "\n" + escaped(argument.help) + "\n";
}

std::string paragraphs(const std::string& footer) {
  std::string roff;
  std::istringstream lines(footer);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty()) continue;
    roff += line.starts_with(' ') ? ".RS\n.EX\n" + escaped(trim(line)) + "\n.EE\n.RE\n"
                                  : ".PP\n" + escaped(line) + "\n";
  }
  return roff;
}

std::string command_section(const std::string& program, const Usage& command) {
  std::string synopsis = "\\fB" + program + " " + escaped(command.name) + "\\fR";
  std::string positionals;
  std::string options;
  for (const Usage::Argument& argument : command.arguments) {
    if (argument.name == "--help") continue;
    (argument.is_option() ? options : positionals) += entry(argument);
    if (argument.is_required) synopsis += " " + spelled(argument);
    if (!argument.is_required && !argument.is_option()) synopsis += " [" + spelled(argument) + "]";
  }
  return ".SS " + escaped(command.name) + "\n" + synopsis + " [\\fIOPTIONS\\fR]\n.PP\n" +
         escaped(command.description) + ".\n" + positionals + options + paragraphs(command.footer);
}

}  // namespace

std::string man_page(const Usage& program) {
  std::string roff =
      ".TH RATECHECK 1 \"\" \"ratecheck " + version() + "\" \"User Commands\"\n" +
      ".nh\n.ad l\n.SH NAME\n" + program.name +
      " \\- a verified\\-arithmetic checker for the rates of fixed\\-point iterations\n" +
      ".SH SYNOPSIS\n.B " + program.name +
      "\n\\fICOMMAND\\fR [\\fIARGUMENTS\\fR]\n.SH DESCRIPTION\n" + escaped(program.description) +
      "\n" + paragraphs(program.footer) + ".SH OPTIONS\n";
  for (const Usage::Argument& argument : program.arguments) roff += entry(argument);
  roff += ".SH COMMANDS\n";
  for (const Usage& command : program.commands) roff += command_section(program.name, command);
  return roff +
         ".SH FILES\nUnder the prefix of the installation, such as /usr:\n"
         ".TP\n.I share/ratecheck/examples\nThe files that the examples above use.\n"
         ".TP\n.I share/doc/ratecheck\nThe manual: file formats, verdicts and methods.\n";
}

}  // namespace ratecheck
