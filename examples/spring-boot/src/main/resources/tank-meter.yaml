name: tank-meter
points:
  level:       {table: holding, register: 4, type: float32, order: CDAB, unit: m}
  temperature: {table: input, register: 0x26, type: int16, scale: 0.1, unit: °C}
