// The QPS reader. What it accepts must make an instance file that survives being written.
#include "qp/qps.hpp"

#include "target.hpp"
#include "text/document_writer.hpp"

void ratecheck::fuzz(const std::string& input) {
  const QpsProgram program = read_qps(input, "fuzz");
  expect(program.hessian.size() == program.columns.size() &&
         program.coefficients.size() == program.rows.size());
  const Node document = to_document(program);
  expect(to_json_text(parse_document(to_toml_text(document), "fuzz")).size() ==
         to_json_text(document).size());
}
