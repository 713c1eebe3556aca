cebam: 1
method: propagation
name: Gauge
parameters: {leak: 0.2}
start: {Sensor: 1}
components:
  Sensor: {failure: 0.1, next: {Filter: 1}}
  Filter: {failure: 0.01, propagation: $leak, next: {Sensor: 1/3, end: 2/3}}
whatIf:
  better sensor:
    components: {Sensor: {failure: 0.05}}
  all mask half:
    all: {propagation: 0.5}
