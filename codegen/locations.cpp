// Finding a location's cell, and converting between cells and values.

#include <utility>

#include "codegen/body.h"

namespace asmc::codegen {
namespace {

using loops::Encoding;

/// How a cell type gives and takes a value, with undef and without.
struct CellForms {
  Form any;
  Form defined;
  /// Whether it has `defined` and `of_defined`.
  bool has_short_cut;
};

CellForms forms_of(Encoding encoding) {
  switch (encoding) {
    case Encoding::Word:
    case Encoding::Double:
      return {Form::Word, Form::Word, false};
    case Encoding::Real:
      return {Form::Word, Form::Real, true};
    case Encoding::MaybeInteger:
      return {Form::MaybeInt, Form::Int, true};
    case Encoding::Integer:
      return {Form::Int, Form::Int, false};
    case Encoding::Boxed:
      return {Form::Value, Form::Value, false};
    default:
      return {Form::Word, Form::Word, true};
  }
}

Expression content_of(Body& body, const Node& read, const Expression& cell) {
  const CellForms forms = forms_of(body.program.storage[read.function].encoding);
  if (forms.has_short_cut && !read.shape.may_be(loops::kinds::kUndef)) {
    return {cell.text + ".defined()", forms.defined, cell.is_ordered};
  }
  const bool is_reference = plan_of<loops::ReadPlan>(read).borrowed && forms.any == Form::Value;
  return {cell.text + (is_reference ? ".content" : ".get()"), forms.any, cell.is_ordered};
}

Expression cell_at(Body& body, const Node& read) {
  if (const auto copy = body.copies.find(read.function); copy != body.copies.end())
    return {copy->second.name + ".cell"};
  const std::vector<Expression> keys = in_order(
      body, read.children.size(), [&](std::size_t index) { return key_of(body, read, index); });
  return {absl::StrCat(body.unit.name(read.function),
                       plan_of<loops::ReadPlan>(read).inside ? ".inside(" : "(",
                       comma_separated(keys), ")"),
          Form::Value, any_ordered(keys)};
}

}  // namespace

void declare_copy(Body& body, loops::FunctionId field, Writing writing) {
  const std::string& name = body.unit.name(field);
  const FieldCopy& copy = body.copies[field] = {body.names.claim("current_" + name), writing};
  body.code.line("rt::FieldCopy ", copy.name, "(", name, ");");
}

Expression key_of(Body& body, const Node& node, std::size_t index) {
  const Node& argument = node.arguments()[index];
  const std::vector<loops::Axis>& axes = body.program.storage[node.function].axes;
  Form form = form_of(argument.shape);
  // A large integer could have the bits of an element, but never those of a place on an integer
  // axis.
  const bool is_integer_axis =
      !axes.empty() && std::holds_alternative<std::int64_t>(axes[index].first);
  if (axes.empty() || form == Form::Real || (argument.shape.large && !is_integer_axis))
    form = Form::Value;
  return value_of(body, argument, form);
}

std::string slot_of(Body& body, const Node& node, const std::vector<Expression>& keys) {
  if (keys.empty()) return "0";
  return absl::StrCat(body.unit.name(node.function),
                      plan_of<loops::UpdatePlan>(node).inside ? ".slot_inside(" : ".slot(",
                      comma_separated(keys), ")");
}

Expression cell_of(Body& body, loops::FunctionId function, const Node& value) {
  const CellForms forms = forms_of(body.program.storage[function].encoding);
  const bool is_defined = forms.has_short_cut && !value.shape.may_be(loops::kinds::kUndef);
  const Expression content = value_of(body, value, is_defined ? forms.defined : forms.any);
  return {absl::StrCat(body.unit.name(function), is_defined ? ".defined_cell(" : ".cell(",
                       content.text, ")"),
          Form::Value, content.is_ordered};
}

Expression read_value(Body& body, const Node& read) {
  return content_of(body, read, cell_at(body, read));
}

Expression or_else_value(Body& body, const Node& node) {
  const Node& read = node.children[0];
  const Form form = form_of(node.shape);
  const Expression cell = cell_at(body, read);
  const Expression content =
      convert(content_of(body, read, cell), read.shape.without(loops::kinds::kUnset), form, "");
  Expression fallback;
  Code statements = body.capture([&] { fallback = value_of(body, node.children[1], form); });
  // Which locations have been written yet is hard to predict, and a code is safe to decode.
  if (node.children[1].kind == Kind::Constant && (form == Form::Bool || form == Form::Int) &&
      body.program.storage[read.function].encoding < Encoding::Word) {
    return {absl::StrCat("rt::select<", type_name(form), ">(", cell.text, ".is_unset(), ",
                         fallback.text, ", ", content.text, ")"),
            form, cell.is_ordered};
  }
  if (statements.empty()) {
    return conditional({cell.text + ".is_unset()", Form::Bool}, fallback, {content.text, form});
  }
  const std::string result = body.names.claim(body.program.function(read.function).name);
  body.code.line(type_name(form), " ", result, "{};");
  body.code.open("if (", cell.text, ".is_unset())");
  body.code.append(std::move(statements));
  body.code.line(result, " = ", fallback.text, ";");
  body.code.reopen("else");
  body.code.line(result, " = ", content.text, ";");
  body.code.close();
  return {result, form};
}

}  // namespace asmc::codegen
