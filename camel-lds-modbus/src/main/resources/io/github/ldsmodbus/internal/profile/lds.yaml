name: lds
description: "LDS leak controller, any other model: one cable, no leak distance"
quirks: lds
points:
  alarm:             {table: input, register: 0x02, type: bool, mask: 0x0F00, description: "Any leak, break, maintenance or fault bit"}
  cable1Break:       {table: input, register: 0x02, bit: 8}
  cable1Leak:        {table: input, register: 0x02, bit: 9}
  cable1Maintenance: {table: input, register: 0x02, bit: 10}
  cable1Fault:       {table: input, register: 0x02, bit: 11}
  cable1Length:      {table: input, register: 0x26, scale: 0.1, unit: m, slow: true}
  busAddress:        {table: holding, register: 0x10, min: 1, max: 247, writeOnly: true, commissioning: true}
alarms:
  cable1Leak:        {point: cable1Leak, kind: leak, unknownWhile: [cable1Break, cable1Fault], text: Leak on cable 1}
  cable1Break:       {point: cable1Break, kind: fault, text: Break in cable 1}
  cable1Maintenance: {point: cable1Maintenance, kind: service, text: Cable 1 needs maintenance}
  cable1Fault:       {point: cable1Fault, kind: fault, text: Fault on cable 1}
