#include "ratecheck/instance.hpp"

#include "api/access.hpp"
#include "api/library_call.hpp"
#include "qp/qps.hpp"
#include "text/encoding.hpp"
#include "theory/xu/convexity.hpp"
#include "theory/xu/reader.hpp"

namespace ratecheck {

Instance Access::instance(Node document, std::vector<std::string> warnings) {
  const Claims own = is_scheme(document) ? claims(document) : Claims();
  for (std::string& warning : own.warnings()) warnings.push_back(std::move(warning));
  Instance instance;
  instance.contents_ = std::make_shared<const Instance::Contents>(
      Instance::Contents{std::move(document), std::move(warnings), own});
  return instance;
}

Claims Access::claims(const Node& document) {
  Claims claims;
  claims.contents_ = std::make_shared<const Claims::Contents>(
      Claims::Contents{read_claim_file(document), document});
  return claims;
}

const std::vector<Claim>& Access::claims_for(const std::vector<std::string>& ids,
                                             const Claims& claims) {
  if (const Node* own = document(claims);
      own != nullptr && (ids.empty() || file(claims).scheme) && file(claims).claims.empty()) {
    fail(own->place,
         "the file has no claim, only definitions, which 'eval' can use; to check something, add "
         "[[claim]] with an 'id' and a 'show'");
  }
  return file(claims).claims;
}

Node Access::fixed_keys(const std::optional<Instance>& fixed) {
  return fixed && !is_scheme(document(*fixed)) ? document(*fixed) : Node();
}

Claims Access::claims_behind(const Report& report, const Claims& given) {
  if (report.scheme.empty() || file(given).scheme) return given;
  return claims(parse_document(report.scheme, "the scheme"));
}

const ClaimFile& Access::file(const Claims& claims) {
  static const ClaimFile none{std::make_shared<const Definitions>()};
  return claims.contents_ ? claims.contents_->file : none;
}

Instance Instance::from_file(const std::string& path) {
  const LibraryCall call;
  return from_text(read_bytes(path), path);
}

Instance Instance::from_text(const std::string& text, const std::string& name) {
  const LibraryCall call;
  if (!is_qps(text, name)) return Access::instance(parse_document(text, name));
  QpsProgram program = read_qps(text, name);
  Node document = to_document(program);
  if (make_strongly_positive(document)) {
    const Place& place = document.find("A")->place;
    program.warnings.push_back(
        printable(name) + (place.line > 0 ? ":" + std::to_string(place.line) : "") +
        ": the Hessian is definite only along the equations, so " +
        penalty_note(read_number(*document.find("program")->find("penalty"))));
  }
  return Access::instance(std::move(document), std::move(program.warnings));
}

const std::vector<std::string>& Instance::warnings() const { return contents_->warnings; }

Claims Claims::from_file(const std::string& path) {
  const LibraryCall call;
  return Access::claims(read_document(path));
}

Claims Claims::from_text(const std::string& text, const std::string& name) {
  const LibraryCall call;
  return Access::claims(parse_document(text, name));
}

}  // namespace ratecheck
