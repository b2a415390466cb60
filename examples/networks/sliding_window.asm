// Kermit's sliding window, as a refinement of the alternating bit protocol. Several items are under
// way at once, each with its number in place of the bit, so the network may also reorder them. The
// receiver keeps an item that comes early until those before it have arrived.
//
// Whoever reads what is received cannot tell the two protocols apart. If the network is not dead for
// ever, the whole file arrives.
//
//     asmc refines sliding_window.asm alternating_bit.asm --complete
//     asmc verify sliding_window.asm
asm sliding_window

import StandardLibrary
import LTLLibrary

signature:
  enum domain Event = {SEND | TIMEOUT | PACKET | ACK | HAND_ON}
  domain Number subsetof Integer

  static file: Seq(String)
  static window: Integer

  monitored event: Event
  monitored arriving: Number            // of the packet or the acknowledgement
  monitored lost: Boolean               // what is sent in this step

  controlled low: Integer               // the sender's window is from low to high
  controlled high: Integer
  controlled acknowledged: Number -> Boolean
  controlled packet: Number -> String   // in the network
  controlled ack: Number -> Boolean
  controlled early: Number -> String    // at the receiver
  controlled received: Seq(String)

  derived finished: Boolean
  derived expected: Integer
  derived answering_low: Boolean

definitions:
  domain Number = {1 : 4}
  function file = ["to", "be", "be", "sure"]
  function window = 2

  function finished = low > length(file)
  function expected = length(received) + 1
  function answering_low = event = PACKET and arriving = low and isDef(packet(arriving))

  rule r_transmit($n in Integer) = if not lost then packet($n) := at(file, iton($n - 1)) endif

  rule r_send =
    if low <= high and acknowledged(low) then low := low + 1
    else if high < length(file) and high - low + 1 < window then
      par
        r_transmit[high + 1]
        high := high + 1
      endpar
    endif endif

  // Only the oldest item is repeated.
  rule r_repeat = if low <= high and not acknowledged(low) then r_transmit[low] endif

  rule r_receive($n in Number) =
    if isDef(packet($n)) then
      par
        if $n >= expected then early($n) := packet($n) endif
        if not lost then ack($n) := true endif
        packet($n) := undef
      endpar
    endif

  rule r_check($n in Number) =
    if ack($n) then
      par
        acknowledged($n) := true
        ack($n) := false
      endpar
    endif

  rule r_hand_on =
    choose $n in Number with $n = expected and isDef(early($n)) do
      par
        received := append(received, early($n))
        early($n) := undef
      endpar

  // Everything gets its turn, and of endlessly many messages some get through.
  JUSTICE event = SEND
  JUSTICE event = HAND_ON
  JUSTICE event = TIMEOUT and not lost
  JUSTICE finished or (event = PACKET and arriving = low)
  JUSTICE finished or (event = ACK and arriving = low)
  COMPASSION (answering_low, answering_low and not lost)

  invariant inv_window over low, high: high - low < window

  LTLSPEC ltlSpec_delivered: f(g(received = file and finished))

  main rule r_main =
    switch event
      case SEND: r_send[]
      case TIMEOUT: r_repeat[]
      case PACKET: r_receive[arriving]
      case ACK: r_check[arriving]
      case HAND_ON: r_hand_on[]
    endswitch

default init s0:
  function low = 1
  function high = 0
  function acknowledged($n in Number) = false
  function ack($n in Number) = false
  function received = []
