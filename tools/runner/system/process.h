// What a compiled model asks of its process: signals, memory, and how it was started.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace asmc::rt {

/// Makes a closed pipe or an oversized file an error of the write, and not a silent death.
void ignore_write_signals();

/// From now on Ctrl-C or a request to terminate only sets a flag. A second one ends the process,
/// unless it comes right after the first: `timeout` signals both a child and its group.
void catch_interrupts();
bool is_interrupted();
/// Whether it was SIGTERM, and not Ctrl-C.
bool is_told_to_terminate();
/// Makes the death of the parent process a request to terminate.
void end_with_parent();

/// The machine's memory, or its control group's if that is less.
std::uint64_t usable_memory();
/// Makes allocations fail beyond so many more bytes, which the system would answer by killing. The
/// default is 7/8 of the usable memory. An eighth of what `ulimit` allows is held back too.
void limit_memory(std::optional<std::uint64_t> bytes);
/// Makes all that the process can have available. False if it already was. It allocates nothing.
bool lift_memory_limit();
/// Raises that limit for address space that is hardly used.
void exempt_from_memory_limit(std::uint64_t bytes);
std::uint64_t peak_memory();

/// The `asmc` command that started this program, if one did, quoted for a shell.
std::optional<std::string> driver_command();

std::uint64_t random_seed();

/// Runs a program, with no shell, and gives its standard output. It must succeed.
std::string output_of(std::vector<std::string> command);

}  // namespace asmc::rt
