# The keys that format 2 of a profile added. Never change it: users' files do not change either.
name: format-2
maxAddress: 250
defaults: {table: holding}
blocks:
  - {table: holding, from: 20, to: 22}
points:
  uint48:     {register: 0, type: uint48}
  int48:      {register: 4, type: int48, order: CDAB}
  sign:       {register: 5, type: signMagnitude16}
  half:       {register: 8, type: float16}
  mod10k:     {table: input, register: 19, type: mod10k, length: 2}
  quadrants:  {register: 10, type: powerFactor4Q}
  spelt:      {register: 4, type: INT16S}
  word:       {register: 0, type: dword}
  letters:    {register: 16, type: string, length: 1, charsPerRegister: 1, order: BADC}
  digits:     {register: 0, type: bcd, bits: 8-15}
  powerOfTen: {register: 3, type: int16, default: false}
  ratio:      {register: 20, default: false}
  power:      {register: 0, exponent: powerOfTen, unit: W}
  current:    {register: 0, scale: 0.01, factor: [ratio, powerOfTen], unit: A}
  state:      {register: 1, values: [stopped, running], otherwise: fault}
  plausible:  {register: 20, valid: [0, 200]}
  absurd:     {register: 0, valid: [0, 200]}
  t{n}:       {table: input, register: 0, count: 2, stride: 2, scale: 0.1, unless: "fault{n}", description: "Probe {n}"}
  fault{n}:   {table: input, register: 1, count: 2, stride: 2, bit: 0}
  first:      {register: 20, writable: true}
  between:    {register: 21, writable: true}
  last:       {register: 22, writable: true}
  speed:      {register: 23, scale: 0.3, writable: true, round: true}
alarms:
  probe:    {point: fault2, location: t1, text: A probe has failed}
  too-high: {point: plausible, above: 100, clearAt: 90, for: 0s}
  too-low:  {point: spelt, below: 0}
  faulty:   {point: state, is: [fault]}
  halted:   {point: state, isNot: running}
