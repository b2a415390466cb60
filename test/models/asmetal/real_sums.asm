// A sum over a set or a bag is rounded only once.
// run: --steps 1 --show none
// stdout: 0.6 1.0 0.6000000000000001
asm real_sums
import StandardLibrary
signature:
  controlled shown: Integer
definitions:
  main rule r_main =
    shown := print(sum({0.1, 0.2, 0.3}), sum(<0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1>), 0.1 + 0.2 + 0.3)
