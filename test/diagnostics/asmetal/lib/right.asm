module right
export *
signature:
  controlled side: Boolean
definitions:
