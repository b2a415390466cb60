module first_machine
export *
signature:
  static capacity: Integer
definitions:
  function capacity = 5
  rule r_work = skip
  rule r_unused = skip
