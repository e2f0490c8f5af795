#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "text/dialects.hpp"

namespace ratecheck {
namespace {

// The library keeps no positions, so the line comes from how far it has read the stream.
class TreeBuilder : public nlohmann::json_sax<nlohmann::json> {
 public:
  TreeBuilder(const std::string& text, const std::string& file)
      : text_(text), stream_(text), place_{file, 1} {}

  Node build() {
    nlohmann::json::sax_parse(stream_, this);
    return std::move(root_);
  }

  bool null() override { fail(here(), in_quotes(key_) + " is null; give a value or drop the key"); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override { return add(text); }
  bool string(string_t& text) override { return add(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Node::Kind::table); }
  bool start_array(std::size_t /*size*/) override { return open(Node::Kind::list); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      fail(here(), in_quotes(name) + " is given twice; keep one of them");
    }
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string what = error.what();
    const std::size_t cause = what.find(" - ");
    fail(here(), "this is not valid JSON (" +
                     printable(what.substr(cause == std::string::npos ? 0 : cause + 3, 120)) +
                     "); check its commas, quotes and brackets, and write decimals with a point");
  }

 private:
  const Place& here() {
    const auto read =
        static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ < std::min(read, text_.size()); ++counted_) {
      place_.line += text_[counted_] == '\n' ? 1 : 0;
    }
    return place_;
  }

  bool open(Node::Kind kind) {
    const bool in_list = !open_.empty() && open_.back().kind == Node::Kind::list;
    open_.push_back({kind, in_list ? open_.back().key : key_, "", {}, here()});
    keys_.emplace_back();
    return true;
  }

  bool close() {
    Node done = std::move(open_.back());
    open_.pop_back();
    keys_.pop_back();
    if (open_.empty()) {
      root_ = std::move(done);
    } else {
      open_.back().items.push_back(std::move(done));
    }
    return true;
  }

  bool add(const std::string& text) {
    open(Node::Kind::text);
    open_.back().text = text;
    return close();
  }

  const std::string& text_;
  std::istringstream stream_;
  Place place_;
  std::size_t counted_ = 0;
  std::string key_;
  std::vector<Node> open_;
  std::vector<std::set<std::string>> keys_;
  Node root_;
};

}  // namespace

Node parse_json(const std::string& text, const std::string& file) {
  return TreeBuilder(text, file).build();
}

}  // namespace ratecheck
