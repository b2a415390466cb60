module second_machine
export *
signature:
  static capacity: Integer
definitions:
  function capacity = 6
  rule r_work = skip
  rule r_unused = skip
