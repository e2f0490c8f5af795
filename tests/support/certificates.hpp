// Writing certificates, and tampering with them.
#pragma once

#include "ratecheck/certificate.hpp"
#include "ratecheck/verify.hpp"
#include "support/support.hpp"
#include "text/document_writer.hpp"
#include "verify/statement.hpp"

namespace ratecheck::test {

using nlohmann::json;

inline const std::string lieder = R"toml(
[define]
"bound(n)" = "2 * norm(x0 - p) / (n + 1)"
[[claim]]
id = "lieder"
for = ["n >= 0"]
show = "norm(x(n) - T(0, x(n))) <= bound(n)"
[[claim]]
id = "sharper"
for = ["n >= 1"]
assume = ["n != 2"]
show = "norm(x(n) - T(0, x(n))) <= (1 - 1/10^40) * bound(n)"
)toml";

inline json certify(const std::string& instance, const CheckOptions& options,
                    const std::string& claims = "") {
  const Claims own = claims.empty() ? Claims() : Claims::from_text(claims);
  return json::parse(certificate(check(Instance::from_text(instance), own, options), own,
                                 {.whole_ranges = options.steps.has_value()}));
}

inline json certify_example(const std::string& name, const CheckOptions& options,
                            const std::string& claims = "") {
  return certify(contents_of(example(name)), options, claims);
}

inline json erratum(const std::string& id) {
  Report report = check(Instance::from_file(example("errata/" + id)), {}, {.ids = {id}});
  report.results.resize(1);
  return json::parse(certificate(report));
}

inline json one_claim(const std::string& instance, const std::string& claim,
                      std::int64_t steps = 20) {
  return certify(instance, {.steps = steps}, "[[claim]]\nid = 'own'\n" + claim);
}

inline std::string findings(const json& certificate) {
  const Verification verification = verify(certificate.dump());
  std::string text = verification.valid ? "accepted" : "rejected";
  for (const std::string& fault : verification.faults) text += "; " + fault;
  for (const auto& finding : verification.results) text += "; " + finding.id + " " + finding.detail;
  return text + certificate.value("uncertified", json::array()).dump();
}

inline testing::AssertionResult certifies(const json& certificate, const std::string& verdict) {
  if (verify(certificate.dump()).valid && certificate["results"][0]["verdict"] == verdict)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << findings(certificate) << certificate["results"].dump();
}

inline json with(json certificate, const std::string& pointer, const json& value) {
  certificate[json::json_pointer(pointer)] = value;
  return certificate;
}

struct Alteration {
  std::string pointer;
  json value;
  std::string cause;
};

inline void expect_rejected(const json& certificate, const std::vector<Alteration>& alterations) {
  ASSERT_TRUE(verify(certificate.dump()).valid) << findings(certificate);
  for (const auto& [pointer, value, cause] : alterations)
    EXPECT_TRUE(mentions(findings(with(certificate, pointer, value)), {"rejected", cause}))
        << pointer << " = " << value;
}

inline const std::string halving =
    "A = 1\nu = [0]\nx0 = [1]\n[[map]]\ntype = 'identity'\n";  // x(n) = 1/(n+1)

// A result that the checker would never write. The statement is taken from one that it does write.
inline json forged(const std::string& claim, const json& result, const json& more_instance = {}) {
  json certificate = one_claim(halving, "show = '0 < 1'");
  certificate["claims"] =
      json::parse(to_json_text(parse_document("[[claim]]\nid = 'own'\n" + claim, "")));
  if (!more_instance.is_null()) certificate["instance"].update(more_instance);
  if (more_instance.contains("steps")) certificate["instance"].erase("K");  // it needs a sigma1
  const Claim own = read_claims(parse_document(certificate["claims"].dump(), ""), false).claims[0];
  certificate["results"][0] = result;
  certificate["results"][0]["id"] = "own";
  const Given given = read_given(parse_document(certificate["instance"].dump(), ""));
  certificate["results"][0]["statement"] =
      json::parse(to_json_text(verifier::statement_of(own, given)));
  return certificate;
}

// The same first result as format 1 would state it, with this list of definitions.
inline json in_format_1(json certificate, const json& definitions) {
  certificate["format"] = 1;
  json& statement = certificate["results"][0]["statement"];
  statement.erase("kinds");
  statement.erase("at");
  statement["requires"] = json::array();
  statement["define"] = definitions;
  return certificate;
}

inline const json proved{{"verdict", "proved"}};
inline const json refuted{{"verdict", "refuted"}, {"witness", json::object()}};

}  // namespace ratecheck::test
