# A generated chain of 12 stages, each of which can fail, on a node that can fail.
cebam: 1
name: Pipeline
parameters: {requests: 2}

interfaces:
  IStage2: [push]
  IStage3: [push]
  IStage4: [push]
  IStage5: [push]
  IStage6: [push]
  IStage7: [push]
  IStage8: [push]
  IStage9: [push]
  IStage10: [push]
  IStage11: [push]
  IStage12: [push]

components:
  Stage1:
    requires: IStage2
    states:
      Idle: {transitions: [{on: tick, workload: {population: $requests, think: 1 min}, to: Check}, {notice: IStage2.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 2 s, fault: {mttf: 7 h, to: Error}}, next: Send}
      Send: {do: IStage2.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage2:
    provides: IStage2
    requires: IStage3
    states:
      Idle: {transitions: [{on: IStage2.push, to: Check}, {notice: IStage3.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 3 s, fault: {mttf: 8 h, to: Error}}, next: Send}
      Send: {do: IStage3.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage2.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage3:
    provides: IStage3
    requires: IStage4
    states:
      Idle: {transitions: [{on: IStage3.push, to: Check}, {notice: IStage4.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 1 s, fault: {mttf: 9 h, to: Error}}, next: Send}
      Send: {do: IStage4.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage3.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage4:
    provides: IStage4
    requires: IStage5
    states:
      Idle: {transitions: [{on: IStage4.push, to: Check}, {notice: IStage5.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 2 s, fault: {mttf: 10 h, to: Error}}, next: Send}
      Send: {do: IStage5.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage4.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage5:
    provides: IStage5
    requires: IStage6
    states:
      Idle: {transitions: [{on: IStage5.push, to: Check}, {notice: IStage6.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 3 s, fault: {mttf: 11 h, to: Error}}, next: Send}
      Send: {do: IStage6.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage5.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage6:
    provides: IStage6
    requires: IStage7
    states:
      Idle: {transitions: [{on: IStage6.push, to: Check}, {notice: IStage7.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 1 s, fault: {mttf: 12 h, to: Error}}, next: Send}
      Send: {do: IStage7.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage6.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage7:
    provides: IStage7
    requires: IStage8
    states:
      Idle: {transitions: [{on: IStage7.push, to: Check}, {notice: IStage8.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 2 s, fault: {mttf: 13 h, to: Error}}, next: Send}
      Send: {do: IStage8.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage7.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage8:
    provides: IStage8
    requires: IStage9
    states:
      Idle: {transitions: [{on: IStage8.push, to: Check}, {notice: IStage9.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 3 s, fault: {mttf: 14 h, to: Error}}, next: Send}
      Send: {do: IStage9.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage8.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage9:
    provides: IStage9
    requires: IStage10
    states:
      Idle: {transitions: [{on: IStage9.push, to: Check}, {notice: IStage10.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 1 s, fault: {mttf: 15 h, to: Error}}, next: Send}
      Send: {do: IStage10.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage9.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage10:
    provides: IStage10
    requires: IStage11
    states:
      Idle: {transitions: [{on: IStage10.push, to: Check}, {notice: IStage11.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 2 s, fault: {mttf: 16 h, to: Error}}, next: Send}
      Send: {do: IStage11.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage10.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage11:
    provides: IStage11
    requires: IStage12
    states:
      Idle: {transitions: [{on: IStage11.push, to: Check}, {notice: IStage12.push, to: Alarmed}]}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 3 s, fault: {mttf: 17 h, to: Error}}, next: Send}
      Send: {do: IStage12.push, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage11.push}}
      Alarmed: {recovery: {to: Idle, after: 5 s}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}
  Stage12:
    provides: IStage12
    states:
      Idle: {transitions: {on: IStage12.push, to: Check}}
      Check: {do: {run: check, demand: 1 s}, next: Work}
      Work: {do: {run: work, demand: 1 s, fault: {mttf: 18 h, to: Error}}, next: Idle}
    errors:
      Error: {propagation: {to: Down, after: 4 s, affects: IStage12.push}}
    failures: {Down: {recovery: {to: Idle, after: 20 min}}}

nodes:
  Host1: {hosts: Stage1, mttf: 450 h, mttr: 11 min}
  Host2: {hosts: Stage2, mttf: 500 h, mttr: 12 min}
  Host3: {hosts: Stage3, mttf: 550 h, mttr: 13 min}
  Host4: {hosts: Stage4, mttf: 600 h, mttr: 14 min}
  Host5: {hosts: Stage5, mttf: 650 h, mttr: 15 min}
  Host6: {hosts: Stage6, mttf: 700 h, mttr: 16 min}
  Host7: {hosts: Stage7, mttf: 750 h, mttr: 17 min}
  Host8: {hosts: Stage8, mttf: 800 h, mttr: 18 min}
  Host9: {hosts: Stage9, mttf: 850 h, mttr: 19 min}
  Host10: {hosts: Stage10, mttf: 900 h, mttr: 20 min}
  Host11: {hosts: Stage11, mttf: 950 h, mttr: 21 min}
  Host12: {hosts: Stage12, mttf: 1000 h, mttr: 22 min}

paths:
  - {between: [Host1, Host2], delay: 50 ms}
  - {between: [Host2, Host3], delay: 50 ms}
  - {between: [Host3, Host4], delay: 50 ms}
  - {between: [Host4, Host5], delay: 50 ms}
  - {between: [Host5, Host6], delay: 50 ms}
  - {between: [Host6, Host7], delay: 50 ms}
  - {between: [Host7, Host8], delay: 50 ms}
  - {between: [Host8, Host9], delay: 50 ms}
  - {between: [Host9, Host10], delay: 50 ms}
  - {between: [Host10, Host11], delay: 50 ms}
  - {between: [Host11, Host12], delay: 50 ms}
