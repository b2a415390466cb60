# Reads the names of C++ files off the layout that clang-format gives them, in which a declaration
# at namespace scope starts in the first column. Where it errs, it finds a name too many.

# Stands for the end of an unnamed namespace, since a pattern can only exclude single characters.
string(ASCII 1 _asmc_local_end)

# Leaves out comments, literals, attributes, and the characters that are special in a list.
function(_asmc_read_code file result)
  file(READ "${file}" code)
  string(REPLACE "\n}  // namespace\n" "\n${_asmc_local_end}\n" code "\n${code}")
  string(REGEX REPLACE "\\\\.|'\"'" "" code "${code}")
  string(REGEX REPLACE "\"[^\"\n]*\"|//[^\n]*|\\[\\[[^]\n]*\\]\\] ?" "" code "${code}")
  string(REGEX REPLACE "[][;]" "(" code "${code}")
  set(${result} "${code}" PARENT_SCOPE)
endfunction()

function(_asmc_declared_names code result)
  string(REGEX REPLACE " operator[^a-z_]| final | : " " @(" code "${code}")
  string(REGEX REPLACE ", ([A-Za-z0-9_]+ =)" "(\n\\1" code "${code}")
  # Template arguments may have parentheses of their own.
  foreach(depth RANGE 2)
    string(REGEX REPLACE "<[^<>{\n]*>" "" code "${code}")
  endforeach()
  string(REGEX MATCHALL "\n[A-Za-z_][^(={]*[(={]" names "${code}")
  list(FILTER names EXCLUDE REGEX "^\n(namespace [^=]*{|static_assert)")
  list(TRANSFORM names REPLACE "^\n((class|struct|enum|union) .*) @" "\n\\1")
  list(TRANSFORM names REPLACE "@" "operator")
  list(TRANSFORM names REPLACE "^.*[^A-Za-z0-9_]([A-Za-z0-9_]+) ?[(={]$" "\\1")
  list(FILTER names INCLUDE REGEX "^[A-Za-z0-9_]+$")
  set(${result} "${names}" PARENT_SCOPE)
endfunction()

# The project's headers that a file includes, directly or not.
function(_asmc_headers_of file result)
  get_property(is_known GLOBAL PROPERTY "asmc headers of ${file}" SET)
  if(NOT is_known)
    set_property(GLOBAL PROPERTY "asmc headers of ${file}" "")
    file(STRINGS "${file}" includes REGEX "^#include (\"|<asmc/)")
    list(TRANSFORM includes REPLACE "^#include .(asmc/[^\">]*).*" "runtime/include/\\1")
    list(TRANSFORM includes REPLACE "^#include .([^\"]*).*" "\\1")
    set(headers "")
    foreach(include IN LISTS includes)
      if(EXISTS "${PROJECT_SOURCE_DIR}/${include}")
        _asmc_headers_of("${PROJECT_SOURCE_DIR}/${include}" indirect)
        list(APPEND headers "${PROJECT_SOURCE_DIR}/${include}" ${indirect})
      endif()
    endforeach()
    list(REMOVE_DUPLICATES headers)
    set_property(GLOBAL PROPERTY "asmc headers of ${file}" "${headers}")
  endif()
  get_property(headers GLOBAL PROPERTY "asmc headers of ${file}")
  set(${result} "${headers}" PARENT_SCOPE)
endfunction()

function(_asmc_names_from_headers source result)
  _asmc_headers_of("${source}" headers)
  set(all "")
  foreach(header IN LISTS headers)
    get_property(names GLOBAL PROPERTY "asmc names of ${header}")
    if(NOT names)
      _asmc_read_code("${header}" code)
      _asmc_declared_names("${code}" names)
      set_property(GLOBAL PROPERTY "asmc names of ${header}" "${names}")
    endif()
    list(APPEND all ${names})
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

# Sets, for one source:
#   PREFIX_local      the names that it keeps to itself
#   PREFIX_mentioned  the words that it uses without a qualifier
#   PREFIX_included   the names that its headers declare
#   PREFIX_namespace  the namespace that all of it is in, as `a::b::`, or else nothing
#   PREFIX_unlisted   whether it brings in names that cannot be listed, as `using enum` does
function(asmc_read_names source prefix)
  _asmc_read_code("${source}" code)
  string(REGEX MATCHALL
         "\nnamespace {[^${_asmc_local_end}]*|\n(static|constexpr|using|namespace [a-z_]+ =)[^(]*."
         scopes "${code}")
  string(JOIN "" scopes ${scopes})
  _asmc_declared_names("${scopes}" local)
  set(${prefix}_local "${local}" PARENT_SCOPE)

  string(REGEX REPLACE "(\\.|->|std::|llvm::|absl::)[A-Za-z0-9_]+" "" unqualified "${code}")
  string(REGEX MATCHALL "[A-Za-z_][A-Za-z0-9_]*" mentioned "${unqualified}")
  list(REMOVE_DUPLICATES mentioned)
  set(${prefix}_mentioned "${mentioned}" PARENT_SCOPE)

  _asmc_names_from_headers("${source}" included)
  set(${prefix}_included "${included}" PARENT_SCOPE)

  string(REGEX MATCHALL "\nnamespace [a-z0-9_:]+ {" namespaces "${code}")
  if(namespaces MATCHES "^\nnamespace ([a-z0-9_:]+) {$")
    set(${prefix}_namespace "${CMAKE_MATCH_1}::" PARENT_SCOPE)
  else()
    set(${prefix}_namespace "" PARENT_SCOPE)
  endif()

  if(code MATCHES "\n(#define|using enum|using namespace|typedef|enum [A-Z{:])")
    set(${prefix}_unlisted TRUE PARENT_SCOPE)
  else()
    set(${prefix}_unlisted FALSE PARENT_SCOPE)
  endif()
endfunction()
