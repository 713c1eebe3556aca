cebam: 1
parameters: {idle: 1 min}
annotate:
  Oven:
    errors:
      Too Hot: {propagation: {to: Burnt, after: 10 s}}
    failures:
      Burnt:
  Oven::Heating::do: {demand: 30 s, fault: {mttf: 45 min, to: Too Hot}}
  Oven::Idle -> Heating: {after: $idle}
