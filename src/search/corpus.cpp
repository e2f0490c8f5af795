#include "search/corpus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "generate/genes.hpp"
#include "ratecheck/error.hpp"
#include "text/document_writer.hpp"
#include "text/output_file.hpp"

namespace ratecheck {
namespace {

namespace fs = std::filesystem;

std::string as_file_name(std::string id) {
  id.resize(std::min<std::size_t>(id.size(), 60));
  for (char& letter : id)
    letter = std::isalnum(static_cast<unsigned char>(letter)) != 0 ? letter : '_';
  return id;
}

}  // namespace

Corpus::Corpus(std::string folder) : folder_(std::move(folder)) {
  if (folder_.empty()) return;
  std::error_code error;
  fs::create_directories(folder_, error);
  if (!fs::is_directory(folder_, error))
    fail({folder_},
         "this cannot be the corpus: it is no folder and cannot be made one; choose another path");
  const OutputFile trial(fs::path(folder_) / "find.toml");
  std::vector<fs::path> paths;
  for (const fs::directory_entry& file : fs::directory_iterator(folder_, error)) {
    const fs::path& path = file.path();
    const bool is_instance = path.extension() == ".toml" || path.extension() == ".json";
    if (is_instance && !path.filename().string().starts_with('.')) paths.push_back(path);
  }
  std::sort(paths.begin(), paths.end());
  for (const fs::path& path : paths) {
    try {
      instances_.push_back(read_document(path));
    } catch (const InputError&) {
      // Another run removes its first find once that has shrunk.
      if (fs::exists(fs::symlink_status(path, error))) throw;
    }
  }
}

// A wrong folder must not look like old finds that now pass.
std::string Corpus::note_on(std::size_t tried) const {
  if (instances_.empty()) return "the corpus had no file to try";
  return fmt::format("the corpus had {} file{}, of which {} fit this claim's setting",
                     instances_.size(), instances_.size() == 1 ? "" : "s", tried);
}

std::string Corpus::save(const std::string& id, const Node& instance) const {
  if (folder_.empty()) return "";
  const std::string text = to_toml_text(instance);
  std::string path =
      fs::path(folder_) / fmt::format("{}-{:016x}.toml", as_file_name(id), fingerprint(text));
  OutputFile(path).commit("# A counterexample to " + printable(id) + "\n" +
                          (instance.find("format") == nullptr ? "format = 1\n" : "") + text);
  return path;
}

}  // namespace ratecheck
