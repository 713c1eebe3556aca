# The cash machine of Cortellessa and Grassi, technical report TRCS 007/2006, Table 1. C4 is the account manager.
#
#   cebam predict atm.yaml
#   cebam sweep atm.yaml --vary ep=0..1/0.1
cebam: 1
method: propagation
name: ATM

parameters:
  ep: 1 # no component masks errors

start: {C1: 1}

components:
  C1: {failure: 0.018, propagation: $ep, next: {C2: 0.999, end: 0.001}}
  C2: {failure: 0.035, propagation: $ep, next: {C3: 0.227, C4: 0.669, C6: 0.104}}
  C3: {failure: 0, propagation: $ep, next: {C1: 0.048, C4: 0.951, end: 0.001}}
  C4: {failure: 0.004, propagation: $ep, next: {C2: 0.4239, C5: 0.1, C7: 0.4149, end: 0.0612}}
  C5: {failure: 0.01, propagation: $ep, next: {C4: 1}}
  C6: {failure: 0, propagation: $ep, next: {C4: 1}}
  C7: {failure: 0, propagation: $ep, next: {C4: 0.01, C8: 0.99}}
  C8: {failure: 0.1001, propagation: $ep, next: {C4: 1}}

whatIf:
  all mask a tenth:
    all: {propagation: 0.9}
  C4 fails twice as often:
    components: {C4: {failure: 0.008}}
  C4 fails twice as often but masks:
    components: {C4: {failure: 0.008, propagation: 0.9}}
  C2 masks a tenth:
    components: {C2: {propagation: 0.9}}
  C6 masks a tenth:
    components: {C6: {propagation: 0.9}}
  C8 fails a fifth less:
    components: {C8: {failure: 0.0801}}
  C5 fails a fifth less:
    components: {C5: {failure: 0.008}}
