# For promtool test rules. "1x9" is ten samples of 1, and "stale" is what a failed scrape or a removed meter leaves.
# A query of ALERTS over a range shows that an alert had no gap, or never fired.
rule_files: [../docs/prometheus-rules.yaml]
evaluation_interval: 1m
tests:
  - name: An alarm fires at once with its own severity, and ends at once
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{name="地板", port="COM1", address="2", alarm="cable1Leak", kind="leak", severity="critical"}', values: 0 1 0}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="3", alarm="cable1Maintenance", kind="service", severity="info"}', values: 0 1 0}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="4", alarm="offline", kind="connection", severity="error"}', values: 1 1 1}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="4", alarm="cable1Leak", kind="leak", severity="critical"}', values: NaN NaN NaN}
    alert_rule_test:
      - {eval_time: 0m, alertname: LdsModbusAlarm}
      - eval_time: 1m
        alertname: LdsModbusAlarm
        exp_alerts:
          - exp_labels: {severity: critical, kind: leak, name: 地板, port: COM1, address: "2", alarm: cable1Leak}
            exp_annotations: {summary: cable1Leak on 地板, description: ""}
          - exp_labels: {severity: info, kind: service, port: COM1, address: "3", alarm: cable1Maintenance}
            exp_annotations: {summary: cable1Maintenance on COM1/3, description: ""}
      - {eval_time: 2m, alertname: LdsModbusAlarm}

  - name: A leak outlasts a failed scrape and NaN, and does not come back once it is dry
    interval: 1m
    input_series:
      - {series: 'up{instance="a"}', values: 1 0 1x20 0 1}
      - {series: 'ldsmodbus_device_up{instance="a", port="COM1", address="2"}', values: 1 stale 1x20 stale 1}
      - {series: 'ldsmodbus_device_alarm{instance="a", port="COM1", address="2", alarm="cable1Leak", kind="leak", severity="critical"}',
         values: 1 stale 1 NaN NaN NaN NaN NaN NaN NaN 0x12 stale NaN}
    promql_expr_test:
      - eval_time: 9m
        expr: &minutes sum by (alertname, instance, severity) (count_over_time(ALERTS{alertstate="firing"}[3d]))
        exp_samples: &ten-minutes
          - {labels: '{alertname="LdsModbusAlarm", instance="a", severity="critical"}', value: 10}
      - {eval_time: 24m, expr: *minutes, exp_samples: *ten-minutes}

  - name: An alarm without a severity is critical, and is replaced when it gains one
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="2", alarm="warm"}', values: 1 stale}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="2", alarm="warm", kind="limit", severity="warning"}', values: _ NaN 1 0}
    promql_expr_test:
      - eval_time: 3m
        expr: sum by (severity) (count_over_time(ALERTS{alertname="LdsModbusAlarm"}[1h]))
        exp_samples:
          - {labels: '{severity="critical"}', value: 2}
          - {labels: '{severity="warning"}', value: 1}

  - name: A dead line is one alert, and none for its devices, also as it returns
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_line_alarm{port="COM1", alarm="lineDown", kind="connection", severity="critical"}', values: 1x9 0x9}
      - {series: 'ldsmodbus_device_up{port="COM1", address="2"}', values: 0x9 1x9}
    alert_rule_test:
      - {eval_time: 0m, alertname: LdsModbusLineDown}
      - eval_time: 1m
        alertname: LdsModbusLineDown
        exp_alerts:
          - exp_labels: {severity: critical, kind: connection, port: COM1, alarm: lineDown}
            exp_annotations: {summary: Line COM1 is down, description: ""}
    promql_expr_test:
      - eval_time: 19m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusLineDown", severity="critical"}', value: 13}

  - name: A gateway that is 25 s away and 25 s mute fires without a gap
    interval: 25s
    input_series:
      - {series: 'ldsmodbus_line_alarm{instance="steady", port="gw", alarm="lineDown", kind="connection", severity="error"}', values: 1x39}
      - {series: 'ldsmodbus_device_up{instance="steady", port="gw", address="2"}', values: 0x39}
      # An older version clears lineDown whenever the gateway accepts a connection.
      - {series: 'ldsmodbus_line_alarm{instance="flapping", port="gw", alarm="lineDown"}',
         values: 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0}
      - {series: 'ldsmodbus_device_up{instance="flapping", port="gw", address="2"}', values: 0x39}
      # Its scrapes may also all fall into the mute half.
      - {series: 'ldsmodbus_line_alarm{instance="unlucky", port="gw", alarm="lineDown"}', values: 0x39}
      - {series: 'ldsmodbus_device_up{instance="unlucky", port="gw", address="2"}', values: 0x39}
      - {series: 'ldsmodbus_device_alarm{instance="unlucky", port="gw", address="2", alarm="offline"}', values: 1x39}
    promql_expr_test:
      - eval_time: 16m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusLineDown", instance="steady", severity="error"}', value: 16}
          - {labels: '{alertname="LdsModbusLineDown", instance="flapping", severity="error"}', value: 15}
          - {labels: '{alertname="LdsModbusNotWatched", instance="unlucky", severity="error"}', value: 15}

  - name: A device that answers now and then fires without a gap, and one that misses now and then does not fire
    interval: 30s
    input_series:
      - {series: 'ldsmodbus_device_up{instance="seldom", port="COM1", address="1"}', values: 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0 0 1 0}
      - {series: 'ldsmodbus_device_up{instance="mostly", port="COM2", address="1"}', values: NaN 1x3 0 1x3 0 1x3 0 1x3 0 1x3}
    promql_expr_test:
      - eval_time: 12m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusNotWatched", instance="seldom", severity="error"}', value: 10}

  - name: A device that is silent, no longer polled or unreadable is not watched, with the severity of that alarm
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_up{port="COM1", address="1"}', values: 1 1 1}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="1", alarm="offline", kind="connection", severity="error"}', values: 0 0 0}
      - {series: 'ldsmodbus_device_up{port="COM1", address="2"}', values: 0 0 0}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="2", alarm="offline", kind="connection", severity="critical"}', values: 1 1 1}
      - {series: 'ldsmodbus_device_up{port="COM1", address="3", name="sump"}', values: NaN NaN NaN}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="3", name="sump", alarm="offline", kind="connection", severity="error"}', values: NaN NaN NaN}
      - {series: 'ldsmodbus_device_up{port="COM1", address="4"}', values: 1 1 1}
      - {series: 'ldsmodbus_device_alarm{port="COM1", address="4", alarm="unreadable", kind="connection", severity="warning"}', values: 1 1 1}
    alert_rule_test:
      - {eval_time: 1m, alertname: LdsModbusNotWatched}
      - eval_time: 2m
        alertname: LdsModbusNotWatched
        exp_alerts:
          - exp_labels: {severity: critical, port: COM1, address: "2"}
            exp_annotations: {summary: COM1/2 is not watched, description: ""}
          - exp_labels: {severity: error, port: COM1, address: "3", name: sump}
            exp_annotations: {summary: sump is not watched, description: ""}
          - exp_labels: {severity: warning, port: COM1, address: "4"}
            exp_annotations: {summary: COM1/4 is not watched, description: ""}

  - name: One of two applications dies in a leak. The leak fires for a day, and the application until it is back
    interval: 1m
    input_series:
      - {series: 'up{instance="a"}', values: 1x9 0x1499 1x9}
      - {series: 'ldsmodbus_device_up{instance="a", port="COM1", address="1"}', values: 1x9 stale _x1499 1x9}
      - {series: 'ldsmodbus_device_alarm{instance="a", port="COM1", address="1", alarm="leak", kind="leak", severity="critical"}', values: 1x9 stale}
      # The other building's detector has the same port and address, and is dry.
      - {series: 'up{instance="b"}', values: 1x1519}
      - {series: 'ldsmodbus_device_up{instance="b", port="COM1", address="1"}', values: 1x1519}
      - {series: 'ldsmodbus_device_alarm{instance="b", port="COM1", address="1", alarm="leak", kind="leak", severity="critical"}', values: 0x1519}
      - {series: 'up{instance="printer"}', values: 0x1519}
    alert_rule_test:
      - eval_time: 11m
        alertname: LdsModbusApplicationDown
        exp_alerts:
          - exp_labels: {severity: error, instance: a}
            exp_annotations: {summary: Application a does not answer}
    promql_expr_test:
      - eval_time: 1519m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusAlarm", instance="a", severity="critical"}', value: 1449}
          - {labels: '{alertname="LdsModbusApplicationDown", instance="a", severity="error"}', value: 1503}

  - name: One route stops while others go on, or an application leaves the list of targets
    interval: 1m
    input_series:
      - {series: 'up{instance="a"}', values: 1x60}
      - {series: 'ldsmodbus_device_up{instance="a", port="COM1", address="1"}', values: 1x60}
      - {series: 'ldsmodbus_device_up{instance="a", port="COM1", address="2"}', values: 1 stale}
      - {series: 'ldsmodbus_device_alarm{instance="a", port="COM1", address="2", alarm="leak", kind="leak", severity="critical"}', values: 1 stale}
      - {series: 'up{instance="b"}', values: 1 stale}
      - {series: 'ldsmodbus_device_up{instance="b", port="COM2", address="1"}', values: 1 stale}
    promql_expr_test:
      - eval_time: 60m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusAlarm", instance="a", severity="critical"}', value: 61}
          - {labels: '{alertname="LdsModbusNotWatched", instance="a", severity="error"}', value: 58}
          - {labels: '{alertname="LdsModbusNotWatched", instance="b", severity="error"}', value: 58}

  - name: A failover hands a leak over once the new leader has read it, and fires nothing else
    interval: 1m
    input_series:
      - {series: 'up{instance="a"}', values: 1x9 0x20}
      - {series: 'ldsmodbus_device_up{instance="a", port="gw", address="1"}', values: 1x9 stale}
      - {series: 'ldsmodbus_device_alarm{instance="a", port="gw", address="1", alarm="leak", kind="leak", severity="critical"}', values: 1x9 stale}
      # The two are scraped at different moments, so their series overlap.
      - {series: 'up{instance="b"}', values: 1x30}
      - {series: 'ldsmodbus_device_up{instance="b", port="gw", address="1"}', values: _x9 NaN 1x20}
      - {series: 'ldsmodbus_device_alarm{instance="b", port="gw", address="1", alarm="leak", kind="leak", severity="critical"}',
         values: _x9 NaN NaN NaN 1x4 0x13}
    promql_expr_test:
      - eval_time: 30m
        expr: *minutes
        exp_samples:
          - {labels: '{alertname="LdsModbusAlarm", instance="a", severity="critical"}', value: 12}
          - {labels: '{alertname="LdsModbusAlarm", instance="b", severity="critical"}', value: 5}

  - name: No device was ever seen
    interval: 1m
    input_series:
      - {series: 'up{instance="a"}', values: 1x2}
    alert_rule_test:
      - {eval_time: 1m, alertname: LdsModbusNotWatched}
      - eval_time: 2m
        alertname: LdsModbusNotWatched
        exp_alerts:
          - exp_labels: {severity: error}
            exp_annotations: {summary: No device is watched}

  - name: An event that has waited over a minute fires until it is taken, also through a failed scrape
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_route_events_age_seconds{route="pager"}', values: 0 60 120 stale 240 0}
      - {series: 'ldsmodbus_route_events_age_seconds{route="busy"}', values: 5 50 20 55 10 0}
      - {series: 'ldsmodbus_route_events_waiting{route="busy"}', values: 900x5}
    alert_rule_test:
      - {eval_time: 1m, alertname: LdsModbusEventsWaiting}
      - eval_time: 2m
        alertname: LdsModbusEventsWaiting
        exp_alerts: &waiting
          - exp_labels: {severity: critical, route: pager}
            exp_annotations: {summary: An event has waited 2m 0s for route pager}
      - {eval_time: 3m, alertname: LdsModbusEventsWaiting, exp_alerts: *waiting}
      - {eval_time: 5m, alertname: LdsModbusEventsWaiting}

  - name: The events of a route that is stopped fire for five minutes more
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_route_events_age_seconds{route="pager"}', values: 120 stale}
    alert_rule_test:
      - {eval_time: 4m, alertname: LdsModbusEventsWaiting, exp_alerts: *waiting}
      - {eval_time: 6m, alertname: LdsModbusEventsWaiting}

  - name: An alert has the tags of its own device or line, whatever their keys
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{job="j", instance="a", env="live", name="Süd \"B\" \\ 地板", port="COM1", address="2", alarm="leak", severity="critical"}', values: 1x2}
      - {series: 'ldsmodbus_device_info{job="j", instance="a", env="live", name="Süd \"B\" \\ 地板", port="COM1", address="2", room="机房 {{B}}", building="DC1"}', values: 1x2}
      - {series: 'ldsmodbus_device_info{job="j", instance="0", env="live", name="Süd \"B\" \\ 地板", port="COM1", address="2", room="Another building"}', values: 1x2}
      - {series: 'ldsmodbus_device_up{name="sump", port="COM2", address="1"}', values: 0x2}
      - {series: 'ldsmodbus_device_info{name="sump", port="COM2", address="1", pit="3"}', values: 1x2}
      - {series: 'ldsmodbus_line_alarm{name="annex", port="COM3", alarm="lineDown", severity="error"}', values: 1x2}
      - {series: 'ldsmodbus_line_info{name="annex", port="COM3", floor="2"}', values: 1x2}
      - {series: 'ldsmodbus_device_info{name="tank", port="COM3", address="1", floor="-1"}', values: 1x2}
    alert_rule_test:
      - eval_time: 2m
        alertname: LdsModbusAlarm
        exp_alerts:
          - exp_labels: {job: j, instance: a, env: live, name: 'Süd "B" \ 地板', port: COM1, address: "2", alarm: leak, severity: critical}
            exp_annotations: {summary: 'leak on Süd "B" \ 地板', description: 'building: DC1, room: 机房 {{B}}'}
      - eval_time: 2m
        alertname: LdsModbusNotWatched
        exp_alerts:
          - exp_labels: {name: sump, port: COM2, address: "1", severity: error}
            exp_annotations: {summary: sump is not watched, description: 'pit: 3'}
      - eval_time: 2m
        alertname: LdsModbusLineDown
        exp_alerts:
          - exp_labels: {name: annex, port: COM3, alarm: lineDown, severity: error}
            exp_annotations: {summary: Line annex is down, description: 'floor: 2'}

  - name: A leak is one alert without a gap while its info is absent, doubled, replaced or stale
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{name="sump", port="COM1", address="2", alarm="leak", severity="critical"}', values: 1x4 stale}
      - {series: 'ldsmodbus_device_info{name="sump", port="COM1", address="2", room="A"}', values: _ 1 1 stale}
      - {series: 'ldsmodbus_device_info{name="sump", port="COM1", address="2", room="B"}', values: _ _ 1 1 1 stale}
    alert_rule_test:
      - eval_time: 0m
        alertname: LdsModbusAlarm
        exp_alerts:
          - exp_labels: &sump {name: sump, port: COM1, address: "2", alarm: leak, severity: critical}
            exp_annotations: {summary: leak on sump, description: ""}
      - eval_time: 3m
        alertname: LdsModbusAlarm
        exp_alerts:
          - exp_labels: *sump
            exp_annotations: {summary: leak on sump, description: 'room: B'}
    promql_expr_test:
      - eval_time: 20m
        expr: count_over_time(ALERTS{alertname="LdsModbusAlarm"}[1h])
        exp_samples:
          - {labels: '{alertname="LdsModbusAlarm", alertstate="firing", name="sump", port="COM1", address="2", alarm="leak", severity="critical"}', value: 21}

  - name: A leak keeps its tags when its application has died
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{name="sump", port="COM1", address="2", alarm="leak", severity="critical"}', values: 1 stale}
      - {series: 'ldsmodbus_device_info{name="sump", port="COM1", address="2", room="A"}', values: 1 stale}
    alert_rule_test:
      - eval_time: 60m
        alertname: LdsModbusAlarm
        exp_alerts:
          - exp_labels: *sump
            exp_annotations: {summary: leak on sump, description: 'room: A'}

  - name: the join that monitoring.md prints
    interval: 1m
    input_series:
      - {series: 'ldsmodbus_device_alarm{job="j",instance="i",port="p",address="2",alarm="cable1Break",severity="error"}', values: '1 1'}
      - {series: 'ldsmodbus_device_info{job="j",instance="i",port="p",address="2",room="B",building="DC1"}', values: '1 1'}
    promql_expr_test:
      - expr: (ldsmodbus_device_alarm == 1) * on (job, instance, port, address) group_left (room) ldsmodbus_device_info
        eval_time: 1m
        exp_samples:
          - {labels: '{job="j",instance="i",port="p",address="2",alarm="cable1Break",severity="error",room="B"}', value: 1}
