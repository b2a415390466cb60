"""The reference interpreter: what the typed IR means, as plainly as it can be said.

A state is a dictionary, a rule yields a real update set, and nothing is cached or changed in place. It follows the
manual and the comments of sema/ir/node.h, and shares no code with lowering or the runtime.
"""
