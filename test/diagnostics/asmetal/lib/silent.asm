module silent
signature:
  controlled hush: Boolean
definitions:
