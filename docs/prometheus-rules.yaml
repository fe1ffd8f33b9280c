# Prometheus alert rules for camel-lds-modbus. monitoring.md explains them and the meters.
# Keep them in one group and in this order, since each may use those above it.
groups:
  - name: ldsmodbus
    rules:
      # Two applications that poll the same name, port and address side by side have a device each, as in two buildings.
      # Neither can stand in for the other. The offset lets the two overlap during a failover.
      - record: ldsmodbus:namesakes
        expr: count by (job, name, port, address) (ldsmodbus_device_up and ldsmodbus_device_up offset 3m) > 1

      # A stopped route or application leaves no series. These are the devices that no other application has taken over.
      - record: ldsmodbus:device_lost
        expr: |
          last_over_time(ldsmodbus_device_up[1d])
          unless ldsmodbus_device_up
          unless on (job, name, port, address)
            (ldsmodbus_device_up unless on (job, name, port, address) last_over_time(ldsmodbus:namesakes[1d]))

      # When each open alarm was last seen. It is remembered for a day, or until its application, or one that has taken
      # over, gives a value again. ">= 0" leaves out NaN.
      - record: ldsmodbus:alarm_seen
        expr: |
          timestamp(ldsmodbus_device_alarm{alarm!~"offline|unreadable"} == 1)
          or ldsmodbus:alarm_seen > time() - 86400
            unless ignoring (kind, severity) ldsmodbus_device_alarm >= 0
            unless on (job, name, port, address, alarm)
              (ldsmodbus_device_alarm >= 0 unless on (job, name, port, address) last_over_time(ldsmodbus:namesakes[1d]))

      # A leak, a broken cable or a limit. The alarm's own hold time has passed already.
      - alert: LdsModbusAlarm
        expr: ldsmodbus:alarm_seen
        labels:
          severity: '{{ or $labels.severity "critical" }}'
        annotations:
          summary: '{{ $labels.alarm }} on {{ or $labels.name (print $labels.port "/" $labels.address) }}'
          # The site's tags, as in "building: DC1, room: B": the labels that the info series has and the alert has not.
          # They are looked up here, since a join would end the alert and begin another whenever they came or went.
          description: &tags >-
            {{ $info := printf `{__name__=~"ldsmodbus_(device|line)_info", job=%q, instance=%q, name=%q, port=%q, address=%q}`
              $labels.job $labels.instance $labels.name $labels.port $labels.address -}}
            {{ with printf "%s or on () last_over_time(%s[1d])" $info $info | query -}}
            {{ $comma := "" -}}
            {{ range $key, $value := (first .).Labels -}}
            {{ if not (or (eq $key "__name__") (index $labels $key)) }}{{ $comma }}{{ $key }}: {{ $value }}{{ $comma = ", " }}{{ end -}}
            {{ end -}}
            {{ end }}

      # A route is stuck or keeps failing, and a leak may be among what it has not taken. It outlasts a failed scrape.
      - alert: LdsModbusEventsWaiting
        expr: last_over_time(ldsmodbus_route_events_age_seconds[5m]) > 60
        labels:
          severity: critical
        annotations:
          summary: 'An event has waited {{ humanizeDuration $value }} for route {{ $labels.route }}'

      # The next three add up the bad seconds of the last five minutes. With "for", one good scrape would start the wait again.
      - alert: LdsModbusLineDown
        expr: 10 * count_over_time((ldsmodbus_line_alarm{alarm="lineDown"} == 1)[5m:10s]) > 60
        labels:
          severity: '{{ or $labels.severity "error" }}'
        annotations:
          summary: 'Line {{ or $labels.name $labels.port }} is down'
          description: *tags

      # Its own ALERTS keep it firing when its devices have been forgotten.
      - alert: LdsModbusApplicationDown
        expr: |
          10 * count_over_time((up == 0)[5m:10s]) > 60
          and on (job, instance) (ldsmodbus:device_lost or last_over_time(ALERTS{alertname="LdsModbusApplicationDown"}[1d]))
        labels:
          severity: error
        annotations:
          summary: 'Application {{ $labels.instance }} does not answer'

      # A leak would go unseen. "!= 1" also holds for NaN, which is what a hung route leaves.
      # The severity is that of the device's own alarm, or error if it has none.
      - alert: LdsModbusNotWatched
        expr: |
          10 * count_over_time(
            group without (alarm, kind) (label_replace(
              ldsmodbus_device_alarm{alarm="unreadable"} == 1
              or ldsmodbus_device_alarm{alarm="offline"} and ignoring (alarm, kind, severity) ldsmodbus_device_up != 1
              or ignoring (alarm, kind, severity) (ldsmodbus_device_up != 1 or ldsmodbus:device_lost),
              "severity", "error", "severity", ""
            ))[5m:10s]
          ) > 120
          unless on (job, instance, port) ALERTS{alertname="LdsModbusLineDown"}
          unless on (job, instance) ALERTS{alertname="LdsModbusApplicationDown"}
        annotations:
          summary: '{{ or $labels.name (print $labels.port "/" $labels.address) }} is not watched'
          description: *tags

      - alert: LdsModbusNotWatched
        expr: absent(ldsmodbus_device_up)
        for: 2m
        labels:
          severity: error
        annotations:
          summary: No device is watched
