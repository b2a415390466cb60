module tank //~ error: 'tank' has no main rule, so there is nothing to run
// compile:
import StandardLibrary
signature:
  controlled level: Integer
definitions:
