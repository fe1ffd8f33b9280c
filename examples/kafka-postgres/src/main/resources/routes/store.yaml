# From Kafka to PostgreSQL. The tables and the function store_record are in schema.sql.

- beans:
    - name: database
      type: com.zaxxer.hikari.HikariDataSource
      properties:
        jdbcUrl: "{{database.url}}"
        username: "{{database.user}}"
        password: "{{database.password}}"
        maximumPoolSize: 1
        connectionTimeout: 2000
        validationTimeout: 1000
        # In seconds. Without it, an insert waits for ever on a network that has gone silent.
        dataSourceProperties[socketTimeout]: "30"
    - name: databaseOutage
      type: io.github.ldsmodbus.examples.kafkapostgres.OutageLog
      constructors:
        0: "PostgreSQL takes no readings. They wait in Kafka. Is it up, and has schema.sql been run on it?"

- routeConfiguration:
    id: store
    onException:
      # store_record deals with a bad record itself, so a failure here is the database's, and worth waiting out.
      - onException:
          exception: [java.lang.Exception]
          onExceptionOccurredRef: databaseOutage
          redeliveryPolicy:
            maximumRedeliveries: -1
            redeliveryDelay: 1000
            allowRedeliveryWhileStopping: false
            logExhausted: false

- route:
    id: store
    routeConfigurationId: store
    from:
      uri: "kafka:{{kafka.topic}}"
      parameters:
        brokers: "{{kafka.brokers}}"
        groupId: "{{kafka.group}}"
        autoOffsetReset: earliest
        valueDeserializer: org.apache.kafka.common.serialization.ByteArrayDeserializer
        # With these four, Camel commits after each batch, and only as far as this route has succeeded.
        autoCommitEnable: false
        allowManualCommit: true
        kafkaManualCommitFactory: "#class:org.apache.camel.component.kafka.consumer.DefaultKafkaManualCommitFactory"
        breakOnFirstError: true
        # The default skips a record when a poll or a commit fails.
        pollOnError: RECONNECT
        # Or the application would not start while the brokers' names do not resolve.
        preValidateHostAndPort: false
      steps:
        - to:
            uri: >-
              sql:SELECT store_record(:#${header[kafka.TOPIC]}, :#${header[kafka.PARTITION]},
              :#${header[kafka.OFFSET]}, :#${body})
            parameters:
              dataSource: "#database"
              outputType: SelectOne
              outputHeader: outcome
        - choice:
            when:
              - simple: "${header.outcome} startsWith 'Rejected'"
                steps:
                  - log: {loggingLevel: ERROR, message: "${header.outcome}"}
            otherwise:
              steps:
                - log: "${header.outcome}"
