#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "page/html.hpp"
#include "report/latex.hpp"
#include "report/rate_table.hpp"

namespace ratecheck {
namespace {

struct RatesArguments {
  std::string file;
  std::string csv;
  std::string html;
  std::string latex;
  CheckOptions options;
  Budgets budgets;
};

int run_rates(RatesArguments& arguments, bool json) {
  const Instance instance = instance_from(arguments.file);
  const std::unique_ptr<OutputFile> csv = output_to(arguments.csv, {arguments.file});
  const std::unique_ptr<OutputFile> html = output_to(arguments.html, {arguments.file});
  const std::unique_ptr<OutputFile> latex = output_to(arguments.latex, {arguments.file});
  ProgressLine progress;
  arguments.budgets.apply(arguments.options, progress);
  const RateTable table = rates(instance, arguments.options);
  progress.clear();
  std::cout << (json ? json_text(table) : terminal_text(table));
  if (csv) csv->commit(csv_text(table));
  if (latex) latex->commit(latex_text(table));
  if (html) html->commit(html_text(table, arguments.file));
  return std::all_of(table.rows.begin(), table.rows.end(),
                     [](const RateRow& row) -> bool { return row.proved; })
             ? 0
             : 3;
}

}  // namespace

void add_rates(CommandLine& line) {
  const auto arguments = std::make_shared<RatesArguments>();
  Command command =
      line.add("rates", "Prove the least rate for the residual, and compare the paper's",
               "ratecheck rates examples/reference.toml --max-k 9",
               [arguments](bool json) -> int { return run_rates(*arguments, json); });
  command.add("FILE", arguments->file, "The instance");
  command.add("--max-k", arguments->options.max_k, "The last k (default: 9)");
  command.add("--steps", arguments->options.steps,
              "Run at most this many steps (default: up to 1e7)");
  command.add("--csv", arguments->csv, "Also write the table to this file");
  command.add("--html", arguments->html, "Also write a page with the table and a plot");
  command.add("--latex", arguments->latex, "Also write the table as a fragment for a paper");
  arguments->budgets.add_to(command);
}

}  // namespace ratecheck
