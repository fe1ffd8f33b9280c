apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: ldsmodbus-sink
  labels:
    camel.apache.org/kamelet.type: sink
spec:
  definition:
    title: LDS Modbus Sink
    description: Writes a JSON object of point to value to a Modbus RTU instrument, and reads it back.
    type: object
    required: [port, device]
    properties:
      port:
        title: Port
        description: A serial port, rtu-tcp://host:4001, tcp://host:502 or sim:demo.
        type: string
      device:
        title: Device
        description: A built-in device such as lqt3051wl, or a file or classpath location of a profile.
        type: string
      address:
        title: Address
        description: The address on the bus. From a list, the header CamelLdsModbusTargetAddress picks one.
        type: string
        default: "1"
      points:
        title: Points
        description: The points that may be written. With just one, the body may be its bare value.
        type: string
      baudRate:
        title: Baud rate
        description: The speed of the line, if not the component's.
        type: integer
      parity:
        title: Parity
        description: The parity of the line, if not the component's.
        type: string
        enum: [none, odd, even]
  dependencies:
    - mvn:io.github.ldsmodbus:camel-lds-modbus:0.1.0
  template:
    from:
      uri: kamelet:source
      steps:
        - to:
            uri: "ldsmodbus:{{port}}"
            parameters:
              device: "{{device}}"
              address: "{{address}}"
              points: "{{?points}}"
              baudRate: "{{?baudRate}}"
              parity: "{{?parity}}"
