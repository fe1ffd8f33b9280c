name: js-dw
description: JS-DW locating leak transmitter
quirks: js-dw
maxAddress: 255
defaults: {table: holding}
points:
  leakDistance:      {table: input, register: 0, scale: 0.01, unit: m, valid: [0, 200]}
  # The manual's range ends at 100 °C, which is 212 °F.
  temperature:       {table: input, register: 1, type: int16, scale: 0.1, unit: "°{temperatureUnit}", valid: [-40, 212]}
  temperatureUnit:   {register: 3, values: [C, F], slow: true}
  alarm:             {register: 34, type: bool, description: "The relay, which a leak and a broken cable both trip"}
  busAddress:        {register: 0, min: 1, max: 255, commissioning: true, default: false}
  baudRate:          {register: 1, values: [1200, 2400, 4800, 9600, 19200, 38400, 57600], commissioning: true, default: false}
  parity:            {register: 2, values: [none, odd, even], commissioning: true, default: false}
  leakDistanceFloat: {register: 22, type: float32, unit: m, valid: [0, 200], default: false}
  temperatureFloat:  {register: 24, type: float32, unit: "°{temperatureUnit}", valid: [-40, 212], default: false}
  temperatureOffset: {register: 28, type: float32, unit: "°{temperatureUnit}", default: false}
  display:           {register: 32, type: bool, default: false}
  buzzer:            {register: 33, type: bool, default: false}
  breakAlarmDelay:   {register: 35, unit: s, default: false}
  leakAlarmDelay:    {register: 36, unit: s, default: false}
  relayMode:         {register: 37, values: [closed-when-normal, closed-on-alarm], default: false}
alarms:
  alarm: {point: alarm, kind: leak, location: leakDistance, text: Leak or broken cable}
