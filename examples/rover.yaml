# A design whose branches have no probabilities yet: cebam estimate profile learns them from events.csv.
# That log is generated, with 0.2 for Turning, 0.7 for Driving and 0.1 for Idle.
cebam: 1
name: Rover

components:
  Controller:
    states:
      Idle:
        transitions: {on: start, workload: {population: 1, think: 10 min}, to: Sensing}
      Sensing:
        do: {run: readSensors, demand: 1 s}
        next: Way
      Way:
        kind: choice
        transitions:
          - {guard: obstacle, to: Turning}
          - {guard: clear, to: Driving}
          - {guard: arrived, to: Idle}
      Turning:
        do: {run: turn, demand: 5 s, fault: {mttf: 2 h, to: Wheel Stuck}}
        next: Driving
      Driving:
        do: {run: drive, demand: 20 s}
        next: Sensing
    errors:
      Wheel Stuck:
        propagation: {to: Stranded, after: 10 s}
    failures:
      Stranded:
