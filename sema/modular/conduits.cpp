#include "sema/modular/conduits.h"

#include <map>
#include <utility>

#include "absl/strings/str_cat.h"

namespace asmc::sema::modular {
namespace {

struct ConduitNames {
  std::map<std::string, std::uint32_t> indexes;
};

}  // namespace

Conduit::Conduit(Context& context, const std::string& name) {
  const auto [entry, is_new] =
      context.part<ConduitNames>().indexes.try_emplace(name, context.model.conduits);
  if (is_new) ++context.model.conduits;
  index_ = entry->second;
}

Conduit Conduit::of_argument(Context& context, const std::string& entry, std::size_t index) {
  return {context, absl::StrCat("argument ", index, " of ", entry)};
}

Conduit Conduit::of_output(Context& context, const std::string& entry, std::size_t index) {
  return {context, absl::StrCat("output ", index, " of ", entry)};
}

Conduit Conduit::of_variable(Context& context, VariableId variable) {
  return {context, absl::StrCat("variable ", variable.index)};
}

Node Conduit::into(Node value) const {
  const Make make{value.span};
  return make.operate(op::kIntoConduit, nodes(make.number(index_), std::move(value)));
}

Node Conduit::out_of(Node value) const {
  const Make make{value.span};
  return make.operate(op::kOutOfConduit, nodes(make.number(index_), std::move(value)));
}

}  // namespace asmc::sema::modular
