asm lottery
import TimeLibrary
signature:
  controlled drawn_at: Integer
  controlled ticket: Natural
definitions:
  main rule r_main = choose $n in Natural do par
    ticket := $n
    drawn_at := mCurrTimeSecs
  endpar
