// All that generated code uses. Every header here is thin.
#pragma once

#include <asmc/cells.h>
#include <asmc/change.h>
#include <asmc/collections.h>
#include <asmc/doubles.h>
#include <asmc/integers.h>
#include <asmc/library/ambients.h>
#include <asmc/library/asmetal.h>
#include <asmc/library/callbacks.h>
#include <asmc/library/coreasm.h>
#include <asmc/library/handles.h>
#include <asmc/library/services.h>
#include <asmc/library/story.h>
#include <asmc/library/strands.h>
#include <asmc/logic.h>
#include <asmc/loops.h>
#include <asmc/machine.h>
#include <asmc/numbers.h>
#include <asmc/operations.h>
#include <asmc/pending.h>
#include <asmc/reductions.h>
#include <asmc/scalars.h>
#include <asmc/tables.h>
#include <asmc/universe.h>
#include <asmc/views.h>
#include <asmc/workers.h>
