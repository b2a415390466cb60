#!/usr/bin/env bash
# A tool and a runtime of ANTLR that do not match are refused by CMake, and replaced by ./dev.
# Every program that could install something is a mock.
# shellcheck source=test/package/common.sh
source "$(dirname "$0")/common.sh"

mock() {
  printf '#!/bin/sh\n%s\n' "$2" >"mocks/$1"
  chmod +x "mocks/$1"
}
mkdir mocks

cat >check.cmake <<'TEXT'
cmake_minimum_required(VERSION 3.25)
include("${SOURCES}/frontend/AntlrVersions.cmake")
asmc_check_antlr_versions(mocks/antlr4 "${CMAKE_SOURCE_DIR}/headers" libantlr4-runtime.so)
message("accepted")
TEXT
check() {
  mock antlr4 "echo ANTLR Parser Generator  Version $1"
  touch "libantlr4-runtime.so.$2"
  ln -sf "libantlr4-runtime.so.$2" libantlr4-runtime.so
  cmake -DSOURCES="$sources" -P check.cmake
}
expect accepted check 4.7.2 4.9
expect accepted check 4.13.2 4.13.1
expect_failure "tool 4.9: " check 4.9.2 4.10
expect_failure "runtime 4.9: " check 4.13.2 4.9
mkdir headers
printf '#define ANTLRCPP_VERSION_%s\n' "MAJOR 4" "MINOR 12" >headers/Version.h
expect_failure "runtime 4.12: " check 4.13.2 ""
expect_failure "needs Java" check "" ""

cp "$sources/dev" .
for tool in bash cut dirname grep nproc; do ln -s "$(type -P $tool)" mocks; done
mock apt-get "exit 1"
mock cmake 'echo cmake "$@"'
dev_with() {
  mock dpkg-query "case \$* in *Status*) echo installed ;; *antlr4) echo $1 ;; *) echo $2 ;; esac"
  PATH=$PWD/mocks ./dev build
}
[[ $(dev_with 4.7.2-5 4.9+dfsg-3) != *ANTLR* ]] || fail "a pair that matches is replaced"
expect_failure "Install micromamba" dev_with 4.9.2-1 4.10+dfsg-1
mock conda 'echo conda "$@"'
expect "antlr=4.13 antlr-cpp-runtime=4.13" dev_with 4.9.2-1 4.10+dfsg-1
expect "-DASMC_ANTLR_ROOT=$PWD/build-antlr" dev_with 4.9.2-1 4.10+dfsg-1
