// The entries that the modules of a specification offer.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "llvm/ADT/ArrayRef.h"
#include "sema/modular/plan.h"

namespace asmc::sema::modular {

using Modules = std::vector<const Module*>;

/// The modules that have the entry with at least so many parameters: of all, or only `within`.
/// Reports if there is none and the host cannot supply one.
Modules modules_offering(Context& context, const ast::Name& entry, std::size_t arguments,
                         const Module* within = nullptr);

/// The element that stands for an entry's name in requests.
Node entry_element(Context& context, const ast::Name& entry);

/// The tag of an instance's module; undef for any other value.
Node tag_of(const Context& context, Node instance);
Node is_tag_of(const Node& tag, llvm::ArrayRef<const Module*> modules);

}  // namespace asmc::sema::modular
