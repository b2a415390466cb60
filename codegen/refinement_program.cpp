// Each model gets its own files and namespace, and a table of what may be compared. The `main`
// joins the first source, which spares it the cost of the headers.

#include "codegen/refinement_program.h"

#include <absl/strings/str_join.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/code.h"
#include "codegen/generate.h"

namespace asmc::codegen {
namespace {

/// Defines an array, and gives a view of it.
std::string define_array(Code& code, const char* type, const std::string& name,
                         const std::vector<std::string>& items) {
  if (items.empty()) return "{}";
  code.line("constexpr ", type, " ", name, "[] = {", absl::StrJoin(items, ", "), "};");
  return name;
}

void describe(Code& code, const char* name_space, const ComparedProgram& compared) {
  const loops::Program& program = compared.program;
  code.blank();
  code.line("namespace ", name_space, " {");
  code.line("extern const asmc::rt::ModelFactory kFactory;");
  std::vector<std::string> rows;
  for (const loops::Export& function : program.exports) {
    std::vector<std::string> types;
    for (const sema::TypeId type : function.parameters) types.push_back(absl::StrCat(type.index));
    const std::string parameters =
        define_array(code, "std::uint32_t", absl::StrCat("kParameters", rows.size()), types);
    rows.push_back(
        absl::StrCat("{", quoted(function.name), ", ", parameters, ", ", function.entry,
                     program.entries[function.entry].reads_inputs ? ", true}" : ", false}"));
  }
  std::vector<std::string> functions;
  for (const sema::FunctionId id : program.declarations.functions.ids()) {
    const std::optional<sema::RoutineId>& initial = program.declarations.functions[id].initial;
    if (initial && compared.uniform_values.contains(*initial)) {
      functions.push_back(absl::StrCat(id.index));
    }
  }
  const std::string derived = define_array(code, "asmc::rt::DerivedInfo", "kDerived", rows);
  const std::string uniform = define_array(code, "std::uint32_t", "kUniform", functions);
  code.line("const asmc::rt::ComparedModel kCompared{kFactory, ", derived, ", ", uniform, "};");
  code.line("}  // namespace ", name_space);
}

}  // namespace

std::vector<File> generate_refinement(const ComparedProgram& concrete,
                                      const ComparedProgram& abstract, std::size_t max_sources) {
  std::vector<File> files;
  Code code;
  code.line("#include <asmc/refinement.h>");
  for (const auto& [name, compared] : {std::pair("concrete", &concrete), {"abstract", &abstract}}) {
    const Options options{.stem = name,
                          .name_space = name,
                          .with_main = false,
                          .max_sources = max_sources,
                          .timing = compared->timing};
    llvm::append_range(files, generate(compared->program, compared->sources, options));
    describe(code, name, *compared);
  }
  code.blank();
  code.open("int main(int argc, char** argv)");
  code.line("return asmc::rt::refines_main(concrete::kCompared, abstract::kCompared, argc, argv);");
  code.close();
  const auto is_first = [](const File& file) { return file.name == source_name("concrete", 0); };
  absl::StrAppend(&llvm::find_if(files, is_first)->text, "\n", code.text());
  return files;
}

}  // namespace asmc::codegen
