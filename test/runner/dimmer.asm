// It reads no input, so it comes to rest until its shared function is changed from outside.
asm dimmer
import StandardLibrary

signature:
  shared knob: Integer
  controlled light: Integer

definitions:
  main rule r_main = light := knob

default init s0:
  function knob = 1
