module TimeLibrary
import StandardLibrary
export *
signature:
  abstract domain Timer
  controlled duration: Timer -> Integer
  derived expired: Timer -> Boolean
definitions:
  function expired($timer in Timer) = duration($timer) = 0
