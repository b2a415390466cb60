// A function of fresh elements and a small domain grows by rows. With two open arguments it is hashed.
// has: a growing array from Account#0, by rows
// has: a hash table, since its arguments are (element, element)
asm rows
import StandardLibrary
signature:
  dynamic abstract domain Account
  enum domain Currency = {EURO | POUND | YEN}
  controlled balance: Prod(Account, Currency) -> Integer
  controlled owes: Prod(Account, Account) -> Boolean
definitions:
  main rule r_main =
    extend Account with $new do
      par
        forall $currency in Currency do balance($new, $currency) := 0
        forall $other in Account do owes($new, $other) := false
      endpar
