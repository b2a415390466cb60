module StandardLibrary
export *
signature:
  anydomain D
  basic domain Integer
  static plus: Prod(Integer, Integer) -> Integer
  static plus: Prod(Boolean, Boolean) -> Boolean
  static twice: Integer -> Integer
definitions:
  function plus($p in Boolean, $q in Boolean) = $p or $q
  function twice($n in Integer) = $n + $n
