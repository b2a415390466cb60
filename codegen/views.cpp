// Views: their layouts, and loops over the members that they find.

#include "codegen/body.h"
#include "llvm/ADT/STLExtras.h"

namespace asmc::codegen {

namespace {

std::string declare_layout(const loops::View& view, const loops::Thresholds& thresholds,
                           NameScope& names, Code& constants) {
  std::string sources = "{}";
  if (!view.sources.empty()) {
    sources = names.claim(view.name + " sources");
    constants.open("inline constexpr rt::views::Source ", sources, "[] =");
    for (const auto& [function, dependence, argument] : view.sources) {
      constants.line("{", function.index,
                     ", rt::views::Dependence::", std::string(shared::name_of(dependence)), ", ",
                     argument, "},");
    }
    constants.close(";");
  }
  unsigned descending = 0;
  for (const bool is_descending : llvm::reverse(view.is_descending)) {
    descending = 2 * descending + (is_descending ? 1 : 0);
  }
  const auto truth = [](bool value) { return value ? "true" : "false"; };
  std::string layout = names.claim(view.name + " layout");
  constants.open("inline constexpr rt::views::ViewLayout ", layout, " =");
  constants.line(".sources = ", sources, ",");
  constants.line(".is_range = ", truth(view.first.has_value()),
                 ", .first = ", view.first.value_or(0), ",");
  constants.line(".keys = ", view.keys, ", .order_width = ", view.is_descending.size(),
                 ", .descending = ", descending, ",");
  const auto is_noted = [](const auto& read) {
    return read.dependence == loops::Dependence::AsNoted;
  };
  constants.line(".columns = ", view.columns, ", .notes_reads = ",
                 truth(llvm::any_of(view.sources, is_noted) || llvm::any_of(view.needs, is_noted)),
                 ",");
  constants.line(".smallest_domain = ", thresholds.smallest_viewed_domain,
                 ", .row_cost = ", thresholds.members_per_row);
  constants.close(";");
  return layout;
}

}  // namespace

std::string declare_view(const Unit& unit, loops::ViewId id, NameScope& names, Code& constants) {
  const loops::View& view = unit.program.views.all[id];
  std::string needs;
  for (const auto& [needed, dependence] : view.needs) {
    absl::StrAppend(&needs, needs.empty() ? ", {" : ", ", "{&", unit.name(needed),
                    ", rt::views::Dependence::", std::string(shared::name_of(dependence)), "}");
  }
  return absl::StrCat("rt::views::QueryView<",
                      declare_layout(view, unit.program.thresholds, names, constants), "> ",
                      unit.name(id), "{*this", needs, needs.empty() ? "};" : "}};");
}

void open_narrowed_loop(Body& body, const Node& loop) {
  const Node& range = loop.children[0];
  const std::vector<Expression> operands =
      in_order(body, range.children.size(), [&](std::size_t index) {
        return value_of(body, range.children[index], index == 0 ? Form::Value : Form::Int);
      });
  const std::string members = body.names.claim("members");
  const std::string index = body.names.claim("index");
  body.code.line("const rt::views::Narrowed ", members, "(", comma_separated(operands), ");");
  body.code.line("check_iterations(static_cast<std::uint64_t>(", members, ".size()), ",
                 body.unit.site(loop.site), ");");
  body.code.open("for (std::int64_t ", index, " = 0; ", index, " < ", members, ".size(); ++", index,
                 ")");
  body.code.line(body.declare(loop.variable, Form::Int), " = ", members, "[", index, "];");
}

}  // namespace asmc::codegen
