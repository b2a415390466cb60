// The one function of LLVM's libraries that its header-only idioms call, as `TypeSwitch` does when
// no case applies. With it here, none of those libraries is linked.

#include <absl/strings/str_cat.h>
#include <absl/strings/string_view.h>
#include <llvm/Support/ErrorHandling.h>

#include <stdexcept>

namespace llvm {

void llvm_unreachable_internal(const char* message, const char* file, unsigned line) {
  throw std::logic_error(absl::StrCat(absl::NullSafeStringView(message), " at ",
                                      absl::NullSafeStringView(file), ":", line));
}

}  // namespace llvm
