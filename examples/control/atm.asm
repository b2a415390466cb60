// A cash machine, whose control states spell out the use case: one try at the PIN, at most one look
// at the balance, one try at a withdrawal. An account is locked from a withdrawal until the bank
// has booked it, and the machine closes when it runs short of cash. atm.avalla is its test.
asm atm

import StandardLibrary

signature:
  abstract domain Card
  enum domain Phase = {AWAIT_CARD | AWAIT_PIN | AWAIT_CHOICE | AWAIT_AMOUNT | OUT_OF_SERVICE}
  enum domain Message = {ENTER_PIN | CHOOSE_SERVICE | BALANCE_SHOWN | TAKE_MONEY | WRONG_PIN |
                         ACCOUNT_LOCKED | OVER_BALANCE | SHORT_OF_CASH}

  static blue: Card
  static gold: Card
  static pin: Card -> Integer
  static minimum_cash: Integer

  monitored inserted: Card           // undef while the slot is empty
  monitored typed: Integer           // a PIN or an amount
  monitored wants_balance: Boolean
  monitored bank_online: Boolean

  controlled phase: Phase
  controlled card: Card
  controlled retained: Powerset(Card)
  controlled cash: Integer
  controlled balance: Card -> Integer
  controlled unbooked: Card -> Integer
  out message: Message
  out shown_balance: Integer

definitions:
  function pin($c in Card) = if $c = blue then 1234 else 9876 endif
  function minimum_cash = 50

  rule r_say($text in Message, $next in Phase) =
    par
      message := $text
      phase := $next
    endpar

  rule r_await_card =
    if cash < minimum_cash then phase := OUT_OF_SERVICE
    else if isDef(inserted) then
      par
        card := inserted
        r_say[ENTER_PIN, AWAIT_PIN]
      endpar
    endif endif

  rule r_check_pin =
    if typed != pin(card) then
      par
        retained := including(retained, card)
        r_say[WRONG_PIN, AWAIT_CARD]
      endpar
    else if unbooked(card) > 0 then r_say[ACCOUNT_LOCKED, AWAIT_CARD]
    else r_say[CHOOSE_SERVICE, AWAIT_CHOICE] endif endif

  rule r_show_balance =
    par
      shown_balance := balance(card)
      r_say[BALANCE_SHOWN, AWAIT_AMOUNT]
    endpar

  rule r_withdraw($amount in Integer) =
    if $amount > balance(card) then r_say[OVER_BALANCE, AWAIT_CARD]
    else if $amount > cash then r_say[SHORT_OF_CASH, AWAIT_CARD]
    else if $amount > 0 then
      par
        cash := cash - $amount
        unbooked(card) := $amount
        r_say[TAKE_MONEY, AWAIT_CARD]
      endpar
    endif endif endif

  rule r_bank =
    forall $c in Card with bank_online and unbooked($c) > 0 do
      par
        balance($c) := balance($c) - unbooked($c)
        unbooked($c) := 0
      endpar

  invariant inv_no_overdraft over balance: (forall $c in Card with unbooked($c) <= balance($c))

  // The 500 that the machine began with are in it, or else charged to the two accounts of 400.
  invariant inv_books_agree over cash:
    500 - cash = 800 - balance(blue) - balance(gold) + unbooked(blue) + unbooked(gold)

  main rule r_main =
    par
      r_bank[]
      switch phase
        case AWAIT_CARD: r_await_card[]
        case AWAIT_PIN: r_check_pin[]
        case AWAIT_CHOICE: if wants_balance then r_show_balance[] else r_withdraw[typed] endif
        case AWAIT_AMOUNT: r_withdraw[typed]
      endswitch
    endpar

default init s0:
  function phase = AWAIT_CARD
  function retained = {}
  function cash = 500
  function balance($c in Card) = 400
  function unbooked($c in Card) = 0
