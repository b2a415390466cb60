module parts
export *
signature:
definitions:
