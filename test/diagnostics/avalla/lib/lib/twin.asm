// Never loaded.
