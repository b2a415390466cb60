include(Antlr.cmake)

asmc_add_stage(asmc_frontend
  SOURCES
    ast/printer.cpp
    ast/spelling.cpp
    ast/walk.cpp
    diagnostics.cpp
    diagnostics/kinds.cpp
    diagnostics/render.cpp
    llvm_unreachable.cpp
    parse.cpp
    plugins.cpp
    source.cpp
    syntax/asmetal/build_decls.cpp
    syntax/asmetal/build_rules.cpp
    syntax/asmetal/build_scenario.cpp
    syntax/asmetal/build_terms.cpp
    syntax/asmetal/dialect.cpp
    syntax/asmetal/parse.cpp
    syntax/asmetal/parse_term.cpp
    syntax/coreasm/build_decls.cpp
    syntax/coreasm/build_match.cpp
    syntax/coreasm/build_modular.cpp
    syntax/coreasm/build_rules.cpp
    syntax/coreasm/build_terms.cpp
    syntax/coreasm/dialect.cpp
    syntax/coreasm/lookahead.cpp
    syntax/coreasm/parse.cpp
    syntax/coreasm/parse_scenario.cpp
    syntax/coreasm/vocabulary.cpp
    syntax/depth.cpp
    syntax/expectation.cpp
    syntax/fault.cpp
    syntax/lexing.cpp
    syntax/literals.cpp
    syntax/operator_chain.cpp
    syntax/parser_base.cpp
    syntax/tokens.cpp
  DEPENDS asmc_support)

asmc_add_grammar(asmc_frontend LANGUAGE asmetal NAME AsmetaL IMPORTS Avalla)
asmc_add_grammar(asmc_frontend LANGUAGE coreasm NAME CoreAsm IMPORTS Modular)
