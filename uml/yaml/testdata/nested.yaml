cebam: 1
name: Nested
components:
  Robot:
    states:
      Split: {kind: fork, next: Arm, transitions: Leg}
      Busy:
        regions:
          Upper:
            noInitial: true
            states: {Arm: {next: Both}}
          Lower:
            states: {Leg: {next: Both}, Last: {kind: deepHistory}}
      Both: {kind: join, next: Start}
      Check:
        submachine: Test
        points: {Start: {refers: In}}
machines:
  Test:
    states: {Probe: {next: End}, End: {kind: final}}
    points: {In: {kind: entryPoint, next: Probe}}
