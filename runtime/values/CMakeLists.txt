target_sources(asmc_runtime PRIVATE
  append_formatted.cpp
  bit_leaf.cpp
  block.cpp
  block_pool.cpp
  builder.cpp
  codec.cpp
  compare.cpp
  exact_sum.cpp
  lists.cpp
  maps.cpp
  member_index.cpp
  node_edits.cpp
  nodes.cpp
  rope.cpp
  rope_joins.cpp
  scalars.cpp
  search.cpp
  set_changes.cpp
  sets.cpp
  strings.cpp
  tree_changes.cpp
  tree_reading.cpp
  value.cpp
  value_row.cpp
  value_stack.cpp)
target_sources(asmc_runtime_cold PRIVATE format.cpp)
