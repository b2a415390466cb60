// The runtime functions behind services and ambients; <asmc/services.h> and <asmc/ambients.h> say
// what each one does.
#pragma once

#include "sema/operations.h"

namespace asmc::sema::op {

// Requests.
inline constexpr Operation kSend{"services::send", {Any}, Yield::Int, kEffect | kVariadic};
inline constexpr Operation kSendWithHandle{
    "services::send_with_handle", {Any}, Yield::Any, kEffect | kVariadic};
inline constexpr Operation kCallBack{
    "services::call_back", {Any, Any, Any}, Yield::Nothing, kEffect};
inline constexpr Operation kArrived{"services::arrived", {Any, Any}, Yield::Any, kEffect};
inline constexpr Operation kAnswerOf{"services::answer_of", {Any}, Yield::Any, kEffect | kMayFail};
inline constexpr Operation kItemOrUndef{"services::item_or_undef", {Any, Int}, Yield::Any};
inline constexpr Operation kPending{"services::pending", {Any}, Yield::Any, kEffect};
inline constexpr Operation kTake{"services::take", {Any}, Yield::Nothing, kEffect};
inline constexpr Operation kAnswer{"services::answer", {Any}, Yield::Nothing, kEffect | kVariadic};
inline constexpr Operation kAnswerWith{
    "services::answer_with", {Any, Any}, Yield::Nothing, kEffect};
inline constexpr Operation kArgumentsOf{"services::arguments_of", {Any}, Yield::Any};

// Suspended work.
inline constexpr Operation kWork{"services::work", {Any}, Yield::Any, kEffect};
inline constexpr Operation kWake{"services::wake", {Any, Any}, Yield::Bool, kEffect};
inline constexpr Operation kDueCallbacks{"services::due_callbacks", {Any}, Yield::Any, kEffect};
inline constexpr Operation kBeginStrand{"services::begin_strand", {Any}, Yield::Nothing, kEffect};
inline constexpr Operation kEndStrand{"services::end_strand", {Any}, Yield::Nothing, kEffect};
inline constexpr Operation kHasFrame{"services::has_frame", {}, Yield::Bool, kEffect};
inline constexpr Operation kPush{"services::push", {Any}, Yield::Nothing, kEffect};
inline constexpr Operation kPop{"services::pop", {}, Yield::Any, kEffect};
inline constexpr Operation kTakeFrame{"services::take_frame", {}, Yield::Any, kEffect};
inline constexpr Operation kPutFrame{"services::put_frame", {Any}, Yield::Nothing, kEffect};
inline constexpr Operation kWaitFor{"services::wait_for", {Any}, Yield::Nothing, kEffect};

// Ambients.
inline constexpr Operation kAmbientSet{"ambients::set", {Any, Any}, Yield::Any, kVariadic};
inline constexpr Operation kAmbientPush{"ambients::push", {Any, Any}, Yield::Any};
inline constexpr Operation kAmbientInsert{"ambients::insert", {Any, Any}, Yield::Any};
inline constexpr Operation kAmbientSorted{"ambients::sorted", {Any}, Yield::Any};
inline constexpr Operation kAmbientSize{"ambients::size", {Any}, Yield::Size};
inline constexpr Operation kAmbientAt{"ambients::at", {Any, Int}, Yield::Any};
inline constexpr Operation kAmbientKey{"ambients::key", {Any, Any, Any}, Yield::Any};
inline constexpr Operation kEntriesUnder{"ambients::entries_under", {Any, Any, Int}, Yield::Any};
inline constexpr Operation kSpreadEntries{"ambients::spread_entries", {Any}, Yield::Any};

}  // namespace asmc::sema::op
