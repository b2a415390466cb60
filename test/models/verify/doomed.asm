// There is no test to write if every step fails.
// command: verify --tests {tmp}/suite
// exit: 3
// stdout: failure: every first step fails
asm doomed
import StandardLibrary
signature:
  controlled n: Integer
definitions:
  main rule r_main = par n := 1  n := n + 2 endpar
default init s0:
  function n = 0
