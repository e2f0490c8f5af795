#include "text/encoding.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <utility>

#include "text/foreign.hpp"
#include "text/limits.hpp"
#include "text/place.hpp"

namespace ratecheck {
namespace {

using namespace std::string_view_literals;

// Converts to UTF-8 until the input ends or is invalid, and drops what it read from `input`.
void convert(const char* encoding, std::string_view& input, std::string& output) {
  const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", encoding),
                                                          iconv_close);
  std::array<char, 4096> buffer{};
  char* from = const_cast<char*>(input.data());  // iconv only reads it
  std::size_t left = input.size();
  for (bool more = true; more;) {
    char* to = buffer.data();
    std::size_t room = buffer.size();
    errno = 0;
    iconv(converter.get(), &from, &left, &to, &room);
    more = errno == E2BIG;
    output.append(buffer.data(), to);
  }
  input.remove_prefix(input.size() - left);
}

// Without a byte-order mark, the zero byte beside the first ASCII letter tells UTF-16.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  return nullptr;
}

}  // namespace

std::string read_bytes(const std::string& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) fail({path}, "this is a folder; name a file");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    fail({path}, std::string("cannot be read: ") + std::strerror(errno) + "; check the path");
  }
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (stream.read(buffer.data(), buffer.size()) || stream.gcount() > 0) {
    bytes.append(buffer.data(), static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limits::file_bytes) {
      fail({path}, "the file passes the limit of 64 MiB; check that it is the right one");
    }
  }
  return bytes;
}

std::string decode(std::string_view bytes, const std::string& file) {
  refuse_if_packed(bytes, file);
  std::string text;
  if (const char* encoding = wide_encoding(bytes)) {
    convert(encoding, bytes, text);
    if (!bytes.empty()) {
      fail({file}, std::string("the text is not valid ") + encoding + "; save it as UTF-8");
    }
  }
  while (!bytes.empty()) {
    convert("UTF-8", bytes, text);
    if (bytes.empty()) break;
    std::string_view byte = bytes.substr(0, 1);
    convert("WINDOWS-1252", byte, text);
    if (!byte.empty()) text += "\uFFFD";
    bytes.remove_prefix(1);
  }
  replace_all(text, "\uFEFF", "");
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS editors
  if (text.find('\0') != std::string::npos) {
    fail({file}, "this is not a text file; save it as UTF-8 text");
  }
  replace_all(text, "\r\r\n", "\n");
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  return text;
}

std::string plain_symbols(std::string_view text) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 14> symbols{
      {{"\u2212", "-"},
       {"\u2013", "-"},
       {"\u00A0", " "},
       {"\u2009", " "},
       {"\u202F", " "},
       {"\u200B", ""},
       {"\u2264", "<="},
       {"\u2265", ">="},
       {"\u2260", "!="},
       {"\u00D7", "*"},
       {"\u00B7", "*"},
       {"\u22C5", "*"},
       {"\u2044", "/"},
       {"\u221E", "inf"}}};
  std::string plain(text);
  // Here a zero-width space may part a mixed number, and 1 1/2 must not become 11/2.
  if (plain.find("\u2044") != std::string::npos) replace_all(plain, "\u200B", " ");
  for (const auto& [from, to] : symbols) replace_all(plain, from, to);
  return plain;
}

}  // namespace ratecheck
