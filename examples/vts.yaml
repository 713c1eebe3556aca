# The vehicle tracking system, the same design as vts.uml.
cebam: 1
name: VTS

interfaces:
  ILocationUpdate: [newUpdate]

components:
  Vehicle Location Tracker:
    requires: ILocationUpdate
    states:
      Idle:
        transitions:
          - on: tick
            workload: {population: 1, think: 120 s}
            effect: {run: getGpsLocation, demand: 5 s}
            to: Send Update
          - {notice: ILocationUpdate.newUpdate, to: Update Rejected}
      Send Update: {do: ILocationUpdate.newUpdate, next: Idle}
    errors:
      Update Rejected:
        propagation: {to: Remote System Down, after: 10 s}
    failures:
      Remote System Down:

  Tracking Data Service:
    provides: ILocationUpdate
    states:
      Idle:
        transitions: {on: ILocationUpdate.newUpdate, to: Log New Location}
      Log New Location:
        do: {run: logVehicleLocation, demand: 15 s}
        next: Update Operator Map
      Update Operator Map:
        do: {run: updateMap, demand: 40 s, fault: {mttf: 45 min, to: Update Map Error}}
        next: Idle
    errors:
      Update Map Error:
        propagation: {to: Unable To Update, after: 10 s, affects: ILocationUpdate.newUpdate}
    failures:
      Unable To Update:

nodes:
  Vehicle: {hosts: Vehicle Location Tracker}
  Server: {hosts: Tracking Data Service}

paths:
  - {between: [Vehicle, Server], delay: 2 s, loss: 1/(550 s)}
