// Every function has one-byte cells, and one is hashed. Its writes must be seen and taken back too.
// command: verify
// stdout: 8 states
// stdout: success
asm badges
import StandardLibrary
signature:
  controlled worn: String -> Boolean
definitions:
  main rule r_main = choose $name in {"red", "green", "blue"} with true do worn($name) := true
