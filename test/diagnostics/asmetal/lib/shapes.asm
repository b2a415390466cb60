module shapes
import StandardLibrary
export Shape, corners, ghost  //~ warning: 'ghost' is exported, but not declared
signature:
  enum domain Shape = {SQUARE, CIRCLE}
  enum domain Finish = {MATTE, GLOSSY}
  static corners: Shape -> Integer
  controlled secret: Integer
definitions:
  function corners($s in Shape) = if $s = SQUARE then 4 else 0 endif
