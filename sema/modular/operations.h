// The runtime functions behind services and ambients; services.h, strands.h and ambients.h in
// <asmc/library/> say what each one does.
#pragma once

#include "sema/ir/operations.h"

namespace asmc::sema::op {

// The caller's side.
inline constexpr Operation kSend{
    "services::send", {Any, Any, Any}, Yield::Size, kOutput | kVariadic | kTakesWords};
inline constexpr Operation kSendWithHandle{
    "services::send_with_handle", {Any, Any, Any}, Yield::Any, kOutput | kVariadic};
inline constexpr Operation kCallBack{"services::call_back", {Int, Any}, Yield::Nothing, kOutput};
inline constexpr Operation kHasArrived{"services::has_arrived", {Int}, Yield::Bool, kEffect};
inline constexpr Operation kOutputOf{"services::output", {Int, Int}, Yield::Any, kEffect};
inline constexpr Operation kAnswerOf{"services::answer_of", {Any}, Yield::Any, kEffect | kMayFail};
inline constexpr Operation kItemOrUndef{"services::item_or_undef", {Any, Int}, Yield::Any};

// The server's side. A request is an address, or 0 for none, which holds only within a move. What
// outlasts that is its key.
inline constexpr Operation kOldest{"services::oldest", {Any}, Yield::Int, kEffect | kTakesWords};
inline constexpr Operation kNextOldest{"services::next_oldest", {Int}, Yield::Int, kImpure};
inline constexpr Operation kOldestOfAnyEntry{
    "services::oldest_of_any_entry", {}, Yield::Int, kEffect};
inline constexpr Operation kKeyOf{"services::key_of", {Int}, Yield::Any, kImpure};
inline constexpr Operation kFindRequest{"services::find_request", {Any}, Yield::Int, kEffect};
inline constexpr Operation kArgument{"services::argument", {Int, Int}, Yield::Any, kImpure};
inline constexpr Operation kArgumentsOf{"services::arguments_of", {Int}, Yield::Any, kImpure};
inline constexpr Operation kEntryOf{"services::entry_of", {Int}, Yield::Any, kImpure};
inline constexpr Operation kTake{"services::take", {Int}, Yield::Nothing, kOutput};
inline constexpr Operation kShare{"services::share", {Int}, Yield::Nothing, kOutput};
inline constexpr Operation kRelease{"services::release", {Int}, Yield::Nothing, kOutput};
inline constexpr Operation kAnswer{
    "services::answer", {Int, Any}, Yield::Nothing, kOutput | kVariadic | kTakesWords};
inline constexpr Operation kServe{
    "services::serve", {Int, Any}, Yield::Nothing, kOutput | kVariadic | kTakesWords};
inline constexpr Operation kAnswerWithList{
    "services::answer_with_list", {Int, Any}, Yield::Nothing, kOutput};
inline constexpr Operation kAnswerFrom{
    "services::answer_from", {Int, Any}, Yield::Nothing, kOutput | kVariadic};

// Suspended work.
inline constexpr Operation kBeginOnlyStrand{
    "services::begin_only_strand", {Any}, Yield::Any, kEffect | kTakesWords};
inline constexpr Operation kEndOnlyStrand{"services::end_only_strand", {}, Yield::Nothing, kEffect};
inline constexpr Operation kBeginStrands{"services::begin_strands", {}, Yield::Size, kEffect};
inline constexpr Operation kDueCallbacks{"services::due_callbacks", {}, Yield::Any, kEffect};
inline constexpr Operation kBeginStrand{"services::begin_strand", {Int}, Yield::Nothing, kEffect};
inline constexpr Operation kEndStrand{"services::end_strand", {}, Yield::Nothing, kEffect};
inline constexpr Operation kHasFrame{"services::has_frame", {}, Yield::Bool, kEffect};
inline constexpr Operation kPush{"services::push", {Any}, Yield::Nothing, kEffect | kTakesWords};
inline constexpr Operation kPop{"services::pop", {}, Yield::Any, kEffect};
inline constexpr Operation kPopInteger{"services::pop_integer", {}, Yield::Int, kEffect};
inline constexpr Operation kPushTicket{"services::push_ticket", {Int}, Yield::Nothing, kEffect};
inline constexpr Operation kPopTicket{"services::pop_ticket", {}, Yield::Int, kEffect};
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
