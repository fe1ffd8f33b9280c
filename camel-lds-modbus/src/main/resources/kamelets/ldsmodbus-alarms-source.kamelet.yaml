apiVersion: camel.apache.org/v1
kind: Kamelet
metadata:
  name: ldsmodbus-alarms-source
  annotations:
    camel.apache.org/kamelet.support.level: Preview
    camel.apache.org/catalog.version: 0.1.0
    camel.apache.org/kamelet.icon: data:image/svg+xml;base64,PHN2ZyB4bWxucz0iaHR0cDovL3d3dy53My5vcmcvMjAwMC9zdmciIHZpZXdCb3g9IjAgMCAyNCAyNCI+PHBhdGggZmlsbD0iIzE1NjVjMCIgZD0iTTEyIDIgNiAxMmE3IDcgMCAxIDAgMTIgMHoiLz48L3N2Zz4=
    camel.apache.org/provider: The camel-lds-modbus project
    camel.apache.org/kamelet.group: LDS Modbus
    camel.apache.org/kamelet.namespace: IoT
  labels:
    camel.apache.org/kamelet.type: source
spec:
  definition:
    title: LDS Modbus Alarms Source
    description: Watches a site or a device, and gives an event as JSON when an alarm is raised or cleared.
    type: object
    required: [port]
    properties:
      port:
        title: Port
        description: A serial port, rtu-tcp://host:4001, tcp://host:502, tls://host:802 or sim:demo. Or a whole site, as site:file:site.yaml or site:demo.
        type: string
        example: site:file:site.yaml
      device:
        title: Device
        description: A built-in device, or a file or classpath location of a profile. Required, except for a site.
        type: string
        example: lds2000
      address:
        title: Address
        description: One address on the bus, or a list such as 1,3,10-16. By default 1. Not for a site.
        type: string
      names:
        title: Names
        description: For a site, the devices or lines to use, separated by commas. By default all.
        type: string
      remind:
        title: Remind
        description: How often to send a reminder of an alarm that is still raised. By default never.
        type: string
        example: 15m
      clearAfter:
        title: Clear After
        description: How long a condition must be gone before its alarm is cleared.
        type: string
        example: 30s
      stateFile:
        title: State File
        description: The path of a file that keeps open alarms and waiting events across any restart.
        type: string
        example: /var/lib/leaks/alarms.state
      stateRepository:
        title: State Repository
        description: In place of stateFile, a bean that keeps open alarms.
        type: string
        example: "#bean:alarmState"
      delay:
        title: Delay
        description: Milliseconds between polls.
        type: integer
        default: 500
      initialDelay:
        title: Initial Delay
        description: Milliseconds before the first poll.
        type: integer
        default: 1000
      sniff:
        title: Sniff
        description: Whether to send nothing, and make readings of what another master asks.
        type: boolean
      staleAfter:
        title: Stale After
        description: With sniff, how long a point may go unasked, or the other master be silent.
        type: string
      passive:
        title: Passive
        description: Whether to listen only, to an lc-rs in continuous mode.
        type: boolean
        default: false
      baudRate:
        title: Baud Rate
        description: The speed of the line, if not the component's.
        type: integer
      parity:
        title: Parity
        description: The parity of the line, if not the component's.
        type: string
        enum: [none, odd, even]
      dataBits:
        title: Data Bits
        description: The number of data bits, 8, or 7 for Modbus ASCII, if not the component's.
        type: integer
      sslContextParameters:
        title: SSL Context Parameters
        description: For a tls:// port, the bean that has our certificate and those that we trust.
        type: string
        example: "#bean:gatewayTls"
      stopBits:
        title: Stop Bits
        description: The number of stop bits, 1 or 2, if not the component's.
        type: integer
      replyTimeout:
        title: Reply Timeout
        description: How long to wait for a reply. This is the endpoint's option timeout, a name that Camel keeps for itself on a Kamelet.
        type: string
        example: 500ms
      retries:
        title: Retries
        description: How often a request is sent again after silence or a damaged reply.
        type: integer
      requestGap:
        title: Request Gap
        description: The silence before each request.
        type: string
        example: 5ms
      guardTime:
        title: Guard Time
        description: How long after a timeout a reply may still come.
        type: string
        example: 3s
      connectDelay:
        title: Connect Delay
        description: How long to wait after opening the line, for a gateway that is deaf at first.
        type: string
        example: 1s
      maxRegisters:
        title: Maximum Registers
        description: The most registers in one request, for a gateway with a small buffer.
        type: integer
      echo:
        title: Echo
        description: Whether the adapter hears its own requests. With auto, the first read finds out.
        type: string
        enum: [auto, "true", "false"]
      share:
        title: Share
        description: Serves the line to Modbus TCP clients on this address and port while it is in use. There is no authentication.
        type: string
        example: "127.0.0.1:5020"
      shareWrites:
        title: Share Writes
        description: Whether the clients of share may write.
        type: boolean
      rs485:
        title: RS-485 Mode
        description: Switches the kernel's RS-485 mode on or off. Unset leaves it as it is.
        type: boolean
      protocol:
        title: Protocol
        description: Modbus RTU or TCP, as the port says; Modbus ASCII; or for swp-led16 the maker's own protocol.
        type: string
        enum: [modbus, modbus-ascii, swp]
        default: modbus
      negatives:
        title: Negatives
        description: For swp-led16, how it writes a number below zero.
        type: string
        enum: [auto, twos, ones, sign-magnitude]
        default: auto
  dataTypes:
    out:
      default: json
      types:
        json:
          mediaType: application/json
  dependencies:
    - camel:core
    - camel:kamelet
    - mvn:io.github.ldsmodbus:camel-lds-modbus:0.1.0
  template:
    from:
      uri: "ldsmodbus:{{port}}"
      parameters:
        emit: alarms
        device: "{{?device}}"
        address: "{{?address}}"
        name: "{{?names}}"
        remind: "{{?remind}}"
        clearAfter: "{{?clearAfter}}"
        stateFile: "{{?stateFile}}"
        stateRepository: "{{?stateRepository}}"
        delay: "{{delay}}"
        initialDelay: "{{initialDelay}}"
        passive: "{{passive}}"
        sniff: "{{?sniff}}"
        staleAfter: "{{?staleAfter}}"
        baudRate: "{{?baudRate}}"
        parity: "{{?parity}}"
        dataBits: "{{?dataBits}}"
        sslContextParameters: "{{?sslContextParameters}}"
        stopBits: "{{?stopBits}}"
        timeout: "{{?replyTimeout}}"
        retries: "{{?retries}}"
        requestGap: "{{?requestGap}}"
        guardTime: "{{?guardTime}}"
        connectDelay: "{{?connectDelay}}"
        maxRegisters: "{{?maxRegisters}}"
        echo: "{{?echo}}"
        share: "{{?share}}"
        shareWrites: "{{?shareWrites}}"
        rs485: "{{?rs485}}"
        protocol: "{{protocol}}"
        negatives: "{{negatives}}"
      steps:
        - convertBodyTo:
            type: java.lang.String
        - setHeader:
            name: Content-Type
            constant: application/json
        - to: kamelet:sink
