# A user sets the air conditioning of MIDAS, the sensor network in chapter 3 of Leslie Cheung's dissertation (USC, 2011).
#
#   cebam predict midas-control-ac.yaml
cebam: 1
method: sharp
name: MIDAS ControlAC
parameters: {guiFailure: 0.01}
system: ControlAC
scenarios:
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
