# The controller of the SCRover robot, with the figures of Cheung's dissertation (2011), equation 5.4.
cebam: 1
method: component
name: SCRover Controller

parameters: {f1: 0.05, r1: 0.2, f2: 0.04, r2: 0.8, idle: 0.02, left: 0.08, right: 0.01}

states:
  Idle: {to: Estimating Sensor Data}
  Estimating Sensor Data:
    next:
      Idle: $idle
      Turning Left: $left
      Turning Right: $right
      Going Straight: 1 - ($idle + $left + $right)
  Turning Left: {to: Going Straight}
  Turning Right: {to: Going Straight}
  Going Straight: {to: Updating Database}
  Updating Database: {to: Estimating Sensor Data}

defects:
  d1: {failure: {Estimating Sensor Data: $f1}, recovery: {Idle: $r1}}
  d2: {failure: {Turning Left: $f2}, recovery: {Idle: $r2}}
