// run: --steps 1 --show none
// stdout: [0.1,0.2,0.3] [-0.3,-0.15,0.0,0.15] 18 true 4 0
// stdout: 2.5 1000.0 false
asm real_ranges
import StandardLibrary
signature:
  controlled shown: Integer
  controlled label: String
definitions:
  main rule r_main = seq
    shown := print([0.1 : 0.3, 0.1], [-0.3 : 0.2, 0.15], size({0.0 : 1.7, 0.1}),
                   (exists $x in {0.1 : 0.9, 0.1} with $x = 0.7), size({0.0 : 1.0, 1.0 / 3.0}),
                   size({2.0 : 1.0}))
    shown := print(toReal(" 2.5 "), toReal("1e3d"), contains(label, "a"))
  endseq
