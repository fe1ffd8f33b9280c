name: lc-rs
description: LC-RS distance sensor
quirks: lc-rs
maxRegisters: 8
points:
  distance:   {table: holding, register: 0x00, description: "A count of the model's resolution"}
  firmware:   {table: holding, register: 0x06, type: custom, length: 2, default: false}
  baudRate:
    table: holding
    register: 0x83
    type: uint32
    values: {2400: 2400, 4800: 4800, 9600: 9600, 19200: 19200, 38400: 38400, 115200: 115200}
    commissioning: true
    default: false
  busAddress: {table: holding, register: 0x85, min: 1, max: 247, commissioning: true, default: false}
  parity:     {table: holding, register: 0x86, values: [none, odd, even], commissioning: true, default: false}
  mode:       {table: holding, register: 0x87, values: [continuous, poll], commissioning: true, default: false}
