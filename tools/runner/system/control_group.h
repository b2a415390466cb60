// The memory limit that a container, systemd or a batch system has put on this process.
#pragma once

#include <cstdint>
#include <string>

namespace asmc::rt {

/// The least limit of the process's group and of those above it; the greatest number if there is
/// none. `membership` names a file like /proc/self/cgroup, and `root` is where the groups are.
std::uint64_t control_group_memory(const std::string& membership, const std::string& root);

}  // namespace asmc::rt
