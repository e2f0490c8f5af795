// The claim reader, as far as the typed terms.
#include "claim/program.hpp"
#include "target.hpp"
#include "text/document_writer.hpp"

void ratecheck::fuzz(const std::string& input) {
  const Node document = parse_document(input, "fuzz");
  // A claim file travels inside a certificate, so it must survive being written.
  const std::string written = to_json_text(document);
  expect(to_json_text(parse_document(written, "fuzz")) == written);
  // The seeds from proofs-checks/ have keys that only built-in statements may use.
  const bool builtin = input.find("method") != std::string::npos;
  for (const Claim& claim : read_claims(document, builtin).claims)
    expect(!compile(claim, {.has_iteration = true}).empty());
}
