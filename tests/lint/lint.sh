#!/usr/bin/env bash
# Runs the named linters, or else all, and fails if any does. For `./run lint`, which installs them
# and configures build/.
# shellcheck disable=SC2317  # The functions are called by their names.
set -uo pipefail
cd "$(dirname "$(readlink -f "$0")")/../.." || exit
failed=()
tools=build/lint/npm

# files_named PATTERN... sets `files`, also where the tree is no git checkout.
files_named() {
  local pattern names=(-false)
  for pattern; do names+=(-o -name "$pattern"); done
  mapfile -t files < <(find . \( -path ./build -o -name .git -o -name node_modules \) -prune \
    -o -type f \( "${names[@]}" \) -print | sort)
}

lint_clang_format() {
  files_named '*.h' '*.cc'
  clang-format --dry-run -Werror "${files[@]}"
}

lint_shellcheck() {
  files_named '*.sh' run
  shellcheck "${files[@]}"
}

lint_flake8() {
  files_named '*.py'
  flake8 "${files[@]}"
}

# Scripts import their neighbours, so each folder is a program of its own. Tests need no types.
lint_mypy() {
  local folder status=0
  files_named '*.py'
  local -A sources=()
  for file in "${files[@]}"; do
    [[ $file =~ /tests/(e2e|deploy)/|/nearseq/v1/|_test\.py$|/test_[^/]*$ ]] || sources[${file%/*}]+=" $file"
  done
  for folder in "${!sources[@]}"; do
    xargs mypy --no-error-summary <<<"${sources[$folder]}" || status=1
  done
  return "$status"
}

install_tools() {
  if ! cmp -s tests/lint/package-lock.json "$tools/installed.json"; then
    mkdir -p "$tools" && cp tests/lint/{package.json,package-lock.json} "$tools" &&
      npm ci --prefix "$tools" --silent --no-audit --no-fund &&
      cp tests/lint/package-lock.json "$tools/installed.json" || return
  fi
}

lint_buf() {
  install_tools || return
  local buf=$tools/node_modules/.bin/buf
  "$buf" lint proto && "$buf" format -d --exit-code proto &&
    "$buf" breaking proto --against tests/formats/api.v1.binpb
}

lint_tsc() {
  install_tools && "$tools/node_modules/.bin/tsc" -p tests/lint
}

lint_eslint() {
  install_tools && cp tests/lint/eslint.config.mjs "$tools" &&
    "$tools/node_modules/.bin/eslint" -c "$tools/eslint.config.mjs" client/web/page examples/node
}

lint_clang_tidy() {
  cmake --build build -j "$NEARSEQ_JOBS" --target nearseq_health >/dev/null &&
    python3 tests/lint/tidy.py build --jobs "$NEARSEQ_JOBS"
}

(($# > 0)) || set -- clang-format shellcheck flake8 mypy buf tsc eslint clang-tidy
for linter; do
  printf '\n== %s\n' "$linter" >&2
  "lint_${linter//-/_}" || failed+=("$linter")
done
((${#failed[@]} > 0)) || exit 0
echo "lint: findings by ${failed[*]}" >&2
exit 1
