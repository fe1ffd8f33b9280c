# An lc-rs can be polled, listened to and sniffed. This gives it a state and an alarm, in the register that it streams.
extends: lc-rs
points:
  wet: {table: holding, register: 0, bit: 15}
alarms:
  wet: {point: wet}
