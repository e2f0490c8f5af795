#include <algorithm>
#include <iostream>

#include "api/access.hpp"
#include "cli/commands.hpp"
#include "cli/report_files.hpp"
#include "ratecheck/certificate.hpp"
#include "ratecheck/check.hpp"
#include "report/search_report.hpp"
#include "text/document_writer.hpp"

namespace ratecheck {
namespace {

struct SearchArguments {
  std::string file;
  ClaimSource claims;
  std::string certificate;
  std::string save;
  std::string shard;
  std::optional<std::int64_t> seed;
  std::optional<std::int64_t> jobs;
  std::optional<std::int64_t> precision;
  std::optional<double> effort;
  SearchOptions options;
  ReportFiles files;
  bool verbose = false;
};

struct MergeArguments {
  std::vector<std::string> paths;
  std::string claims;
  std::string certificate;
  bool verbose = false;
};

void read_shard(const std::string& text, SearchOptions& options) {
  if (text.empty()) return;
  const std::size_t slash = text.find('/');
  const auto is_count = [](const std::string& part) -> bool {
    return !part.empty() && part.size() < 10 &&
           part.find_first_not_of("0123456789") == std::string::npos;
  };
  if (slash == std::string::npos || !is_count(text.substr(0, slash)) ||
      !is_count(text.substr(slash + 1))) {
    fail(Place{"--shard"}, in_quotes(text) + " is not of the form i/n; write, say, 2/8");
  }
  options.shard = std::stoll(text.substr(0, slash));
  options.shards = std::stoll(text.substr(slash + 1));
}

int run_search(SearchArguments& arguments, bool json) {
  SearchOptions& options = arguments.options;
  const Claims given = arguments.claims.read();
  if (!arguments.file.empty()) options.fixed = instance_from(arguments.file);
  const Claims claims = options.fixed ? Access::claims_on(*options.fixed, given) : given;
  read_shard(arguments.shard, options);
  options.seed = static_cast<std::uint64_t>(arguments.seed.value_or(1));
  options.precision = arguments.precision.value_or(options.precision);
  options.effort = arguments.effort.value_or(options.effort);
  if (arguments.jobs)
    options.jobs = *arguments.jobs == 0
                       ? -1
                       : static_cast<int>(std::min<std::int64_t>(*arguments.jobs, 1 << 20));
  arguments.files.open(arguments.file, arguments.claims.name());
  const std::unique_ptr<OutputFile> file =
      output_to(arguments.certificate, {arguments.file, arguments.claims.path});
  const std::unique_ptr<OutputFile> saved =
      output_to(arguments.save, {arguments.file, arguments.claims.path});
  Report finds;
  options.on_find = [&](const Result& find) -> void {
    if (!file) return;
    std::erase_if(finds.results,
                  [&](const Result& earlier) -> bool { return earlier.id == find.id; });
    finds.results.push_back(find);
    file->commit(certificate(finds, claims));
  };
  ProgressLine progress(options.cases && !options.seconds ? "case" : "second");
  options.progress = progress.callback();
  options.stop = watch_for_interrupt();
  const Report report = search(claims, options);
  progress.clear();
  std::vector<Statement> stated = statements(options.ids, claims);
  std::erase_if(stated, [&](const Statement& statement) -> bool {
    return std::none_of(report.results.begin(), report.results.end(),
                        [&](const Result& result) -> bool { return result.id == statement.id; });
  });
  const std::string fixed = to_json_text(Access::fixed_keys(options.fixed));
  const Result* find = first_find(report);
  if (saved && find != nullptr) saved->commit(instance_file_of(*find));
  if (saved && find == nullptr)
    warn("nothing is refuted, so " + printable(arguments.save) + " is not written");
  const Origin origin{arguments.file, arguments.claims.name(), Access::file(claims).claims};
  std::cout << (json ? search_json(report, stated, options, fixed)
                     : search_text(report, origin, arguments.verbose, arguments.save));
  arguments.files.write(report, claims, options.ids);
  if (file) commit_certificate(*file, report, claims, {.stop = options.stop});
  return report.exit_code;
}

int run_merge(const MergeArguments& arguments, bool json) {
  const Claims given = claims_from(arguments.claims);
  std::vector<std::string> inputs = arguments.paths;
  inputs.push_back(arguments.claims);
  const std::unique_ptr<OutputFile> file = output_to(arguments.certificate, inputs);
  const Merged merged = merge_shards(arguments.paths);
  const Claims claims = Access::claims_behind(merged.report, given);
  const Origin origin{"", arguments.claims, Access::file(claims).claims};
  std::cout << (json ? merged.json : search_text(merged.report, origin, arguments.verbose));
  if (file) commit_certificate(*file, merged.report, claims, {});
  return merged.report.exit_code;
}

}  // namespace

void add_search(CommandLine& line) {
  const auto arguments = std::make_shared<SearchArguments>();
  Command command =
      line.add("search", "Look for an instance on which a statement is false",
               "ratecheck search --claim prop8 --seconds 8",
               [arguments](bool json) -> int { return run_search(*arguments, json); });
  command.add("FILE", arguments->file,
              "A partial instance, whose keys every case keeps, or a scheme");
  command.make_optional("FILE");
  command.add("--claim", arguments->options.ids, "Attack only this id; may be repeated");
  arguments->claims.add_to(command, "A file of your own claims, or a scheme");
  command.add("--seed", arguments->seed, "The seed (default: 1)");
  command.add("--seconds", arguments->options.seconds,
              "Stop after this long (default: 10, unless --cases is given)");
  command.add("--cases", arguments->options.cases,
              "Try this many cases a claim; the result then ignores --jobs");
  command.add(
      "--steps", arguments->options.steps,
      "Run every case this far (default: as the claim needs, and now and then much further)");
  command.add("--max-k", arguments->options.max_k,
              "The last k of every case (default: 3, and now and then more)");
  command.add("--precision", arguments->precision,
              "The most bits that a ball may use (default: 320)");
  command.add("--effort", arguments->effort,
              "Multiply the work budget of a case by this (default: 1)");
  command.add("--jobs", arguments->jobs, "Threads (default: one a processor)");
  command.add("--shard", arguments->shard,
              "i/n: run part i of n of the cases; 'merge' joins the parts");
  command.add("--corpus", arguments->options.corpus,
              "Try this folder's instances first, and write finds to it");
  command.add("--save", arguments->save, "Write the counterexample to this file, as an instance");
  command.add("--certificate", arguments->certificate,
              "Write a certificate for 'verify' to this file, anew at each find");
  arguments->files.add_to(command);
  command.add("--verbose", arguments->verbose, "Show an instance for every claim");
}

void add_merge(CommandLine& line) {
  const auto arguments = std::make_shared<MergeArguments>();
  Command command = line.add("merge", "Join the JSON output of the shards of a search",
                             "ratecheck merge shard-1.json shard-2.json",
                             [arguments](bool json) -> int { return run_merge(*arguments, json); });
  command.add("FILES", arguments->paths, "One for each shard");
  command.add("--certificate", arguments->certificate,
              "Write a certificate for 'verify' to this file");
  command.add("--claims", arguments->claims,
              "Your claim file, for a certificate and for working out a counterexample");
  command.add("--verbose", arguments->verbose, "Show an instance for every claim");
}

}  // namespace ratecheck
