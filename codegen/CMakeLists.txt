asmc_add_stage(asmc_codegen
  SOURCES
    body.cpp
    branches.cpp
    code.cpp
    expression.cpp
    generate.cpp
    locations.cpp
    loops.cpp
    model_info.cpp
    names.cpp
    routines.cpp
    spelling.cpp
    statements.cpp
    terms.cpp
    unit.cpp
    update_sets.cpp
  DEPENDS asmc_lowering)
