#include "text/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "text/place.hpp"

namespace ratecheck {

namespace {

namespace fs = std::filesystem;

std::string temporary_beside(const fs::path& target) {
  static std::atomic<int> serial = 0;
  return target.parent_path() /
         (".ratecheck-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".part");
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(path_) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  if (fs::is_directory(status) || fs::path(path_).filename().empty())
    fail({path_}, "this is a folder; name a file to write");
  if (fs::exists(status) && access(path_.c_str(), W_OK) != 0) give_up();
  if (fs::exists(status) && !fs::is_regular_file(status)) return;
  if (fs::exists(status)) target_ = fs::canonical(path_, ignored);
  temporary_ = temporary_beside(target_);
  // Only a trial: a run that is killed before it writes leaves nothing behind.
  open();
  discard();
}

OutputFile::~OutputFile() { discard(); }

void OutputFile::open() {
  if (temporary_.empty()) descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  while (!temporary_.empty()) {
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ >= 0 || errno != EEXIST) break;
    // Machines that share a folder can share a process id.
    temporary_ = temporary_beside(target_);
  }
  if (descriptor_ < 0) give_up();
}

void OutputFile::discard() {
  if (descriptor_ < 0) return;
  close(descriptor_);
  descriptor_ = -1;
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::give_up() {
  const std::string cause = std::strerror(errno);
  discard();
  fail({path_}, "cannot be written: " + cause +
                    "; choose a path in a folder that exists and that you may write to");
}

void OutputFile::append(std::string_view text) {
  if (descriptor_ < 0) open();
  while (!text.empty()) {
    const ssize_t written = write(descriptor_, text.data(), text.size());
    if (written < 0 && errno != EINTR) give_up();
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
}

void OutputFile::commit(std::string_view last_text) {
  append(last_text);
  if (!temporary_.empty() &&
      (fsync(descriptor_) != 0 || rename(temporary_.c_str(), target_.c_str()) != 0))
    give_up();
  discard();
}

}  // namespace ratecheck
