// How a model's calls of its natives reach typed C++ functions.
#pragma once

#include <asmc/any.h>
#include <asmc/fail.h>
#include <asmc/model_info.h>

#include <cstdint>
#include <functional>
#include <vector>

namespace asmc::rt {

/// Generated: converts the arguments, and calls the native that has this index.
using NativeDispatch = std::function<Any(std::uint32_t native, const std::vector<Any>& arguments)>;

std::vector<Any> to_any(Items values);

/// Fails the step if the native throws an `Error`, or is given what its C++ type cannot hold.
Value dispatch_native(const NativeDispatch& dispatch, const ModelInfo& model, std::uint32_t native,
                      Items arguments, Site site = kNoSite);

}  // namespace asmc::rt
