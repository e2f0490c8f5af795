#!/usr/bin/env bash
# The reports in their real readers: Chromium, LaTeX and an XML parser.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
source "$root/scripts/common.sh"
source "$root/scripts/browser.sh"
need_packages texlive-latex-base poppler-utils libxml2-utils
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root"/tests/report/pages/* .

die() {
  echo "$*" >&2
  exit 1
}

# report NAME EXIT_CODE ARGUMENT...
report() {
  local outputs=(--html "$1.html" --latex "$1.tex") code=0
  [[ $3 == rates ]] || outputs+=(--junit "$1.xml")
  "$root/build/ratecheck" "${@:3}" "${outputs[@]}" >/dev/null || code=$?
  ((code == $2)) || die "$1: the exit code is $code, not $2"
  names+=("$1")
}

# Every character up to U+024F, and a word and a formula that pass TeX's limits as they are.
{
  printf '\n[[claim]]\nid = "extremes"\ntitle = "'
  printf '\\u%04X ' {1..591}
  printf 'w%.0s' {1..3000}
  printf '"\nshow = "1 < %s1%s"\n' "$(printf '1/(1+%.0s' {1..90})" "$(printf ')%.0s' {1..90})"
} >>hostile.toml
odd_name=$'<i>&"\\input{x}%\xff\n.toml'
cp plane.toml "$odd_name"

names=()
report reference 0 check "$root/examples/reference.toml"
report rates 0 rates "$root/examples/reference.toml" --max-k 40
report short-rates 3 rates plane.toml --steps 20
report hostile 1 check "$odd_name" --claims hostile.toml
report theorem3 1 check "$root/examples/errata/theorem3.toml" --claim theorem3
report prop20 1 check "$root/examples/errata/prop20.toml" --claim prop20
report holds 0 check plane.toml --claim lemma5 --steps 1000
report search 1 search --claim prop8 --claim prop20 --claim lemma7 --cases 300
report scheme 1 search --paper constant-step --cases 300
report momentum 0 check --paper fast-proximal-gradient

xmllint --noout ./*.xml
[[ $(xmllint --xpath 'count(//testcase/failure)' hostile.xml) == 3 ]] || die "hostile.xml lost a failure"
[[ $(xmllint --xpath 'string(//testcase/@name)' hostile.xml) == "<script>"*"]]> &amp; -->" ]] ||
  die "hostile.xml changed an id"

pages=$(printf '%s.html,' "${names[@]}")
browse --allow-file-access-from-files --dump-dom "file://$scratch/inspect.html#${pages%,}" >dom.html
grep -q '<pre id="findings">all is well' dom.html || die "$(sed -n '/<pre id/,/<\/pre>/{p;/<\/pre>/q}' dom.html)"

# In print the folds are open: these words stand in a closed one.
browse --print-to-pdf=printed.pdf "file://$scratch/rates.html" >/dev/null
pdftotext printed.pdf
grep -q 5645636 printed.txt || die "the printed page lacks the repaired rates"

# In LaTeX's default font encoding, with no package.
{
  echo '\documentclass{article}\tracinglostchars=3\begin{document}'
  printf '\\input{%s}\n' "${names[@]}"
  echo 'The last line.\end{document}'
} >paper.tex
pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape paper.tex >latex.log ||
  die "$(tail -n 30 latex.log)"
pdftotext paper.pdf
for words in 'The last line.' 5640596 'Counterexample to theorem3' '\input{INJECTED}' '[U+4E2D]'; do
  grep -qF "$words" paper.txt || die "the paper lacks: $words"
done
echo "${#names[@]} reports pass in Chromium and LaTeX"
