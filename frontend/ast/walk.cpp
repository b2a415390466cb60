#include "frontend/ast/walk.h"

#include <type_traits>
#include <vector>

#include "frontend/ast/fields.h"

namespace asmc::ast {
namespace {

class ChildFinder {
 public:
  explicit ChildFinder(llvm::function_ref<void(const Node&)> visit) : visit_(visit) {}

  void operator()(const char* /*name*/, const auto& value, const auto&... rest) {
    search(value);
    if constexpr (sizeof...(rest) != 0) (*this)(rest...);
  }

 private:
  template <class T>
  void search(const T& value) {
    if constexpr (std::is_pointer_v<T>) {
      if (value) visit_(*value);
    } else if constexpr (HasFields<T, ChildFinder>) {
      fields(value, *this);
    }
  }

  template <class T>
  void search(const std::vector<T>& values) {
    for (const T& value : values) search(value);
  }

  llvm::function_ref<void(const Node&)> visit_;
};

}  // namespace

void for_each_child(const Node& node, llvm::function_ref<void(const Node&)> visit) {
  ChildFinder finder(visit);
  visit_fields(node, finder);
}

void walk(const Node& root, llvm::function_ref<void(const Node&)> visit) {
  visit(root);
  for_each_child(root, [&](const Node& child) { walk(child, visit); });
}

}  // namespace asmc::ast
