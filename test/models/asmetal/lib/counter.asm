module counter
import StandardLibrary
export *
signature:
  controlled count: Integer
  static stride: Integer
definitions:
  rule r_advance = count := count + stride
  invariant inv_small over count: count < 25
