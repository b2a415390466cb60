// The generated class: a thin, typed face on `asmc::Instance`.

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <absl/strings/substitute.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/api/api.h"
#include "codegen/api/natives.h"
#include "codegen/api/scope.h"
#include "codegen/api/types.h"
#include "lowering/ir/program.h"

namespace asmc::codegen::api {
namespace {

// What a member must not hide: the public members of `asmc::Instance`, and the class's own.
constexpr std::string_view kInherited[] = {
    "step",       "run",        "steps",  "seed",    "clock",       "use_output", "use_choices",
    "use_policy", "add_module", "format", "Natives", "use_natives", "constant"};

constexpr const char* kNativesInterface = R"(  /// What the model declares `native`.
  struct Natives {
    virtual ~Natives() = default;
$1  };

  /// The natives must outlive this instance. A copy shares them until it is given others.
  explicit $0(Natives& natives);
  void use_natives(Natives& natives);
)";

constexpr const char* kNativesBinding = R"(
$0::$0(Natives& natives) : asmc::Instance($1) { use_natives(natives); }

void $0::use_natives(Natives& natives) {
  asmc::Instance::bind_natives($2);
}
)";

bool is_input(const sema::Function& function) {
  return function.role == sema::Role::Monitored || function.role == sema::Role::Shared;
}

class ClassWriter {
 public:
  ClassWriter(const sema::Declarations& model, const ClassName& name)
      : model_(model),
        name_(name),
        scope_(initial_scope(name)),
        types_(model, scope_, name.name + "::") {}

  std::vector<File> write(const std::vector<loops::Export>& computed) {
    add_constructor();
    add_section("Inputs. A value stays until it is set again.", [&] {
      for_each_function([&](sema::FunctionId id, const sema::Function& function) {
        if (is_input(function)) add_setter(id, function);
      });
    });
    add_section("The state. An empty result is undef.", [&] {
      for_each_function([&](sema::FunctionId id, const sema::Function& function) {
        if (function.role != sema::Role::Monitored) add_getter(id, function);
      });
    });
    add_section("Static and derived functions.", [&] {
      for (const loops::Export& function : computed) add_getter(function);
    });
    return {{name_.name + ".h", header()}, {name_.name + ".cpp", source()}};
  }

 private:
  static Scope initial_scope(const ClassName& name) {
    Scope scope;
    scope.claim(name.name);
    for (const std::string_view member : kInherited) scope.claim(member);
    return scope;
  }

  void for_each_function(llvm::function_ref<void(sema::FunctionId, const sema::Function&)> visit) {
    for (const sema::FunctionId id : model_.functions.ids()) {
      const sema::Function& function = model_.functions[id];
      const bool is_internal =
          function.role == sema::Role::Hidden || function.role == sema::Role::Cache;
      if (function.shown && !is_internal) visit(id, function);
    }
  }

  void add_section(const char* comment, llvm::function_ref<void()> add_members) {
    const size_t start = members_.size();
    add_members();
    if (members_.size() != start) members_.insert(start, absl::StrCat("\n  // ", comment, "\n"));
  }

  void add_constructor() {
    const std::string factory = absl::StrCat("::", name_.machine_namespace(), "::kFactory");
    Scope interface = scope_;
    const std::vector<TypedNative> natives = typed_natives(model_, types_, interface);
    if (natives.empty()) {
      absl::SubstituteAndAppend(&members_, "  $0();\n", name_.name);
      absl::SubstituteAndAppend(&bodies_, "\n$0::$0() : asmc::Instance($1) {}\n", name_.name,
                                factory);
      return;
    }
    std::string methods;
    for (const TypedNative& typed : natives) {
      absl::SubstituteAndAppend(&methods, "    virtual $0 $1($2) = 0;\n", typed.result, typed.name,
                                typed.parameters);
    }
    absl::SubstituteAndAppend(&members_, kNativesInterface, name_.name, methods);
    absl::SubstituteAndAppend(&bodies_, kNativesBinding, name_.name, factory,
                              dispatch_lambda(natives, types_, "&natives", "natives."));
  }

  Parameters parameters_of(const sema::Function& function) const {
    if (!function.variadic) return types_.parameters(function.parameters);
    return {.types = "(...)",
            .declared = "const std::vector<asmc::Any>& arguments",
            .passed = "arguments"};
  }

  void add_setter(sema::FunctionId id, const sema::Function& function) {
    const Parameters parameters = parameters_of(function);
    const std::string signature = absl::Substitute(
        "$0($1$2$3 value)", scope_.claim_function("set_" + function.name, parameters.types),
        parameters.declared, parameters.declared.empty() ? "" : ", ",
        types_.as_parameter(function.result));
    absl::SubstituteAndAppend(&members_, "  void $0;\n", signature);
    absl::SubstituteAndAppend(&bodies_,
                              "\nvoid $0::$1 {\n  asmc::Instance::write_input($2, $3, value);\n}\n",
                              name_.name, signature, id.index, parameters.passed);
  }

  void add_getter(sema::FunctionId id, const sema::Function& function) {
    const Parameters parameters = parameters_of(function);
    add_getter(function.name, parameters, function.result,
               absl::Substitute("read_location($0, $1)", id.index, parameters.passed));
  }

  void add_getter(const loops::Export& function) {
    const Parameters parameters = types_.parameters(function.parameters);
    const std::string types = absl::StrJoin(
        function.parameters, ", ", [](auto* out, auto type) { absl::StrAppend(out, type.index); });
    add_getter(
        function.name, parameters, function.result,
        absl::Substitute("evaluate_entry($0, {$1}, $2)", function.entry, types, parameters.passed));
  }

  void add_getter(const std::string& name, const Parameters& parameters, sema::TypeId result,
                  const std::string& call) {
    const std::string signature = absl::Substitute(
        "$0($1) const", scope_.claim_function(name, parameters.types), parameters.declared);
    const std::string inside = types_.or_undef(types_.name(result));
    absl::SubstituteAndAppend(&members_, "  $0 $1;\n", inside, signature);
    absl::SubstituteAndAppend(&bodies_,
                              "\nauto $0::$1 -> $2 {\n  return asmc::Instance::$3.as<$2>();\n}\n",
                              name_.name, signature, inside, call);
  }

  std::string in_namespace(const std::string& text) const {
    if (name_.name_space.empty()) return text;
    return absl::Substitute("\nnamespace $0 {\n$1\n}  // namespace $0\n", name_.name_space, text);
  }

  std::string header() const {
    return absl::StrCat("// Generated by asmc.\n#pragma once\n\n#include <asmc/instance.h>\n",
                        in_namespace(absl::Substitute(
                            "\nclass $0 : public asmc::Instance {\n public:\n$1$2};\n", name_.name,
                            types_.definitions(Types::Home::Class), members_)));
  }

  // The machine's own header stays out, so that its names and the class's cannot meet.
  std::string source() const {
    return absl::StrCat(
        absl::Substitute("// Generated by asmc.\n#include \"$0.h\"\n\nnamespace $1 {\n"
                         "extern const asmc::rt::ModelFactory kFactory;\n}\n",
                         name_.name, name_.machine_namespace()),
        in_namespace(bodies_));
  }

  const sema::Declarations& model_;
  const ClassName& name_;
  Scope scope_;
  Types types_;
  std::string members_;
  std::string bodies_;
};

}  // namespace

std::string ClassName::machine_namespace() const {
  return name_space.empty() ? machine_stem() : absl::StrCat(name_space, "::", machine_stem());
}

bool ClassName::is_valid() const {
  std::vector<std::string> parts;
  if (!name_space.empty()) parts = absl::StrSplit(name_space, "::");
  parts.push_back(name);
  return llvm::all_of(parts, is_free_identifier) && !llvm::is_contained(kInherited, name);
}

std::vector<File> generate_class(const loops::Program& program, const ClassName& name) {
  return ClassWriter(program.declarations, name).write(program.exports);
}

}  // namespace asmc::codegen::api
