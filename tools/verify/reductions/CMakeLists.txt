# `verify --symmetry` and `--partial-order`.
target_sources(asmc_runner PRIVATE
  canonical_form.cpp
  labelling.cpp
  order_plan.cpp
  passage.cpp
  plan.cpp
  real_run.cpp
  reducer.cpp
  rivalry.cpp
  shortcuts.cpp
  symmetry_plan.cpp)
