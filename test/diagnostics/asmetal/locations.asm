asm locations
import StandardLibrary
signature:
  controlled k: Integer
  controlled task: Rule
  monitored dial: Integer
definitions:
  rule r_clear($place in Integer) = $place := 0
  rule r_forward($p in Integer) = r_clear[$p]
  rule r_later($q in Integer) = task := <<$q := 1>>  //~ error: holds only the value of '$q'
  main rule r_main = par
    r_forward[k]
    r_forward[k + 1]  //~ error: the parameter '$p' is updated
    r_clear[dial]  //~ error: the parameter '$place' is updated
  endpar
