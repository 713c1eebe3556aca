# MIDAS, the sensor network in chapter 3 of Leslie Cheung's dissertation (USC, 2011). The two state machines are
# inferred: they give the published reliability and time of SensorGW, but others would too.
#
#   cebam predict midas.yaml
#   cebam sweep midas.yaml --vary sensors=1..4/1 --only unreliability,time
cebam: 1
method: sharp
name: MIDAS
parameters: {gateways: 3, sensors: 2, sensorFailure: 0.05, guiFailure: 0.01}
system: System
events: {reading: 0.2, ack: 1}
components:
  Sensor:
    initial: Idle
    transitions:
      - {from: Idle, send: reading, to: Waiting}
      - {from: Waiting, receive: ack, to: Idle}
    failures:
      - {in: Waiting, rate: $sensorFailure, recovery: 0.8}
  Gateway:
    initial: Idle
    transitions:
      - {from: Idle, receive: reading, to: Serving}
      - {from: Serving, send: ack, to: Idle}
scenarios:
  System:
    parallel:
      of: {SensorMeasurement: $gateways, ControlAC: 1}
  SensorMeasurement:
    sequence:
      start: Sensors_PAR
      next:
        Sensors_PAR: {GWHub: 1}
        GWHub: {GWACK_PAR: 1}
        GWACK_PAR: {end: 1}
  Sensors_PAR:
    parallel:
      of: {SensorGW: $sensors}
  SensorGW:
    messages:
      # A think time of 4 s gives the published wait of 0.2 s for two sensors.
      - {event: reading, from: Sensor, to: Gateway, contention: {callers: $sensors, think: 4 s, service: 1 s}}
      - {event: ack, from: Gateway, to: Sensor}
  GWHub: {reliability: 1, time: 15 s}
  GWACK_PAR:
    parallel:
      of: {GWACK: $sensors}
  GWACK: {reliability: 1, time: 2 s}
  ControlAC:
    sequence:
      start: GUI_LOOP
      next:
        GUI_LOOP: {ChangeACTemp: 0.3, end: 0.7}
        ChangeACTemp: {end: 1}
  GUI_LOOP:
    sequence:
      start: GUIRequest
      next:
        GUIRequest: {GUIRequest: 0.02, end: 0.98}
  GUIRequest:
    chain:
      start: Idle
      rates:
        Idle: {Asking: 0.005}
        Asking: {end: 1, Failed: $guiFailure}
        Failed: {Asking: 0.4}
      failed: [Failed]
  ChangeACTemp: {reliability: 1, time: 0.5 s}
