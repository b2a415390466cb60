// The classes through which a host calls the entries of module instances.

#include <absl/strings/escaping.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include "codegen/api/members.h"
#include "lowering/ir/program.h"

namespace asmc::codegen::api {
namespace {

constexpr const char* kModuleClass = R"(
  /// An instance of a module. A call makes steps until its answer is there.
  class $0 : public asmc::ModuleInstance {
   public:
$2
   private:
    friend class $1;
    $0(asmc::Instance& model, asmc::Element instance) : ModuleInstance(model, instance) {}
  };
)";

constexpr const char* kEntryBody = R"(
auto $0::$1 const -> $2 {
  $3asmc::ModuleInstance::call_entry({"$4", $5, $6, $7}, {$8});
$9}
)";

// What a method or a parameter must not hide.
constexpr const char* kOfInstance[] = {"instance", "limit_steps", "ModuleInstance"};

class ModuleWriter {
 public:
  ModuleWriter(ClassText& text, const loops::Program& program, const Types& types)
      : text_(text), program_(program), types_(types) {}

  void add(const sema::Module& module, const sema::HostInterface& interface,
           sema::FamilyId agents) {
    const std::string name = text_.scope.claim(module.name);
    Scope scope = text_.type_names;
    scope.claim(name);
    for (const char* member : kOfInstance) scope.claim(member);
    std::string methods;
    for (const auto& [entry, send] : interface.sends) {
      methods += method(name, scope.claim(entry), {entry, module.entries.at(entry), send});
    }
    absl::SubstituteAndAppend(&text_.members, kModuleClass, name, text_.name, methods);
    if (interface.fetch) {
      add_source("Makes a new one.", "fetch_" + module.name, "", name,
                 absl::Substitute("asmc::Instance::fetch_module($0, $1)",
                                  program_.entry_of.at(*interface.fetch), agents.index));
    }
    add_source("One that is there already.", "as_" + module.name, "const asmc::Any& instance", name,
               "instance.as<asmc::Element>()");
  }

 private:
  struct Entry {
    const std::string& name;
    const sema::ModuleEntry& values;
    sema::RoutineId send;
  };

  void add_source(const char* comment, const std::string& wanted, const char* parameters,
                  const std::string& type, const std::string& instance) {
    const std::string signature = absl::StrCat(text_.scope.claim(wanted), "(", parameters, ")");
    absl::SubstituteAndAppend(&text_.members, "  /// $0\n  $1 $2;\n", comment, type, signature);
    absl::SubstituteAndAppend(&text_.definitions,
                              "\nauto $0::$1 -> $2 {\n  return {*this, $3};\n}\n", text_.path,
                              signature, type, instance);
  }

  /// Adds the definition, and gives the declaration.
  std::string method(const std::string& owner, const std::string& name, const Entry& entry) {
    Scope scope = text_.type_names;
    scope.claim("outputs");
    std::vector<std::string> names;
    std::vector<std::string> arguments;
    std::vector<sema::TypeId> sorts;
    for (const auto& [parameter, sort] : entry.values.parameters) {
      sorts.push_back(sort);
      arguments.push_back(
          absl::StrCat("asmc::Any(", names.emplace_back(scope.claim(parameter)), ")"));
    }
    std::vector<std::string> types;
    std::vector<std::string> outputs;
    for (const sema::EntryValue& output : entry.values.outputs) {
      types.push_back(types_.or_undef(types_.name(output.sort)));
      outputs.push_back(absl::Substitute("outputs[$0].as<$1>()", outputs.size(), types.back()));
    }
    const std::string result = types.empty() ? "void"
                               : types.size() == 1
                                   ? types[0]
                                   : "std::tuple<" + absl::StrJoin(types, ", ") + ">";
    const std::string returned = absl::Substitute(
        types.size() == 1 ? "  return $0;\n" : "  return {$0};\n", absl::StrJoin(outputs, ", "));
    const std::string signature =
        absl::StrCat(name, "(", types_.parameters(sorts, names).declared, ")");
    absl::SubstituteAndAppend(
        &text_.definitions, kEntryBody, text_.path + "::" + owner, signature, result,
        types.empty() ? "" : "const auto outputs = ", absl::CEscape(entry.name),
        program_.entry_of.at(entry.send), braced_indexes(sorts), types.size(),
        absl::StrJoin(arguments, ", "), types.empty() ? "" : returned);
    return absl::Substitute("    $0 $1 const;\n", result, signature);
  }

  ClassText& text_;
  const loops::Program& program_;
  const Types& types_;
};

}  // namespace

void add_modules(ClassText& text, const loops::Program& program, const Survey& survey,
                 const Types& types) {
  ModuleWriter writer(text, program, types);
  for (const sema::HostInterface& interface : survey.interfaces) {
    writer.add(survey.modules[interface.module], interface, survey.agents);
  }
}

}  // namespace asmc::codegen::api
