asm characters
signature:
definitions:
  function a = “text”    //~ error: found the typographic quote '“' (U+201C) where the plain quote " is meant
  function b = "text”    //~ error: found the typographic quote '”' (U+201D)
  function c = 3 – 1     //~ error: found the typographic dash '–' (U+2013) where '-' is meant
  function d = a ≠ b     //~ error: where '!=' is meant
  function deﬁned = 1    //~ error: found the ligature 'ﬁ'
  function größe = 1     //~ error: unexpected character 'ö' (U+00F6)
  function e = "text     //~ error: this quote is never closed
  function f = "größe “in quotes”" // Größe
  /* never closed        //~ error: this comment is never closed
  function g = )
