// run: --steps 2 --trace - --show none
asm agents
import StandardLibrary
signature:
  dynamic domain Worker subsetof Agent
  domain Boss subsetof Agent
  static ada: Boss
  static bob: Worker
  static guest: Agent
  controlled work: Agent -> Integer
  controlled supervisor: Worker -> Agent
  controlled newest: Worker
  controlled after_call: Agent
  controlled greeting: String
definitions:
  rule r_work = self.work := self.work + 1
  rule r_visit = greeting := id(getAgent("guest"))
  rule r_manage = seq
    forall $w in Worker do program($w)
    after_call := self
    extend Worker with $new do par supervisor($new) := self  newest := $new  program($new) endpar
  endseq
  main rule r_main = par program(ada)  program(guest) endpar
default init s0:
  function work($a in Agent) = 0
  agent Worker: r_work[]
  agent Boss: r_manage[]
  agent Agent: r_visit[]
