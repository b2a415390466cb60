// Carries what has stopped a rank to the leader, who reports it.
#pragma once

#include <exception>

#include "tools/verify/ranks/parcel.h"

namespace asmc::rt::verify {

void put_trouble(const std::exception_ptr& trouble, Parcel& parcel);
/// A limit and a refusal come out as they went in, and anything else as a `UsageError`.
[[noreturn]] void throw_trouble(std::size_t source, Parcel& parcel);

}  // namespace asmc::rt::verify
