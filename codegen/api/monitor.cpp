#include "codegen/api/monitor.h"

#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

namespace asmc::codegen::api {
namespace {

constexpr const char* kMonitorDeclaration = R"(
  /// Tells whether a program's steps are a run of the model.
  class $0;
)";

constexpr const char* kMonitor = R"(
class $0::$1 : public asmc::BasicMonitor {
 public:
  /// Is told of all changes of the functions with these names, or else of all functions.
  explicit $1(const std::vector<std::string>& observed = {})
      : asmc::BasicMonitor($2, observed) {}
  explicit $1(std::initializer_list<std::string> observed)
      : asmc::BasicMonitor($2, observed) {}

$3};
)";

class MonitorWriter {
 public:
  MonitorWriter(Scope scope, const Types& types) : scope_(std::move(scope)), types_(types) {}

  std::string write() && {
    for (const sema::FunctionId id : visible_functions(types_.model())) {
      const sema::Function& function = types_.model().functions[id];
      if (is_input(function)) {
        add_note("given_", "note_input", id, function);
        add_bound(id, function);
      }
      if (function.role != sema::Role::Monitored && function.role != sema::Role::Static) {
        add_note("saw_", "note_update", id, function);
      }
    }
    return std::move(members_);
  }

 private:
  std::string value_type(const sema::Function& function) const {
    return types_.or_undef(types_.name(function.result));
  }

  void add_note(const char* prefix, const char* note, sema::FunctionId id,
                const sema::Function& function) {
    const Parameters parameters = parameters_of(function, types_);
    absl::SubstituteAndAppend(
        &members_,
        "  void $0($1$2const $3& value) {\n    asmc::BasicMonitor::$4($5, {$6}, value);\n  }\n",
        scope_.claim_function(prefix + function.name, parameters.types), parameters.declared,
        parameters.declared.empty() ? "" : ", ", value_type(function), note, id.index,
        absl::StrJoin(parameters.names, ", "));
  }

  void add_bound(sema::FunctionId id, const sema::Function& function) {
    absl::SubstituteAndAppend(&members_,
                              "  void $0(const std::vector<$1>& values) {\n"
                              "    asmc::BasicMonitor::note_bound($2, values);\n  }\n",
                              scope_.claim("bound_" + function.name), types_.name(function.result),
                              id.index);
  }

  Scope scope_;
  const Types& types_;
  std::string members_;
};

}  // namespace

std::string add_monitor(ClassText& text, const Types& types, const std::string& factory) {
  const std::string name = text.scope.claim("Monitor");
  absl::SubstituteAndAppend(&text.members, kMonitorDeclaration, name);
  return absl::Substitute(kMonitor, text.path, name, factory,
                          MonitorWriter(text.type_names, types.always_qualified()).write());
}

}  // namespace asmc::codegen::api
