#!/usr/bin/env bash
# Folders depend one way: each may include only itself and what its row lists.
# The installed headers, <asmc/...>, are out of the compiler's include path anyway.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

positions="frontend/id.h frontend/source.h"
# A file goes by the first row that fits it. driver/ may include everything.
rows=(
  "support/"
  "frontend/ support/ antlr4"
  "sema/ir/ support/ $positions"
  "sema/ support/ frontend/"
  "lowering/ support/ $positions sema/ir/"
  "codegen/ support/ $positions sema/ir/ lowering/"
  "runtime/include/"
  "runtime/regex/ runtime/ support/utf8.h support/regex/"
  "runtime/ support/utf8.h"
  "tools/runner/ runtime/ support/"
  "tools/verify/ runtime/ support/ tools/runner/"
  "tools/solver/ support/ $positions sema/ir/"
)

may_include() {
  local file=$1 header=$2 row allowed
  for row in "${rows[@]}"; do
    [[ $file == "${row%% *}"* ]] || continue
    for allowed in $row; do
      [[ $header != "$allowed"* ]] || return 0
    done
    break
  done
  return 1
}

folders=(support frontend sema lowering codegen runtime tools)
ours=$(IFS='|' && echo "driver|test|${folders[*]}")
checked=0
status=0
while IFS=':"<>' read -r file line _ header _; do
  checked=$((checked + 1))
  may_include "$file" "$header" && continue
  echo "$file:$line: this folder may not include $header"
  status=1
done < <(grep -rnE "^#include [\"<](($ours|\.\.)/|antlr4)" "${folders[@]}")
echo "$checked includes checked"
((checked > 0)) && exit $status
