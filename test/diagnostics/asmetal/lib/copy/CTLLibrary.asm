module CTLLibrary signature
