#include "codegen/api/natives.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include "codegen/api/api.h"
#include "codegen/api/data.h"

namespace asmc::codegen::api {
namespace {

constexpr const char* kDispatch =
    R"([$0](std::uint32_t index, [[maybe_unused]] const std::vector<asmc::Any>& arguments) {
    switch (index) {
$1    }
    return asmc::Any();
  })";

constexpr const char* kDeclarations = R"(
#include <asmc/$2.h>

// What the model declares `native`. A C++ file that is built with it defines these functions.
namespace native {

$0$1
}  // namespace native
)";

constexpr const char* kMain = R"(
#include <asmc/natives.h>
#include <asmc/runner.h>

static asmc::rt::Value call_native(std::uint32_t called, asmc::rt::Items values) {
  const auto dispatch = $0;
  return asmc::rt::dispatch_native(dispatch, *model::kFactory.info, called, values);
}

int main(int argc, char** argv) {
  return asmc::rt::run_main(model::kFactory, argc, argv, call_native);
}
)";

struct NativeNamespace {
  explicit NativeNamespace(const sema::Declarations& model)
      : types(model, scope, "native::"), natives(typed_natives(model, types, scope)) {}

  Scope scope;
  Types types;
  std::vector<TypedNative> natives;
};

/// The structs that an `asmc::Any` converts to and from.
std::string data_namespace(NativeNamespace home) {
  const std::string name = home.scope.claim("typed");
  Scope scope;
  const Types types = home.types.with_data(scope, "", {});
  return absl::Substitute("namespace $0 {\n\n$1$2\n}  // namespace $0\n\n", name,
                          declare_data(types, ""), define_data(types, scope, ""));
}

}  // namespace

std::vector<TypedNative> typed_natives(const sema::Declarations& model, const Types& types,
                                       Scope& scope) {
  std::vector<TypedNative> natives;
  for (size_t index = 0; index < model.natives.size(); ++index) {
    const sema::Native& native = model.natives[index];
    if (native.name.starts_with('#')) continue;
    const Parameters parameters = types.parameters(native.parameters);
    natives.push_back({.native = &native,
                       .index = index,
                       .name = scope.claim_function(native.name, parameters.types),
                       .result = native.is_rule ? "void" : types.name(native.result),
                       .parameters = parameters.declared});
  }
  return natives;
}

std::string dispatch_lambda(const std::vector<TypedNative>& natives, const Types& types,
                            const std::string& captures, const std::string& callee) {
  std::string cases;
  for (const TypedNative& typed : natives) {
    std::vector<std::string> arguments;
    for (const sema::TypeId type : typed.native->parameters) {
      arguments.push_back(
          absl::Substitute("arguments[$0].as<$1>()", arguments.size(), types.qualified_name(type)));
    }
    const std::string call =
        absl::StrCat(callee, typed.name, "(", absl::StrJoin(arguments, ", "), ")");
    absl::SubstituteAndAppend(&cases,
                              typed.native->is_rule
                                  ? "      case $0:\n        $1;\n        break;\n"
                                  : "      case $0:\n        return asmc::Any($1);\n",
                              typed.index, call);
  }
  return absl::Substitute(kDispatch, captures, cases);
}

std::vector<NativeFunction> native_functions(const sema::Declarations& model) {
  const NativeNamespace home(model);
  std::vector<NativeFunction> functions;
  for (const TypedNative& typed : home.natives) {
    const std::string symbol = "native::" + typed.name;
    const std::string result =
        typed.native->is_rule ? "void" : home.types.qualified_name(typed.native->result);
    functions.push_back(
        {.name = typed.native->name,
         .span = typed.native->span,
         .symbol = symbol,
         .declaration = absl::StrCat(result, " ", symbol, "(", typed.parameters, ")")});
  }
  return functions;
}

void bind_natives(const sema::Declarations& model, std::vector<File>& files) {
  const NativeNamespace home(model);
  std::string functions;
  for (const TypedNative& typed : home.natives) {
    absl::SubstituteAndAppend(&functions, "$0 $1($2);\n", typed.result, typed.name,
                              typed.parameters);
  }
  const bool has_data = !model.data_types.empty();
  const std::string types =
      home.types.definitions(Types::Home::Namespace) + (has_data ? data_namespace(home) : "");
  const std::string dispatch = dispatch_lambda(home.natives, home.types, "", "native::");
  for (File& file : files) {
    if (file.name == "model.h")
      file.text += absl::Substitute(kDeclarations, types, functions, has_data ? "data" : "any");
    if (file.name == "model.cpp") file.text += absl::Substitute(kMain, dispatch);
  }
}

}  // namespace asmc::codegen::api
