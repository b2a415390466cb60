module loop
import ../cycle  //~ error: circular import of '../cycle'
export *
signature:
definitions:
