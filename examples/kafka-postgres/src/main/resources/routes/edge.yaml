# From the line to Kafka, by way of an outbox on disk.

- beans:
    - name: outbox
      type: io.github.ldsmodbus.examples.kafkapostgres.Outbox
      constructors:
        0: "{{outbox.directory}}"
        1: "{{node.name}}"
    - name: kafkaOutage
      type: io.github.ldsmodbus.examples.kafkapostgres.OutageLog
      constructors:
        0: "Kafka at {{kafka.brokers}} takes no readings. They wait in {{outbox.directory}}."

- route:
    id: poll-js-dw
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=js-dw&address=1&delay={{modbus.delay}}&emitOffline=true"
      steps:
        - to: direct:spool

- route:
    id: poll-lds2000
    from:
      uri: "ldsmodbus:{{modbus.port}}?device=lds2000&address=2&delay={{modbus.delay}}&emitOffline=true"
      steps:
        - to: direct:spool

- route:
    id: spool
    # The first to start and the last to stop.
    startupOrder: 1
    from:
      uri: direct:spool
      steps:
        - filter:
            simple: "${body[alarm]} == true"
            steps:
              - log: {loggingLevel: WARN, message: "ALARM ${body}"}
        - bean: {ref: outbox, method: wrap}
        # Written under another name and then renamed, so that nobody sees half a file.
        - to: "file:{{outbox.directory}}?tempFileName=${file:name}.tmp"
        - bean: {ref: outbox, method: sync}

- routeConfiguration:
    id: drain
    onException:
      # No number of attempts would deliver these.
      - onException:
          exception:
            - com.fasterxml.jackson.core.JsonProcessingException
            - org.apache.kafka.common.errors.RecordTooLargeException
          handled: {constant: "true"}
          steps:
            - log:
                loggingLevel: ERROR
                message: "Cannot send ${file:name}, so it goes to {{outbox.directory}}/rejected: ${exception.message}"
            - to: "file:{{outbox.directory}}/rejected"
      # The oldest file is tried until it goes, so no later one overtakes it.
      - onException:
          exception: [java.lang.Exception]
          onExceptionOccurredRef: kafkaOutage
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
        - convertBodyTo: {type: "byte[]"}
        - setHeader:
            name: kafka.KEY
            method: {ref: outbox, method: key}
        - to:
            uri: "kafka:{{kafka.topic}}"
            parameters:
              brokers: "{{kafka.brokers}}"
              requestRequiredAcks: all
              valueSerializer: org.apache.kafka.common.serialization.ByteArraySerializer
              synchronous: true
              # Polling starts even when the brokers' names do not resolve.
              lazyStartProducer: true
        - filter:
            simple: "${header.CamelRedelivered} == true"
            steps:
              - log: "Kafka takes readings again"
