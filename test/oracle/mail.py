"""Requests, answers and suspended work: the operations that services are checked into.

A request is a number that is never used again, which serves as its ticket, its address and its key.
"""

import copy
from dataclasses import dataclass, field

from .values import TRUE, Collection, kind_of, list_of, require, truth

# Within a step, a request that has been taken is a location of this function, so that a sequence sees it.
TAKEN = -1


@dataclass
class Request:
    caller: object
    server: object
    entry: object
    arguments: tuple
    is_pending: bool = False
    holders: int = 0
    outputs: tuple | None = None


@dataclass
class Mailbox:
    # The frames of its suspended strands, and the requests that these `wait` for.
    frames: list = field(default_factory=list)
    awaited: list = field(default_factory=list)
    program: object = None
    has_news: bool = False
    callbacks: list = field(default_factory=list)


class Mail:
    def __init__(self):
        self.requests = [None]
        self.mailboxes = {}
        self.mover = self.own = self.state = self.effects = None
        self.frame, self.former_frames = [], []

    def copy(self):
        twin = Mail()
        twin.requests, twin.mailboxes = copy.deepcopy((self.requests, self.mailboxes))
        return twin

    def mailbox(self, agent):
        return self.mailboxes.setdefault(agent, Mailbox())

    def is_asleep(self, agent):
        mailbox = self.mailbox(agent)
        return bool(mailbox.frames) and not mailbox.has_news and not any(map(self.is_answered, mailbox.awaited))

    def is_answered(self, request):
        return self.requests[request].outputs is not None

    def begin_move(self, agent):
        self.mover, self.own = agent, self.mailbox(agent)
        self.former_frames, self.own.frames, self.own.awaited, self.own.has_news = self.own.frames, [], [], False

    @staticmethod
    def taken_by(effects):
        return {(TAKEN, (effect[1],)): TRUE for effect in effects if effect[0] == "take"}

    def deliver(self, effects, state, taken_function):
        """Ends a step, whose new state it may change."""
        for kind, number, *more in effects:
            if kind == "print":
                continue
            request = self.requests[number]
            state.pop((TAKEN, (number,)), None)
            if kind in ("send", "take", "share"):
                request.is_pending = kind == "send"
            request.holders += {"share": 1, "release": -1}.get(kind, 0)
            if kind == "share":
                state.pop((taken_function, (number,)), None)
            elif kind == "answer":
                self.complete(request, more[0])
            elif kind == "call_back":
                self.mailbox(request.caller).callbacks.append((number, more[0]))
            elif kind == "called":
                self.mailbox(request.caller).callbacks.remove((number, more[0]))
        for _, number, functions in (effect for effect in effects if effect[0] == "collect"):
            if self.requests[number].holders == 0 and not self.is_answered(number):
                self.complete(self.requests[number], [state.pop((each, (number,)), None) for each in functions])

    def complete(self, request, outputs):
        request.outputs = tuple(outputs)
        self.mailbox(request.caller).has_news = True

    def operate(self, operation, operands, state, effects):
        self.state, self.effects = state, effects
        return getattr(self, operation)(*operands)

    # The caller's side.

    def send(self, server, entry, *arguments):
        self.requests.append(Request(self.mover, server, entry, arguments))
        self.effects.append(("send", len(self.requests) - 1))
        return len(self.requests) - 1

    def send_with_handle(self, server, entry, *arguments):
        return Collection("tuple", (entry, self.mover, self.send(server, entry, *arguments)))

    def keep_callback(self, request, *parts):
        self.effects.append(("call_back", request, parts))

    def has_arrived(self, request):
        return truth(self.is_answered(request))

    def output(self, request, index):
        return self.item_or_undef(list_of(*self.requests[request].outputs), index)

    reply = output

    def find_answer(self, handle):
        require(kind_of(handle) == "tuple")
        return handle.items[2] if self.is_answered(handle.items[2]) else 0

    @staticmethod
    def item_or_undef(items, index):
        return items.items[index] if items is not None and index < len(items.items) else None

    # The server's side. 0 stands for no request.

    def oldest(self, entry, after=0):
        return next((number for number, request in enumerate(self.requests)
                     if number > after and request.is_pending and (request.server, request.entry) == (self.mover, entry)
                     and (TAKEN, (number,)) not in self.state), 0)

    def next_oldest(self, request):
        return self.oldest(self.requests[request].entry, request)

    @staticmethod
    def key_of(request):
        return request

    find_request = key_of

    def argument(self, request, index):
        return self.item_or_undef(list_of(*self.requests[request].arguments), index)

    def take(self, request):
        self.effects.append(("take", request))

    def share(self, request):
        self.effects.append(("share", request))

    def release(self, request):
        self.effects.append(("release", request))

    def answer(self, request, *outputs):
        self.effects.append(("answer", request, outputs))

    def serve(self, request, *outputs):
        self.take(request)
        self.answer(request, *outputs)

    def answer_from(self, request, *functions):
        self.effects.append(("collect", request, functions))

    # Suspended work.

    def begin_plain_move(self):
        self.begin_strand(0)

    def begin_only_strand(self, program):
        self.begin_strand(0)
        if not self.frame:
            self.own.program = program
        return self.own.program

    def begin_sole_strand(self):
        self.begin_strand(0)
        return TRUE

    def begin_strands(self):
        return max(len(self.former_frames), 1)

    def begin_strand(self, number):
        self.frame = list(self.former_frames[number]) if number < len(self.former_frames) else []

    def end_strand(self):
        if self.frame:
            self.own.frames.append(self.frame)
        self.frame = []

    end_only_strand = end_strand

    def may_call_back(self):
        return truth(self.own.callbacks)

    def begin_callbacks(self):
        self.effects += [("called", request, parts) for request, parts in self.own.callbacks if self.is_answered(request)]
        return len(self.own.callbacks)

    def is_callback_due(self, position):
        return truth(self.is_answered(self.own.callbacks[position][0]))

    def callback_part(self, position, index):
        return self.own.callbacks[position][1][index]

    def callback_output(self, position, index):
        return self.output(self.own.callbacks[position][0], index)

    def due_callbacks(self):
        self.begin_callbacks()
        calls = [list_of(Collection("closure", parts) if parts[1:] else parts[0], list_of(*self.requests[request].outputs))
                 for request, parts in self.own.callbacks if self.is_answered(request)]
        return list_of(*calls) if calls else None

    def has_frame(self):
        return truth(self.frame)

    def push(self, value):
        self.frame.append(value)

    def pop(self):
        return self.frame.pop() if self.frame else None

    push_ticket, pop_ticket, pop_integer = push, pop, pop

    def take_frame(self):
        frame, self.frame = self.frame, []
        return list_of(*frame) if frame else None

    def put_frame(self, frame):
        self.frame = list(frame.items) if frame is not None else []

    def wait_for(self, handle):
        self.push(handle)
        self.own.awaited.append(handle.items[2])
