// Translates a specification: declares all names, checks types, makes the routines that they lead
// to, and then settles what needs the whole of it.
#include "sema/coreasm/check.h"

#include "frontend/diagnostics/coreasm.h"
#include "sema/circular_values.h"
#include "sema/claims.h"
#include "sema/clashes.h"
#include "sema/coreasm/amendments.h"
#include "sema/coreasm/constructs.h"
#include "sema/coreasm/context.h"
#include "sema/coreasm/declarations.h"
#include "sema/coreasm/files.h"
#include "sema/coreasm/state.h"
#include "sema/coreasm/typing/check_types.h"
#include "sema/ir/sorts.h"

namespace asmc::sema::coreasm {

std::optional<Model> check(const ast::Unit& unit, Sources& sources, Diagnostics& diagnostics,
                           const Options& options) {
  const std::size_t earlier_errors = diagnostics.error_count();
  Context context(sources, diagnostics, options);
  context.model.name = unit.name.text;
  context.model.dialect = Dialect::CoreAsm;
  declare_kernel(context);
  context.extension = make_extension(context);

  Namespace* main = load_main(context, unit);
  if (main == nullptr) return std::nullopt;
  const TopLevel top_level(context, *main);
  context.extension->prepare();
  amend_declarations(context);
  typing::check_types(context);
  define_run(context, unit);
  context.run_deferred();
  spread_whole_functions(context);
  warn_of_clashes(context.model, sources, diagnostics, diag::coreasm::kCertainClash);
  warn_of_swallowed_updates(context);
  warn_of_circular_values(context.model, diagnostics);
  context.extension->finish();
  warn_of_regexes(context);

  // A name may seem unwritten only because the text that writes it has an error.
  if (diagnostics.error_count() == earlier_errors) warn_of_names(context);
  if (diagnostics.error_count() != earlier_errors) return std::nullopt;
  tolerate_undef_in_claims(context.model);
  complete_sorts(context.model);
  return std::move(context.model);
}

}  // namespace asmc::sema::coreasm
