cebam: 1
method: component
states:
  Idle: {to: Work}
  Work: {to: Idle}
defects:
  overflow: {failure: {Work: 0.25}, recovery: {Idle: 0.5}}
