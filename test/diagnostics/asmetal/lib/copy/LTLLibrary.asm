module LTLLibrary
export *
signature:
  static g: Boolean -> Boolean
  static ltl: Boolean
definitions:
