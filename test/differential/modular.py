"""Random CoreASM specifications with services, do-blocks, ambients and algebraic data."""

import re

from coreasm import HEADER, RESET, CoreAsm
from generator import Scope

DECLARATIONS = """data Shape is Dot | Line of NUMBER | Box of NUMBER, NUMBER
data Option(T) is None | Some of T
derived unwrap(o : Option(T), other : T) : T = match o with { | Some(x) -> x | None() -> other }
function shared total : -> NUMBER initially 0
function shared inner : -> ELEMENT
module Inner with entry double(n : NUMBER) into doubled : NUMBER
do do forever accept double(n) do doubled := n * 2 doend
"""
BLOCKS = re.compile(r"(?<!asynch )request |wait |Relay|AskInto")


def extended(tables: dict[str, dict[str, float]], more: dict[str, dict[str, float]]) -> dict[str, dict[str, float]]:
    return {kind: {**tables.get(kind, {}), **more.get(kind, {})} for kind in {**tables, **more}}


class Modular(CoreAsm):
    LEAVES = extended(CoreAsm.LEAVES, {
        "int": {"mine(self)": 5, "total": 2, "(if tally(self, 1) = undef then 0 else tally(self, 1))": 2,
                "unwrap(Some(<small>) as Option(NUMBER), 1)": 1, "unwrap(None(), <int_read>)": 1},
        "shape": {"Dot()": 5, "Line(0 + <int>)": 5, "Box(0 + <int>, <small>)": 5},
        # What a client does, which may wait.
        "work": {
            "request server to ask(<int>) into mine(self)": 8,
            "request server to pair(<key>, <int>) into mine(self), <int_write>": 5,
            "request server to ask(<small>)": 2, "asynch request server to ask(<small>)": 2,
            "request inner to double(<small>) into <int_write>": 3,
            "asynch request server to ask(<int>) into mine(self) when done <update>": 3,
            "let <var> = asynch request server to ask(<int>) in "
            "seqblock wait <var> answer <var> into mine(self) endseqblock": 3,
            "Relay(<small>)": 2, "AskInto(<small>, <int_write>)": 3,
            "let <var> = <int> in asynch request server to pair(<key>, <int>) into mine(self), <int_write> "
            "when done <update@>": 5,
            "if job(self) = undef then job(self) := asynch request server to ask(<int>) else if completed job(self) then "
            "seqblock answer job(self) into mine(self)\njob(self) := undef\n<update> endseqblock endif endif": 5,
            "{ if job(self) != undef then answer job(self) into mine(self), <int_write> endif\n"
            "job(self) := asynch request server to pair(<key>, <small>) }": 3,
            "asynch request server to ask(<small>) when done request inner to double(<small>) into <int_write>": 1,
        },
        # What a server does with a request.
        "reply": {
            "out := <int>": 8, "{ out := <int>\n<update> }": 8, "seqblock <update>\nout := <int> endseqblock": 5,
            "{ out := total\ntotal := (total + <small>) % 7 }": 5, "request inner to double(<small>) into out": 2,
            "seqblock out := 1 request inner to double(<small>) into c out := out + c endseqblock": 2,
        },
    })
    TEMPLATES = extended(CoreAsm.TEMPLATES, {
        "update": {"mine(self) := <int>": 5, "tally(self, <small>) := <small>": 3},
        "rule": {
            "match <shape> with\n| Dot() -> <update>\n| Line(<var>) -> <rule@>\n| Box(_, <var>) -> <update@>\nendmatch": 5,
            "do 2 times in sequence\n<rule>\n<update>\ndoend": 2, "do stepwise\n<rule>\n<update>\ndoend": 2,
            "do one of\n<rule>\n<update>\ndoend": 1, "do once <rule> doend": 1,
            "ambient push <small> for mine in mine(self) := <small>": 2,
        },
        "work": {
            "seqblock\n<work>\n<rule>\nendseqblock": 8, "seqblock\n<update>\n<work>\n<work>\nendseqblock": 5,
            "{\n<work|>\n<rule|>\n}": 3, "if <bool> then\n<work>\nelse\n<rule>\nendif": 5,
            "let <var> = <int> in seqblock\n<work@>\n<update@>\nendseqblock": 5,
            "foreach <var> in [1 .. 2] do\n<work@>\nendforeach": 3,
            "forall <var> in [0 .. 1] do request server to ask(<var>) into row(<var>) endforall": 2,
            "while true do seqblock\nrequest server to ask(<small>) into mine(self)\n<update>\nendseqblock": 3,
        },
    })
    SERVING = (
        "do forever accept ask(n) do <reply> doend", "accept ask(n) do <reply>",
        "seqblock accept ask(n) with n = 1 do <reply>\naccept ask(n) do <reply> endseqblock",
        "{ accept ask(n) do out := 1\naccept ask(n) do <rule> }",
    )

    def __init__(self, seed: int):
        super().__init__(seed)
        # A model in which nothing can block has no frames.
        self.blocks = self.random.random() < 0.6
        for tables in () if self.blocks else (self.leaves, self.templates):
            for kind in tables.keys() & {"work", "reply"}:
                tables[kind] = {text: weight for text, weight in tables[kind].items() if not BLOCKS.search(text)}

    def server(self) -> str:
        first, second = self.share_out(self.FUNCTIONS, 2)
        ask = self.fill(self.random.choice(self.SERVING), Scope(first, ("n",), depth=2))
        pair = self.fill("accept pair(n, m) do { one := <int>\nother := n\n<rule> }", Scope(second, ("n", "m"), depth=1))
        opening, closing = self.random.choice((("{", "}"), ("seqblock", "endseqblock")))
        return ("module Server with entry ask(n) into out  entry pair(n, m) into one, other\n"
                f"do if ready = undef then {{ Reset  ready := true  mine(self) := 0 }} else {opening}\n{ask}\n{pair}\n{closing}")

    def model(self) -> str:
        policy = self.random.choice(("", "option SchedulingPolicies.policy allfirst\n"))
        parts = [HEADER + policy, DECLARATIONS, *self.helpers(), RESET, self.server()]
        if self.blocks:
            parts += ["rule AskInto(n, place) = request server to ask(n) into place",
                      "rule Relay(n) = if n > 0 then seqblock request server to ask(n) into mine(self) Relay(n - 1) endseqblock"]
        setup = []
        for number, share in enumerate(self.share_out(self.FUNCTIONS, self.random.choice((1, 2, 3)))):
            parts.append(self.fill(f"rule Client{number} = <work>", Scope(share, depth=3)))
            setup.append(f"  extend Agents with agent{number} do "
                         f"{{ program(agent{number}) := @Client{number}  mine(agent{number}) := {number} }}")
        start = "rule Start = {\n  Reset  server := fetch from Server  inner := fetch from Inner  program(self) := undef"
        return "\n".join([*parts, start, *setup, "}\n"])
