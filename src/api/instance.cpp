#include "ratecheck/instance.hpp"

#include "api/access.hpp"

namespace ratecheck {

Instance Access::instance(Node document) {
  Instance instance;
  instance.contents_ =
      std::make_shared<const Instance::Contents>(Instance::Contents{std::move(document)});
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

Instance Instance::from_file(const std::string& path) {
  return Access::instance(read_document(path));
}

Instance Instance::from_text(const std::string& text, const std::string& name) {
  return Access::instance(parse_document(text, name));
}

Claims Claims::from_file(const std::string& path) { return Access::claims(read_document(path)); }

Claims Claims::from_text(const std::string& text, const std::string& name) {
  return Access::claims(parse_document(text, name));
}

}  // namespace ratecheck
