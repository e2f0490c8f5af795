#include "cli/console.hpp"

#include <unistd.h>

#include <chrono>
#include <csignal>
#include <iostream>

namespace ratecheck {
namespace {

std::atomic<bool> interrupted = false;

void on_interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

std::int64_t now() {
  return std::chrono::duration_cast<std::chrono::milliseconds>(
             std::chrono::steady_clock::now().time_since_epoch())
      .count();
}

}  // namespace

const std::atomic<bool>* watch_for_interrupt() {
  std::signal(SIGINT, on_interrupt);
  return &interrupted;
}

ProgressLine::ProgressLine(const char* unit) : unit_(unit), next_update_(now() + 1000) {}

std::function<void(std::int64_t, std::int64_t)> ProgressLine::callback() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [this](std::int64_t done, std::int64_t last) -> void {
    if (now() < next_update_) return;
    next_update_ = now() + 200;
    shown_ = true;
    std::cerr << "\r\033[K" << unit_ << " " << done << " of " << last
              << " (Ctrl-C shows what is established)" << std::flush;
  };
}

void ProgressLine::clear() {
  if (shown_) std::cerr << "\r\033[K" << std::flush;
  shown_ = false;
}

}  // namespace ratecheck
