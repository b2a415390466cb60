#include "codegen/api/members.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/api/natives.h"
#include "lowering/ir/program.h"

namespace asmc::codegen::api {
namespace {

constexpr const char* kNativesInterface = R"(  /// What the model declares `native`.
  struct Natives {
    virtual ~Natives() = default;
$1  };

  /// The natives must outlive this instance. A copy shares them until it is given others.
  explicit $0(Natives& natives);
  void use_natives(Natives& natives);
)";

constexpr const char* kNativesBinding = R"(
$0::$1(Natives& natives) : asmc::Instance($2) { use_natives(natives); }

void $0::use_natives(Natives& natives) {
  asmc::Instance::bind_natives($3);
}
)";

constexpr const char* kIdle = R"([[deprecated("it is always undef")]] )";

std::string to_model(const std::string& name) {
  return absl::StrCat("asmc::Instance::to_model(", name, ")");
}

std::string passed(const Parameters& parameters) {
  std::vector<std::string> values;
  for (const std::string& name : parameters.names) values.push_back(to_model(name));
  return absl::StrCat("{", absl::StrJoin(values, ", "), "}");
}

class MemberWriter {
 public:
  MemberWriter(ClassText& text, const Types& types)
      : text_(text), types_(types), model_(types.model()) {}

  void add_constructor(const std::string& factory) {
    Scope interface = text_.scope;
    const std::vector<TypedNative> natives = typed_natives(model_, types_, interface);
    if (natives.empty()) {
      absl::SubstituteAndAppend(&text_.members, "  $0();\n", text_.name);
      absl::SubstituteAndAppend(&text_.definitions, "\n$0::$1() : asmc::Instance($2) {}\n",
                                text_.path, text_.name, factory);
      return;
    }
    std::string methods;
    for (const TypedNative& typed : natives) {
      absl::SubstituteAndAppend(&methods, "    virtual $0 $1($2) = 0;\n", typed.result, typed.name,
                                typed.parameters);
    }
    absl::SubstituteAndAppend(&text_.members, kNativesInterface, text_.name, methods);
    absl::SubstituteAndAppend(&text_.definitions, kNativesBinding, text_.path, text_.name, factory,
                              dispatch_lambda(natives, types_, "&natives", "natives."));
  }

  void add_setters() {
    add_section("Inputs. A value stays until it is set again.", [&] {
      for (const sema::FunctionId id : visible_functions(model_)) {
        if (is_input(model_.functions[id])) add_setter(id, model_.functions[id]);
      }
    });
  }

  void add_getters(const std::set<sema::FunctionId>& always_undef, IdleGetters idle_getters) {
    add_section("The state. An empty result is undef.", [&] {
      for (const sema::FunctionId id : visible_functions(model_)) {
        const sema::Function& function = model_.functions[id];
        const bool is_idle = always_undef.contains(id);
        if (function.role == sema::Role::Monitored) continue;
        if (is_idle && idle_getters == IdleGetters::Omitted) continue;
        const Parameters parameters = parameters_of(function, types_);
        add_getter(is_idle ? kIdle : "", function.name, parameters, function.result,
                   absl::Substitute("read_location($0, $1)", id.index, passed(parameters)));
      }
    });
  }

  void add_computed(const std::vector<loops::Export>& exports) {
    add_section("Static and derived functions.", [&] {
      for (const loops::Export& function : exports) {
        if (function.name.empty()) continue;  // A rule of a `HostInterface`.
        const Parameters parameters = types_.parameters(function.parameters);
        add_getter("", function.name, parameters, function.result,
                   absl::Substitute("evaluate_entry($0, $1, $2)", function.entry,
                                    braced_indexes(function.parameters), passed(parameters)));
      }
    });
  }

 private:
  void add_section(const char* comment, llvm::function_ref<void()> add_members) {
    std::string& members = text_.members;
    const size_t start = members.size();
    add_members();
    if (members.size() != start) members.insert(start, absl::StrCat("\n  // ", comment, "\n"));
  }

  void add_setter(sema::FunctionId id, const sema::Function& function) {
    const Parameters parameters = parameters_of(function, types_);
    const std::string signature = absl::Substitute(
        "$0($1$2$3 value)", text_.scope.claim_function("set_" + function.name, parameters.types),
        parameters.declared, parameters.declared.empty() ? "" : ", ",
        types_.as_parameter(function.result));
    absl::SubstituteAndAppend(&text_.members, "  void $0;\n", signature);
    absl::SubstituteAndAppend(
        &text_.definitions, "\nvoid $0::$1 {\n  asmc::Instance::write_input($2, $3, $4);\n}\n",
        text_.path, signature, id.index, passed(parameters), to_model("value"));
  }

  void add_getter(const char* attribute, const std::string& name, const Parameters& parameters,
                  sema::TypeId result, const std::string& call) {
    const std::string signature = absl::Substitute(
        "$0($1) const", text_.scope.claim_function(name, parameters.types), parameters.declared);
    const std::string type = types_.or_undef(types_.name(result));
    absl::SubstituteAndAppend(&text_.members, "  $0$1 $2;\n", attribute, type, signature);
    absl::SubstituteAndAppend(&text_.definitions,
                              "\nauto $0::$1 -> $2 {\n  return asmc::Instance::from_model<$2>(\n   "
                              "   asmc::Instance::$3);\n}\n",
                              text_.path, signature, type, call);
  }

  ClassText& text_;
  const Types& types_;
  const sema::Declarations& model_;
};

}  // namespace

bool is_input(const sema::Function& function) {
  return function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
}

std::vector<sema::FunctionId> visible_functions(const sema::Declarations& model) {
  std::vector<sema::FunctionId> visible;
  for (const sema::FunctionId id : model.functions.ids()) {
    const sema::Function& function = model.functions[id];
    const bool is_internal =
        function.role == sema::Role::Hidden || function.role == sema::Role::Cache;
    if (function.shown && !is_internal) visible.push_back(id);
  }
  return visible;
}

Parameters parameters_of(const sema::Function& function, const Types& types) {
  if (!function.variadic) return types.parameters(function.parameters);
  return {.types = "(...)",
          .declared = "const std::vector<asmc::Any>& arguments",
          .names = {"arguments"}};
}

void add_functions(ClassText& text, const loops::Program& program, const Survey& survey,
                   const Types& types, const std::string& factory, IdleGetters idle_getters) {
  MemberWriter writer(text, types);
  writer.add_constructor(factory);
  writer.add_setters();
  writer.add_getters(survey.always_undef, idle_getters);
  writer.add_computed(program.exports);
}

std::string braced_indexes(llvm::ArrayRef<sema::TypeId> types) {
  const auto index = [](std::string* out, sema::TypeId type) { absl::StrAppend(out, type.index); };
  return absl::StrCat("{", absl::StrJoin(types, ", ", index), "}");
}

}  // namespace asmc::codegen::api
