name: lds2000
description: "LDS2000 leak controller: two cables, with leak distance"
extends: lds3000
points:
  alarm:              {mask: 0x0F0F}
  cable2Break:        {table: input, register: 0x02, bit: 0}
  cable2Leak:         {table: input, register: 0x02, bit: 1}
  cable2Maintenance:  {table: input, register: 0x02, bit: 2}
  cable2Fault:        {table: input, register: 0x02, bit: 3}
  cable2Length:       {table: input, register: 0x34, scale: 0.1, unit: m, slow: true}
  cable2LeakDistance: {table: input, register: 0x06, scale: 0.1, unit: m, when: cable2Leak}
alarms:
  cable2Leak:        {point: cable2Leak, kind: leak, unknownWhile: [cable2Break, cable2Fault], location: cable2LeakDistance,
                      cableLength: cable2Length, text: Leak on cable 2}
  cable2Break:       {point: cable2Break, kind: fault, text: Break in cable 2}
  cable2Maintenance: {point: cable2Maintenance, kind: service, text: Cable 2 needs maintenance}
  cable2Fault:       {point: cable2Fault, kind: fault, text: Fault on cable 2}
