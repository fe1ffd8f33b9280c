apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: ldsmodbus-source
  labels:
    camel.apache.org/kamelet.type: source
spec:
  definition:
    title: LDS Modbus Source
    description: Polls Modbus RTU instruments, and gives each reading as JSON.
    type: object
    required: [port, device]
    properties:
      port:
        title: Port
        description: A serial port, rtu-tcp://host:4001, tcp://host:502 or sim:demo.
        type: string
      device:
        title: Device
        description: A built-in device such as js-dw, or a file or classpath location of a profile.
        type: string
      address:
        title: Address
        description: One address on the bus, or a list such as 1,3,10-16.
        type: string
        default: "1"
      points:
        title: Points
        description: The points to read, if not the device's usual ones.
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
      delay:
        title: Delay
        description: Milliseconds between polls.
        type: integer
        default: 500
      emit:
        title: Emit
        description: Whether to send every reading, or only changes.
        type: string
        enum: [always, change]
        default: always
      emitOffline:
        title: Emit offline
        description: Whether a device that does not answer gives a reading with the status offline.
        type: boolean
        default: true
  dataTypes:
    out:
      default: json
      types:
        json:
          mediaType: application/json
  dependencies:
    - mvn:io.github.ldsmodbus:camel-lds-modbus:0.1.0
  template:
    from:
      uri: "ldsmodbus:{{port}}"
      parameters:
        device: "{{device}}"
        address: "{{address}}"
        points: "{{?points}}"
        baudRate: "{{?baudRate}}"
        parity: "{{?parity}}"
        delay: "{{delay}}"
        emit: "{{emit}}"
        emitOffline: "{{emitOffline}}"
      steps:
        - convertBodyTo: java.lang.String
        - setHeader:
            name: Content-Type
            constant: application/json
        - to: kamelet:sink
