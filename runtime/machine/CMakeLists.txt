target_sources(asmc_runtime PRIVATE
  arithmetic.cpp
  buffer.cpp
  call_paths.cpp
  candidates.cpp
  clashes.cpp
  fail.cpp
  journal.cpp
  key_index.cpp
  machine.cpp
  operations.cpp
  partial_updates.cpp
  storage.cpp
  storage_cells.cpp
  updates.cpp
  workers.cpp)
