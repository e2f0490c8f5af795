#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <iostream>
#include <sstream>

#include "cli/usage.hpp"
#include "number/fraction.hpp"
#include "ratecheck/error.hpp"
#include "report/json.hpp"

namespace ratecheck {
namespace {

constexpr int usage_error = 2;
constexpr int internal_error = 4;

template <class Target>
CLI::Option* add_value(CLI::App& app, const std::string& name, Target& target,
                       const std::string& help) {
  CLI::Option* option = app.add_option(name, target, help);
  return name.starts_with("--") ? option->allow_extra_args(false)
                                : option->required()->type_name("");
}

void add_number(CLI::App& app, const std::string& name,
                const std::function<void(const Fraction&)>& store, const std::string& help) {
  const auto read = [name, store](const std::string& text) -> void {
    store(Fraction(read_numeral(text, {name})));
  };
  app.add_option_function<std::string>(name, read, help)->type_name("N");
}

Usage usage_of(const CLI::App& app) {
  Usage usage{app.get_name(), app.get_description(), app.get_footer()};
  for (const CLI::Option* option : app.get_options()) {
    const bool takes_value = !option->get_positional() && option->get_items_expected_max() > 0;
    const std::string type = takes_value ? option->get_type_name() : "";  // as in TEXT:{a,b}
    Usage::Argument argument{option->get_name(),
                             type.substr(0, type.find(':')),
                             {},
                             option->get_description(),
                             option->get_required()};
    if (const std::size_t open = type.find('{'); open != std::string::npos) {
      std::istringstream choices(type.substr(open + 1, type.find('}') - open - 1));
      for (std::string choice; std::getline(choices, choice, ',');)
        argument.choices.push_back(choice);
    }
    usage.arguments.push_back(std::move(argument));
  }
  for (const CLI::App* command : app.get_subcommands({})) {
    if (!command->get_group().empty()) usage.commands.push_back(usage_of(*command));
  }
  return usage;
}

int complain(const std::string& message, bool json) {
  std::cerr << "ratecheck: " << message << "\n";
  if (json) std::cout << json_error(message);
  return usage_error;
}

// Last first, as CLI11 takes them. The only short flag is -h, so in `eval` any other word with one
// dash is a formula, and a space before it keeps CLI11 from reading it as a flag.
std::vector<std::string> words_for_parser(int argc, const char* const* argv) {
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  for (std::size_t i = 2; i < words.size() && words[0] == "eval"; ++i) {
    std::string& word = words[i];
    if (word.starts_with('-') && !word.starts_with("--") && word != "-h") word.insert(0, " ");
  }
  std::reverse(words.begin(), words.end());
  return words;
}

}  // namespace

void Command::add(const std::string& name, std::string& target, const std::string& help) {
  add_value(*app_, name, target, help);
}

void Command::add(const std::string& name, std::vector<std::string>& target,
                  const std::string& help) {
  add_value(*app_, name, target, help);
}

void Command::add(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag(name, target, help);
}

void Command::add(const std::string& name, std::optional<std::int64_t>& target,
                  const std::string& help) {
  const auto store = [name, &target](const Fraction& value) -> void {
    target = value.to_index();
    if (!target || *target < 0)
      fail(Place{name},
           "this is no whole number from 0 on, or far too large; write one, such as 1000");
  };
  add_number(*app_, name, store, help);
}

void Command::add(const std::string& name, std::optional<double>& target, const std::string& help) {
  add_number(
      *app_, name, [&target](const Fraction& value) -> void { target = value.approximate(); },
      help);
}

void Command::add_choice(const std::string& name, std::string& target,
                         const std::vector<std::string>& choices, const std::string& help) {
  add_value(*app_, name, target, help)->transform(CLI::IsMember(choices, CLI::ignore_case));
}

void Command::require(const std::string& name) { app_->get_option(name)->required(); }
void Command::make_optional(const std::string& name) { app_->get_option(name)->required(false); }

CommandLine::CommandLine(const std::string& description, const std::string& version,
                         const std::string& footer)
    : app_(std::make_unique<CLI::App>(description, "ratecheck")) {
  app_->set_version_flag("--version", version);
  const auto print = [this](std::string (*write)(const Usage&)) -> std::function<void()> {
    return [this, write]() -> void {
      std::cout << write(usage_of(*app_));
      throw CLI::Success();
    };
  };
  app_->add_flag_callback("--man", print(man_page), "Print the man page");
  app_->add_flag_callback("--completion", print(bash_completion),
                          "Print the completion script for bash");
  app_->require_subcommand(0, 1);
  app_->footer(footer);
}

CommandLine::~CommandLine() = default;

Command CommandLine::add(const std::string& name, const std::string& description,
                         const std::string& example, Action action) {
  CLI::App* command = app_->add_subcommand(name, description);
  command->add_flag("--json", json_, "Print one JSON object");
  command->footer("Example:\n  " + example);
  actions_.emplace_back(command, std::move(action));
  return Command(command);
}

int CommandLine::run(int argc, const char* const* argv) {
  const bool json = std::find(argv, argv + argc, std::string("--json")) != argv + argc;
  try {
    app_->parse(words_for_parser(argc, argv));
    for (const auto& [command, action] : actions_) {
      if (!command->parsed()) continue;
      const int code = action(json_);
      return std::cout.flush()
                 ? code
                 : complain("cannot write to standard output; check the disk or the pipe", false);
    }
    std::cerr << app_->help();
    return usage_error;
  } catch (const CLI::Success& request) {
    return app_->exit(request);
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app_->get_subcommands();
    return complain(printable(error.what()) + "; see 'ratecheck " +
                        (chosen.empty() ? "" : chosen[0]->get_name() + " ") + "--help'",
                    json);
  } catch (const InputError& error) {
    return complain(error.what(), json);
  } catch (const InternalContradiction& bug) {
    std::cout.flush();  // it may already hold a report, so the error goes to standard error alone
    std::cerr << "\nratecheck: " << bug.what() << "\n";
    return internal_error;
  } catch (const std::bad_alloc&) {
    complain("out of memory, so nothing is decided; ask for fewer steps", json);
  } catch (const std::exception& error) {
    complain(std::string("could not finish, so nothing is decided: ") + error.what(), json);
  }
  return 3;
}

}  // namespace ratecheck
