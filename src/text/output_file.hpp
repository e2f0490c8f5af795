#pragma once

#include <string>
#include <string_view>

namespace ratecheck {

// A file that appears whole or not at all. Making one tests that the path can be written, so make
// it before the long run. Until `commit`, what was at the path stays as it is.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void append(std::string_view text);
  void commit(std::string_view last_text = {});

 private:
  void open();
  void discard();
  [[noreturn]] void give_up();

  std::string path_;
  std::string target_;     // the path, with links followed
  std::string temporary_;  // empty for a device or a pipe, which is written directly
  int descriptor_ = -1;
};

}  // namespace ratecheck
