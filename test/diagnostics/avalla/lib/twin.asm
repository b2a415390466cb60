asm twin
signature:
definitions:
  main rule r_main = skip
