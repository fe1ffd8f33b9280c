name: relay-board
points:
  pump:   {reference: 00001, writable: true}
  valve:  {table: coil, register: 9, writable: true, function: 15}
  door:   {reference: 10004}
  window: {table: discrete, register: 4}
  level:  {reference: 300300, scale: 0.1, unit: m}
  limit:  {reference: 40010, writable: true, function: 16}
  span:   {table: holding, register: 10, type: uint32, writable: true, function: 6}
  speed:  {table: holding, register: 12, bits: 4-5, values: [stop, low, high], writable: true}
