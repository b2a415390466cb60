#!/bin/sh
# Links a model's executable, and if that fails for want of a native, says so in the model's terms.
#
#   explain_link.sh MODEL HEADER LINK_COMMAND...
model=$1 header=$2
shift 2

complaints=$("$@" 2>&1)
status=$?
[ -z "$complaints" ] || printf '%s\n' "$complaints" >&2
[ "$status" -ne 0 ] || exit 0
case $complaints in *undefined*) ;; *) exit "$status" ;; esac

# The header declares each native on a line of its own, as `RESULT NAME(PARAMETERS);`.
sed -n '/^namespace native {/,$s/^\([^ ].*\) \([A-Za-z0-9_]*\)\((.*)\);$/\2 \1 native::\2\3/p' "$header" |
  while read -r name declaration; do
    # An ABI tag follows the name of a function that returns a string.
    case $complaints in *"native::$name("* | *"native::${name}["*)
      printf '%s\n' "$model: error: no C++ file defines the native '$name'" \
        "hint: list a file under SOURCES that includes \"model.h\" and defines \`$declaration\`" >&2
    esac
  done
exit "$status"
