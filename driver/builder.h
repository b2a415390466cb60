// From the inputs of an invocation to binaries.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/cache.h"
#include "driver/compilation.h"
#include "driver/files.h"
#include "driver/invocation.h"
#include "driver/toolchain.h"
#include "driver/translation.h"

namespace asmc::driver {

/// Reports what is sure to keep a model from becoming a binary: that it is a module, or has
/// natives and no C++ file.
bool check_buildable(const sema::Model& model, Compilation& compilation);

/// Prints diagnostics as it goes. An object is good for one build.
class Builder {
 public:
  explicit Builder(const Invocation& invocation,
                   Instrumentation instrumentation = Instrumentation::None);

  /// One binary for each model that was accepted. They last as long as this object.
  std::vector<Path> build();
  /// The same from the cache, where a build without errors is kept.
  std::vector<Path> build_cached();

  bool has_errors() const { return compilation_.has_errors(); }
  const Compilation& compilation() const { return compilation_; }

 private:
  bool build_model(sema::Model model, const Path& binary);
  std::string request() const;

  const Invocation& invocation_;
  Instrumentation instrumentation_;
  Compilation compilation_;
  Toolchain toolchain_;
  std::optional<ScratchDirectory> scratch_;
  std::vector<Dependency> dependencies_;
  std::string messages_;
};

}  // namespace asmc::driver
