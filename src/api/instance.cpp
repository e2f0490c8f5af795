#include "ratecheck/instance.hpp"

#include "api/access.hpp"
#include "instance/qps.hpp"
#include "text/encoding.hpp"

namespace ratecheck {

Instance Access::instance(Node document, std::vector<std::string> warnings) {
  Instance instance;
  instance.contents_ = std::make_shared<const Instance::Contents>(
      Instance::Contents{std::move(document), std::move(warnings)});
  return instance;
}

Claims Access::claims(const Node& document) {
  Claims claims;
  claims.contents_ = std::make_shared<const Claims::Contents>(
      Claims::Contents{read_claims(document, false), document});
  return claims;
}

const ClaimFile& Access::file(const Claims& claims) {
  static const ClaimFile none{std::make_shared<const Definitions>()};
  return claims.contents_ ? claims.contents_->file : none;
}

Instance Instance::from_file(const std::string& path) { return from_text(read_bytes(path), path); }

Instance Instance::from_text(const std::string& text, const std::string& name) {
  if (!is_qps(text, name)) return Access::instance(parse_document(text, name));
  QpsProgram program = read_qps(text, name);
  Node document = to_document(program);
  return Access::instance(std::move(document), std::move(program.warnings));
}

const std::vector<std::string>& Instance::warnings() const { return contents_->warnings; }

Claims Claims::from_file(const std::string& path) { return Access::claims(read_document(path)); }

Claims Claims::from_text(const std::string& text, const std::string& name) {
  return Access::claims(parse_document(text, name));
}

}  // namespace ratecheck
