module left
export *
signature:
  controlled side: Integer
definitions:
