cebam: 1
parameters: {think: 2 min}
interfaces:
  IStore: {sync: save}
components:
  Client:
    requires: IStore
    states:
      Idle:
        transitions: {on: tick, workload: {population: 1, think: $think}, to: Saving}
      Saving:
        do: IStore.save
        next: Idle
        transitions: {notice: IStore.save, to: Stuck}
    failures:
      Stuck: {recovery: {to: Idle, after: 1 min}}
  Store:
    provides: IStore
    states:
      Idle:
        transitions: {on: IStore.save, to: Writing}
      Writing:
        do: {run: write, demand: 2 s, fault: {mttf: 10 h, to: Corrupt}}
        next: Idle
    errors:
      Corrupt: {propagation: {to: Down, after: 5 s, affects: IStore.save}}
    failures:
      Down: {recovery: {to: Idle, after: 5 min}}
