// CoreASM's library: what its plugins define, beyond the core operations.
#pragma once

#include <asmc/library/coreasm_collections.h>
#include <asmc/library/coreasm_data.h>
#include <asmc/library/coreasm_numbers.h>
#include <asmc/library/regex.h>
