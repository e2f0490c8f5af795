#include "cli/usage.hpp"
#include "ratecheck/check.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

// The branch of `case $command` for one command. It sets `words`; if that stays empty, the shell
// offers file names.
std::string branch(const Usage& command, const std::string& pattern) {
  std::vector<std::string> options;
  std::string values;
  std::vector<std::string> operands;
  for (const Usage& inner : command.commands) operands.push_back(inner.name);
  for (const Usage::Argument& argument : command.arguments) {
    if (argument.name == "ID") operands.emplace_back("$ids");
    if (argument.is_option()) options.push_back(argument.name);
    if (argument.value.empty()) continue;
    const std::string words = argument.name == "--claim" ? "$ids" : join(argument.choices, " ");
    values +=
        "        " + argument.name + ") " +
        (argument.value == "N" ? "compopt +o default 2>/dev/null" : "words=\"" + words + "\"") +
        " ;;\n";
  }
  return "    " + pattern + ")\n      case $previous in\n" + values +
         "        *) [[ $current == -* ]] && words=\"" + join(options, " ") + "\" || words=\"" +
         join(operands, " ") + "\" ;;\n      esac ;;\n";
}

}  // namespace

std::string bash_completion(const Usage& program) {
  std::vector<std::string> ids;
  for (const Statement& statement : statements()) ids.push_back(statement.id);
  std::string script =
      "# Completion for bash, as written by ratecheck --completion.\n"
      "_ratecheck() {\n"
      "  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
      "  local command= words= ids=\"" +
      join(ids, " ") +
      "\"\n"
      "  ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}\n"
      "  case $command in\n" +
      branch(program, "''");
  for (const Usage& command : program.commands) script += branch(command, command.name);
  return script +
         "  esac\n"
         "  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
         "}\n"
         "complete -o default -F _ratecheck ratecheck\n";
}

}  // namespace ratecheck
