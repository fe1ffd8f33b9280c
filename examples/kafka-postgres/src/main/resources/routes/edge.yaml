# From the devices to Kafka, by way of an outbox on disk.

- beans:
    - name: outbox
      type: io.github.ldsmodbus.examples.kafkapostgres.Outbox
      constructors:
        0: "{{outbox.directory}}"
        1: "{{node.name}}"
        2: "{{outbox.megabytes}}"
    - name: brokerClock
      type: io.github.ldsmodbus.examples.kafkapostgres.BrokerClock
    - name: kafkaOutage
      type: io.github.ldsmodbus.examples.kafkapostgres.OutageLog
      constructors:
        0: "Kafka at {{kafka.brokers}} takes no readings. They wait in {{outbox.directory}}."

# An event that the outbox cannot take is sent again by the component. The outbox logs why.
- routeConfiguration:
    id: alarms
    onException:
      - onException:
          exception: [java.io.IOException]
          redeliveryPolicy: {logExhausted: false}

# A site. The two routes share their polls. The class Setup sets the properties edge.*.
- route:
    id: poll-site
    precondition: "{{edge.site}}"
    from:
      uri: "ldsmodbus:site:{{edge.location}}?delay={{modbus.delay}}&emitOffline=true"
      steps:
        - to: direct:spool

- route:
    id: alarms-site
    precondition: "{{edge.site}}"
    routeConfigurationId: alarms
    from:
      uri: "ldsmodbus:site:{{edge.location}}?delay={{modbus.delay}}&emit=alarms&stateFile=#property:edge.state.site"
      steps:
        - to: direct:spool-event

# With modbus.port, two detectors on that line.
- route:
    id: poll-js-dw
    precondition: "{{edge.line}}"
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=js-dw&address=1&delay={{modbus.delay}}&emitOffline=true"
      steps:
        - to: direct:spool

- route:
    id: alarms-js-dw
    precondition: "{{edge.line}}"
    routeConfigurationId: alarms
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=js-dw&address=1&delay={{modbus.delay}}&emit=alarms&stateFile=#property:edge.state.js-dw"
      steps:
        - to: direct:spool-event

- route:
    id: poll-lds2000
    precondition: "{{edge.line}}"
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=lds2000&address=2&delay={{modbus.delay}}&emitOffline=true"
      steps:
        - to: direct:spool

- route:
    id: alarms-lds2000
    precondition: "{{edge.line}}"
    routeConfigurationId: alarms
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=lds2000&address=2&delay={{modbus.delay}}&emit=alarms&stateFile=#property:edge.state.lds2000"
      steps:
        - to: direct:spool-event

- route:
    id: spool
    # These two are the first to start and the last to stop.
    startupOrder: 1
    from:
      uri: direct:spool
      steps:
        - bean: {ref: outbox, method: addReading}

- route:
    id: spool-event
    routeConfigurationId: alarms
    startupOrder: 2
    from:
      uri: direct:spool-event
      steps:
        - bean: {ref: outbox, method: addEvent}
        - log: {loggingLevel: WARN, message: "ALARM ${body[event]} ${body[id]}: ${body[text]}"}

- routeConfiguration:
    id: drain
    onException:
      # No number of attempts would deliver these.
      - onException:
          exception:
            - io.github.ldsmodbus.examples.kafkapostgres.Outbox$DamagedFileException
            - org.apache.kafka.common.errors.RecordTooLargeException
            - org.apache.kafka.common.errors.RecordBatchTooLargeException
          handled: {constant: "true"}
          steps:
            - log:
                loggingLevel: ERROR
                message: "Cannot send ${file:name}, so it goes to {{outbox.directory}}/rejected: ${exception.message}"
            - bean: {ref: outbox, method: reject}
      # The oldest file is tried until it goes, so no later one overtakes it.
      - onException:
          exception: [java.lang.Exception]
          onExceptionOccurredRef: kafkaOutage
          onRedeliveryRef: brokerClock
          redeliveryPolicy:
            maximumRedeliveries: -1
            redeliveryDelay: 1000
            allowRedeliveryWhileStopping: false
            logExhausted: false

- route:
    id: drain
    routeConfigurationId: drain
    from:
      uri: "file:{{outbox.directory}}"
      parameters:
        includeExt: json
        preSort: true
        maxMessagesPerPoll: 500
        greedy: true
        delay: 100
        initialDelay: 0
        synchronous: true
        # Only once the broker has acknowledged it.
        delete: true
      steps:
        - bean: {ref: outbox, method: load}
        - process: {ref: brokerClock}
        - to:
            uri: "kafka:{{kafka.topic}}"
            parameters:
              brokers: "{{kafka.brokers}}"
              requestRequiredAcks: all
              valueSerializer: org.apache.kafka.common.serialization.ByteArraySerializer
              synchronous: true
              # Polling starts even when the brokers' names do not resolve.
              lazyStartProducer: true
        - bean: {ref: outbox, method: sent}
        - filter:
            simple: "${header.CamelRedelivered} == true"
            steps:
              - log: "Kafka takes readings again"
