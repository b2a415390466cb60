// The alternating bit protocol. The sender repeats each item until it is acknowledged, and one bit
// tells a repetition from the next item. The environment decides who moves, when the timer runs
// out, and which messages are lost.
//
// What has arrived is always a prefix of the file. If the network is not dead for ever, the whole
// file arrives.
//
// command: verify
asm alternating_bit

import StandardLibrary
import LTLLibrary

signature:
  domain Sender subsetof Agent
  domain Receiver subsetof Agent

  static sender: Sender
  static receiver: Receiver
  static file: Seq(String)
  static capacity: Integer

  monitored moving: Agent
  monitored timeout: Boolean
  monitored lost: Boolean

  controlled inbox: Agent -> Seq(Prod(Boolean, String))
  controlled bit: Agent -> Boolean
  controlled unsent: Seq(String)
  controlled received: Seq(String)
  derived receiving: Boolean

definitions:
  // Two equal items in a row, which only the bit can tell apart.
  function file = ["to", "be", "be", "sure"]
  function capacity = 2

  function receiving = moving = receiver and not isEmpty(inbox(receiver))

  rule r_send($to in Agent, $bit in Boolean, $data in String) =
    if not lost and length(inbox($to)) < capacity then
      inbox($to) := append(inbox($to), ($bit, $data))
    endif

  // Takes the oldest message, and runs the action if it has the bit that is expected.
  rule r_take($action in Rule) =
    if not isEmpty(inbox(self)) then
      par
        inbox(self) := tail(inbox(self))
        if first(first(inbox(self))) = bit(self) then
          par
            $action
            bit(self) := not bit(self)
          endpar
        endif
      endpar
    endif

  rule r_next_item = unsent := tail(unsent)
  rule r_accept = received := append(received, second(first(inbox(self))))

  rule r_sender =
    par
      if timeout and not isEmpty(unsent) then r_send[receiver, bit(self), first(unsent)] endif
      r_take[<<r_next_item>>]
    endpar

  rule r_receiver =
    par
      if receiving then r_send[sender, first(first(inbox(self))), "ack"] endif
      r_take[<<r_accept>>]
    endpar

  // Both agents keep moving, and of endlessly many messages some get through.
  JUSTICE moving = sender and timeout and not lost
  JUSTICE moving = receiver
  COMPASSION (receiving, receiving and not lost)

  invariant inv_prefix over received: received = subSequence(file, 0n, iton(length(received)))

  LTLSPEC ltlSpec_delivered: f(g(received = file and isEmpty(unsent)))

  main rule r_main = program(moving)

default init s0:
  function inbox($a in Agent) = []
  function bit($a in Agent) = false
  function unsent = file
  function received = []
  agent Sender: r_sender[]
  agent Receiver: r_receiver[]
