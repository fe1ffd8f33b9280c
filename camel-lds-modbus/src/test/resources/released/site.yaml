# Every key of a site file in format 1. Never change it: users' files do not change either.
tags: {building: DC1, floor: 007}
lines:
  hall-b:
    port: "{{hall.port}}"
    protocol: modbus
    baudRate: 9600
    dataBits: 8
    parity: none
    stopBits: 1
    echo: auto
    requestGap: 5ms
    connectDelay: 0
    timeout: 1s
    retries: 2
    guardTime: 2s
    queueTimeout: 10s
    maxRegisters: 64
    shareWrites: false
    tags: {room: 机房 B}
    devices:
      under-floor: &detector
        device: lds2000
        address: 0x02
        delay: 1s
        tags: {room: "{{room:Server room B}}"}
        zones:
          cable1LeakDistance:
            - {name: Rack row 1, from: 0, to: 12}
            - {name: CRAC 2, from: 12, to: 30}
      ceiling:
        <<: *detector
        address: 3
        points: [cable1Leak, cable1Maintenance]
        alarms: {cable1Maintenance: false, cable1Leak: {text: The ceiling drips}}
      chiller:
        device: swp-led16
        address: 4
        protocol: modbus
        negatives: twos
        points: channel1-channel2
        alarms:
          too-warm: {point: channel1, above: 27, clearAt: 26, for: 0s}
      tank: {device: extends-built-in.yaml, address: 5}
