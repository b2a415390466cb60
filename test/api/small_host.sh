#!/usr/bin/env bash
# A host program links only those parts of the runtime that its model needs.
#
#   small_host.sh PROGRAM MOST_BYTES
set -euo pipefail

"$1"
code=$(size "$1" | awk 'NR == 2 { print $1 }')
echo "$code bytes of code"
((code <= $2))
if nm --demangle "$1" | grep -E 'pthread_|std::thread'; then exit 1; fi
