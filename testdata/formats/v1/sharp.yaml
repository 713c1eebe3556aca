cebam: 1
method: sharp
system: Call
events: {ask: 0.2, reply: 1 s}
components:
  Client:
    initial: Idle
    transitions: [{from: Idle, send: ask, to: Waiting}, {from: Waiting, receive: reply, to: Idle}]
  Server:
    initial: Idle
    transitions: [{from: Idle, receive: ask, to: Busy}, {from: Busy, send: reply, to: Idle}]
    failures: [{in: Busy, rate: 0.2, recovery: 0.8}]
scenarios:
  Call:
    messages:
      - {event: ask, from: Client, to: Server, contention: {callers: 8, think: 5 s, service: 1 s}}
      - {event: reply, from: Server, to: Client}
