// The built-in libraries that are ordinary modules. The temporal operators that have no definition
// here get their meaning in temporal.cpp.
#include "sema/asmetal/library.h"

namespace asmc::sema::asmetal {
namespace {

constexpr std::string_view kCtlLibrary = R"(module CTLLibrary
import StandardLibrary
export *
signature:
  static ex: Boolean -> Boolean
  static ef: Boolean -> Boolean
  static eg: Boolean -> Boolean
  static ax: Boolean -> Boolean
  static af: Boolean -> Boolean
  static ag: Boolean -> Boolean
  static eu: Prod(Boolean, Boolean) -> Boolean
  static au: Prod(Boolean, Boolean) -> Boolean
  static exN: Prod(Boolean, Natural) -> Boolean
  static axN: Prod(Boolean, Natural) -> Boolean

  static e: Prod(Boolean, Boolean) -> Boolean
  static a: Prod(Boolean, Boolean) -> Boolean
  static ew: Prod(Boolean, Boolean) -> Boolean
  static aw: Prod(Boolean, Boolean) -> Boolean
  static ap: Prod(Boolean, Boolean) -> Boolean
  static pb: Prod(Boolean, Boolean, Boolean) -> Boolean
  static absenceG: Boolean -> Boolean
  static absenceBefore: Prod(Boolean, Boolean) -> Boolean
  static absenceAfter: Prod(Boolean, Boolean) -> Boolean
  static absenceBetween: Prod(Boolean, Boolean, Boolean) -> Boolean
  static absenceAfterUntil: Prod(Boolean, Boolean, Boolean) -> Boolean
definitions:
  function e($p in Boolean, $q in Boolean) = eu($p, $q)
  function a($p in Boolean, $q in Boolean) = au($p, $q)
  function ew($p in Boolean, $q in Boolean) = eu($p, $q) or eg($p)
  function aw($p in Boolean, $q in Boolean) = not eu(not $q, not $p and not $q)
  function ap($p in Boolean, $cause in Boolean) = aw(not $p, $cause)
  function pb($p in Boolean, $cause in Boolean, $end in Boolean) =
    aw(not $p or ag(not $end), $cause or $end)
  function absenceG($p in Boolean) = ag(not $p)
  function absenceBefore($p in Boolean, $end in Boolean) = aw(not $p or ag(not $end), $end)
  function absenceAfter($p in Boolean, $start in Boolean) = ag($start implies absenceG($p))
  function absenceBetween($p in Boolean, $start in Boolean, $end in Boolean) =
    ag($start and not $end implies absenceBefore($p, $end))
  function absenceAfterUntil($p in Boolean, $start in Boolean, $end in Boolean) =
    ag($start and not $end implies aw(not $p, $end))
)";

constexpr std::string_view kLtlLibrary = R"(module LTLLibrary
export *
signature:
  static x: Boolean -> Boolean
  static f: Boolean -> Boolean
  static g: Boolean -> Boolean
  static u: Prod(Boolean, Boolean) -> Boolean
  static v: Prod(Boolean, Boolean) -> Boolean

  static y: Boolean -> Boolean
  static z: Boolean -> Boolean
  static o: Boolean -> Boolean
  static h: Boolean -> Boolean
  static s: Prod(Boolean, Boolean) -> Boolean
  static t: Prod(Boolean, Boolean) -> Boolean
definitions:
)";

constexpr std::string_view kTimerLibrary = R"(module TimeLibrary
import StandardLibrary
export *
signature:
  abstract domain Timer
  enum domain TimerUnit = {NANOSEC, MILLISEC, SEC, MIN, HOUR}

  monitored mCurrTimeNanosecs: Integer
  monitored mCurrTimeMillisecs: Integer
  monitored mCurrTimeSecs: Integer
  monitored mCurrTimeMins: Integer
  monitored mCurrTimeHours: Integer

  controlled timerUnit: Timer -> TimerUnit
  controlled start: Timer -> Integer
  controlled duration: Timer -> Integer
  derived currentTime: Timer -> Integer
  derived expired: Timer -> Boolean
definitions:
  function currentTime($timer in Timer) =
    if timerUnit($timer) = NANOSEC then mCurrTimeNanosecs
    else if timerUnit($timer) = MILLISEC then mCurrTimeMillisecs
    else if timerUnit($timer) = SEC then mCurrTimeSecs
    else if timerUnit($timer) = MIN then mCurrTimeMins
    else if timerUnit($timer) = HOUR then mCurrTimeHours
    endif endif endif endif endif
  function expired($timer in Timer) = currentTime($timer) >= start($timer) + duration($timer)

  rule r_reset_timer($timer in Timer) = start($timer) := currentTime($timer)
  rule r_set_duration($timer in Timer, $length in Integer) = duration($timer) := $length
  rule r_set_timer_unit($timer in Timer, $unit in TimerUnit) = timerUnit($timer) := $unit
)";

}  // namespace

std::optional<std::string_view> library_text(std::string_view name) {
  if (name == "CTLLibrary") return kCtlLibrary;
  if (name == "LTLLibrary") return kLtlLibrary;
  if (name == kTimeLibrary) return kTimerLibrary;
  return std::nullopt;
}

}  // namespace asmc::sema::asmetal
