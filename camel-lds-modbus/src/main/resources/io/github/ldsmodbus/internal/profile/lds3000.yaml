name: lds3000
description: "LDS3000 leak controller: one cable, with leak distance"
extends: lds
points:
  cable1LeakDistance: {table: input, register: 0x04, scale: 0.1, unit: m, when: cable1Leak}
alarms:
  cable1Leak: {location: cable1LeakDistance, cableLength: cable1Length}
