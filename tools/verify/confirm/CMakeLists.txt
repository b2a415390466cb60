# The mode in which a compiled model tries a counterexample of `asmc prove`.
target_sources(asmc_runner PRIVATE confirm_mode.cpp guide.cpp steering.cpp)
