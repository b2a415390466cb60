module display
import counter
export doubled
signature:
  derived doubled: Integer
definitions:
  function doubled = 2 * count
