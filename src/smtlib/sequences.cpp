#include "smtlib/sequences.hpp"

#include <utility>
#include "smtlib/translator.hpp"

namespace ratecheck::smtlib {

Expressions Sequences::term(const Signature& symbol, std::int64_t n) {
  const Given& given = world_.scheme_given();
  const Sequence& sequence = given.scheme->sequences.at(symbol.sequence);
  Run& run = runs_[symbol.sequence];
  for (std::int64_t m = std::ssize(run.terms); m <= n; ++m) {
    if (std::exchange(run.is_busy, true))
      throw verifier::Underivable("a term of " + sequence.name + " needs itself or a later one");
    const bool is_first = m < std::ssize(sequence.first_terms);
    const Syntax& text = is_first ? sequence.first_terms[run.terms.size()] : sequence.rule;
    if (m <= std::ssize(sequence.first_terms))
      run.rule = compile(text, {is_first ? hidden_index : sequence.index}, given, sequence.type);
    verifier::Evaluator evaluator(world_, run.rule->layout);
    Translator translator(world_, evaluator, script_, *this);
    const verifier::Real index = m - sequence.shift;
    translator.bind(0, index, {script_.number(index)});
    Expressions next = translator.of(*run.rule->term);
    script_.comment(sequence.name + "(" + std::to_string(m) + ") = " + on_one_line(text.formula()) +
                    (is_first ? "" : ", at " + sequence.index + " = " + index.text()));
    for (Expression& entry : next)
      entry = script_.declare(sequence.name + std::to_string(m), entry);
    run.terms.push_back(std::move(next));
    run.is_busy = false;
  }
  return run.terms[static_cast<std::size_t>(n)];
}

}  // namespace ratecheck::smtlib
