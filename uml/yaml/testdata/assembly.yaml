cebam: 1
parameters: {life: 90 s}
interfaces:
  ILog: {sync: write}
components:
  Worker:
    states:
      Ready:
        transitions: {to: Ready, effect: {run: work, demand: 1 s, fault: {mttf: $life, to: Broken}}}
    failures: {Broken: }
  Client:
    requires: ILog
    states:
      Idle:
        transitions: {after: 5 s, to: Log}
      Log: {do: ILog.write, next: Idle}
  Disk:
    provides: ILog
    states:
      Idle:
        transitions: {on: write, to: Idle, effect: {run: save, demand: "1,5 s"}}
  Store:
    provides: ILog
    parts: {disk: Disk}
    connectors:
      - [self, disk]
  System:
    parts: {workers: {type: Worker, count: 2}, client: Client, store: Store}
    connectors:
      - [client, store]
