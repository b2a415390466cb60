"""Random models of three processes that are mostly alike, and mostly keep to themselves."""

from generator import Generator, Scope

PHASES = 3


class Crowd(Generator):
    """`<variable>` is a process, and `ME` the one that moves. The lightest templates tell processes apart."""

    FUNCTIONS = ()
    CLAIMS: tuple[str, ...]
    policy = None
    bounds = {}
    # The interpreter cannot search a model with mailboxes.
    has_services = False

    def phase(self, number):
        kind = self.one("shared_move", "private_move") if number else self.one("private_move", "shared_move")
        onward = (number + 1) % PHASES if self.random.random() < 0.85 else self.random.randrange(PHASES)
        return self.generate(kind, Scope(depth=2)).replace("ONWARD", f"pc(ME) := {onward}")

    def claims(self):
        """Named by their numbers. In a claim `ME` is bound by a quantifier."""
        chosen = [self.CLAIMS[0], *self.random.sample(self.CLAIMS, 5)]
        return [self.fill(claim, Scope(depth=2)).replace("TITLE", f"claim{number}") for number, claim in enumerate(chosen)]


class AsmetaLCrowd(Crowd):
    SUFFIX = ".asm"
    VARIABLE = "$v{}"
    SIGNATURE = """asm model
import StandardLibrary
import CTLLibrary
import LTLLibrary
signature:
  abstract domain Proc
  dynamic abstract domain Job
  static p1: Proc  static p2: Proc  static p3: Proc
  controlled pc: Proc -> Integer
  controlled mood: Proc -> Boolean
  controlled friend: Proc -> Proc
  controlled job: Proc -> Job
  controlled owner: Proc
  controlled club: Powerset(Proc)
  controlled line: Seq(Proc)
  controlled flag: Boolean
  monitored button: Boolean
  monitored guest: Proc
  derived ready: Proc -> Boolean
definitions:"""
    LEAVES = {
        "peer": {"ME": 10, "<variable>": 10, "friend(ME)": 3, "guest": 1, "p1": 0.3,
                 "first(asSequence(including(club, ME)))": 0.3},
        "fact": {"flag": 5, "isUndef(owner)": 5, "(size(club) = <small>)": 3, "(length(line) = <small>)": 2,
                 "(size(Job) = 1)": 1, "(exists $q in Proc with pc($q) = 2)": 5, "button": 0.5, "contains(club, p2)": 0.2},
        "bool": {"<fact>": 8, "mood(ME)": 5, "(owner = <peer>)": 5, "contains(club, <peer>)": 4, "(<peer> = <peer>)": 2,
                 "(pc(<peer>) = <small>)": 1, "(job(ME) = job(<peer>))": 1, "contains({p1, p2}, ME)": 0.3,
                 "(idiv(1, 2 - pc(<peer>)) = 0)": 0.2},
        "small": {"0": 5, "1": 5, "2": 5},
    }
    TEMPLATES = {
        "bool": {"(<bool> and <bool>)": 5, "(<bool> or <bool>)": 8, "(not <bool>)": 8,
                 "(exists <var> in Proc with <bool@>)": 3, "(forall <var> in club with <bool@>)": 2},
        "update": {
            "flag := <bool>": 5, "owner := <peer>": 5, "owner := undef": 5, "club := including(club, <peer>)": 4,
            "club := excluding(club, <peer>)": 3, "friend(ME) := <peer>": 3, "mood(<peer>) := <bool>": 1,
            "if length(line) < 2 then line := append(line, <peer>) else par owner := first(line) line := tail(line) endpar endif": 3,
            "if size(Job) < 2 then extend Job with $j do job(ME) := $j endif": 2, "job(ME) := job(<peer>)": 1,
            "choose <var> in Proc with <bool@> do <update@>": 3, "forall <var> in club do mood(<var>) := <bool@>": 1,
            "line := asSequence(club)": 0.3,
        },
        "private_move": {"ONWARD": 5, "par ONWARD mood(ME) := not mood(ME) endpar": 3, "if mood(ME) then ONWARD endif": 0.5,
                         "choose $b in Boolean with true do par ONWARD mood(ME) := $b endpar": 1},
        "shared_move": {"par ONWARD <update> endpar": 8, "if <bool> then par ONWARD <update> endpar endif": 5,
                        "seq <update> <update> ONWARD endseq": 3},
    }
    CLAIMS = ("CTLSPEC TITLE: ag((forall ME in Proc with pc(ME) != 2 or <bool>))",
              "CTLSPEC TITLE: ag(<fact> or <fact> or not <fact>)", "CTLSPEC TITLE: ag(ef(<fact>))",
              "CTLSPEC TITLE: ag(<fact> implies af(<fact>))", "CTLSPEC TITLE: eg(not <fact>)",
              "CTLSPEC TITLE: ag(<fact> implies ex(<fact>))", "LTLSPEC TITLE: g(f(<fact>))",
              "LTLSPEC TITLE: f(g(<fact>)) or g(<fact> implies o(<fact>))", "LTLSPEC TITLE: u(not <fact>, <fact>)",
              "LTLSPEC TITLE: (forall ME in Proc with g(pc(ME) = 1 implies f(pc(ME) = 2)))")

    def model(self):
        guard = self.fill(self.one("pc(ME) != 1 or <bool>", "true", "<bool> or <bool>"), Scope(depth=1))
        conditions = self.some(("invariant over pc: (exists ME in Proc with pc(ME) != 2 or <bool>)", "JUSTICE <fact>",
                                "INVAR <fact> or <fact> or not flag"), 0.15)
        return "\n".join([
            self.SIGNATURE, f"function ready(ME in Proc) = {guard}", *conditions, *self.claims(),
            "main rule r_main = choose ME in Proc with ready(ME) do switch pc(ME)",
            *(f"case {number}: {self.phase(number)}" for number in range(PHASES)), "endswitch", "default init s0:",
            "function pc(ME in Proc) = 0", "function mood(ME in Proc) = false", "function flag = false",
            f"function friend(ME in Proc) = {self.one('ME', 'ME', 'ME', 'if ME = p3 then p1 else ME endif')}",
            "function club = {}", "function line = []", ""]).replace("ME", "$me")


class CoreAsmCrowd(Crowd):
    SUFFIX = ".casm"
    VARIABLE = "v{}"
    HEADER = """CoreASM Crowd
use Standard
use ForeachRule
use Property
init Start
universe Badges = {gold}
function shared flag : -> BOOLEAN initially false
function shared owner : -> ELEMENT
function shared club : -> SET initially {}
function shared line : -> LIST initially []
function monitored button : -> BOOLEAN
function monitored badge : -> Badges"""
    LEAVES = {
        "peer": {"ME": 10, "<variable>": 10, "friend(ME)": 3, "head(toList(club union {ME}))": 0.3},
        "fact": {"flag": 5, "(owner = undef)": 5, "(|club| = <small>)": 3, "(|line| = <small>)": 2,
                 "(exists q in Proc with pc(q) = 2)": 5, "(Badges(gold) = false)": 1, "button": 0.5},
        "bool": {"<fact>": 8, "mood(ME)": 5, "(owner = <peer>)": 5, "(<peer> memberof club)": 4, "(<peer> = <peer>)": 2,
                 "(pc(<peer>) = <small>)": 1, "(badge = gold)": 1},
        "small": {"0": 5, "1": 5, "2": 5},
    }
    TEMPLATES = {
        "bool": {"(<bool> and <bool>)": 5, "(<bool> or <bool>)": 8, "(not <bool>)": 8,
                 "(exists <var> in Proc with <bool@>)": 3, "(forall <var> in club holds <bool@>)": 2},
        "update": {
            "flag := <bool>": 5, "owner := <peer>": 5, "owner := undef": 5, "add <peer> to club": 4,
            "remove <peer> from club": 3, "club := club union {<peer>}": 1,
            "friend(ME) := <peer>": 3, "mood(<peer>) := <bool>": 1,
            "if |line| < 2 then add <peer> to line else { owner := head(line)  line := tail(line) } endif": 3,
            "choose <var> in Proc with <bool@> do <update@> endchoose": 3, "Badges(gold) := <bool>": 1,
            "program(ME) := undef": 0.5, "program(<peer>) := @Work": 0.5, "foreach <var> in club do owner := <var> endforeach": 0.3,
        },
        "private_move": {"ONWARD": 5, "{ ONWARD  mood(ME) := not mood(ME) }": 3, "if mood(ME) then ONWARD endif": 0.5,
                         "do stepwise mood(ME) := true  { mood(ME) := false  ONWARD } doend": 1},
        "shared_move": {"{ ONWARD  <update> }": 8, "if <bool> then { ONWARD  <update> } endif": 5,
                        "seqblock <update> <update> ONWARD endseqblock": 3},
    }
    CLAIMS = ("property TITLE : G (forall me in Proc holds pc(me) != 2 or <bool>)",
              "property TITLE : G (<fact> or <fact> or not <fact>)", "property TITLE : G F <fact>",
              "property TITLE : F G <fact>", "property TITLE : G (<fact> implies F <fact>)",
              "property TITLE : G (<fact> implies X <fact>)", "property TITLE : (not <fact>) U <fact>")
    PROCESSES = 3

    def declarations(self):
        return []

    def setup(self):
        return ""

    def model(self):
        self.policy = self.random.choice(("onebyoneunfair",) * 5 + ("default",) * 3 + ("onebyone", "allfirst"))
        begin = "{ Proc(a) := true  program(a) := @Work  pc(a) := 0  mood(a) := false  friend(a) := a }"
        names = [f"p{number}" for number in range(self.PROCESSES)]
        if self.random.random() < 0.5:
            universe, start = "universe Proc", f"forall n in [1 .. {len(names)}] do extend Agents with a do {begin}"
        else:
            universe = f"universe Proc = {{{', '.join(names)}}}"
            start = f"forall a in Proc do {{ Agents(a) := true  {begin} }}"
            start += self.one("", "", "  owner := p1", "  club := {p1}")
        conditions = self.some(("axiom Crowded : exists me in Proc with pc(me) != 2 or <bool>", "justice <fact>",
                                "assume <fact> or <fact> or not flag"), 0.15)
        phases = [f"{number} : {self.phase(number)}" for number in range(PHASES)]
        rules = "\n".join([*self.declarations(), "rule Work = case pc(ME) of", *phases, "endcase"])
        return "\n".join([
            self.HEADER, universe, *(f"function shared {name} : ELEMENT -> ELEMENT" for name in ("pc", "mood", "friend")),
            "\n".join([*conditions, *self.claims()]).replace("ME", "me"), rules.replace("ME", "self"),
            f"rule Start = {{ program(self) := undef  {self.setup()}\n{start} }}", ""])


class ServedCrowd(CoreAsmCrowd):
    """Two clients of one server."""

    has_services = True
    PROCESSES = 2
    TEMPLATES = CoreAsmCrowd.TEMPLATES | {
        "shared_move": {
            "{ ONWARD  <update> }": 5, "seqblock request desk to ask(ME) into mood(ME)  ONWARD endseqblock": 8,
            "seqblock request desk to tell(<peer>)  <update>  ONWARD endseqblock": 5,
            "seqblock { request desk to tell(ME)  request desk to ask(ME) into mood(ME) }  ONWARD endseqblock": 2,
            "let h = asynch request desk to ask(ME) in seqblock <update>  wait h  ONWARD endseqblock": 2,
            "{ pc(ME) := 3  asynch request desk to ask(ME) into mood(ME) when done ONWARD }": 2,
        },
        "reply": {"out := (latest = who)": 5, "{ out := flag  latest := who }": 5, "{ out := true  <update> }": 5,
                  "seqblock request back to turn(latest = who) into out  latest := who endseqblock": 3},
    }

    def declarations(self):
        def serving(template):
            return self.fill(template, Scope(depth=2)).replace("ME", "who")

        ask = serving(self.one("accept ask(who) do <reply>", "accept ask(who) with who != owner do <reply>"))
        tell = serving(self.one("accept tell(who) do latest := who", "accept tell(who) do <update>"))
        opening, closing = self.random.choice((("{", "}"), ("seqblock", "endseqblock"), ("do one of", "doend")))
        return ["function shared desk : -> Agents", "function shared back : -> Agents",
                "module Back with entry turn(b) into other do accept turn(b) do other := not b",
                f"module Desk with entry ask(who) into out  entry tell(who)\ndo {opening}\n{ask}\n{tell}\n{closing}"]

    def setup(self):
        return "desk := fetch from Desk  back := fetch from Back"
