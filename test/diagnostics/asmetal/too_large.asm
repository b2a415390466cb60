// check: --max-file-size 300
asm too_large
import lib/shapes //~ error: cannot read
signature:
definitions:
