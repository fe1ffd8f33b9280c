"""The simulated sites of check.py. Every detector on sim:demo and sim:demo-hall-b leaks for 5 s in 15."""
import json

HOSTILE = "<img src=x onerror=alert(1)>"

# A js-dw does not know its cable's length, and leaks at about 2.4 m. An lds2000 has 100 m, and leaks at about 12.5 m.
SMALL = f"""
tags: {{room: '{HOSTILE}'}}
lines:
  hall:
    port: sim:demo
    devices:
      '{HOSTILE}':
        device: lds2000
        address: 2
        zones:
          cable1LeakDistance:
            - {{name: Under the cooling units, from: 0, to: 5}}
            - {{name: '<b>CRAC 2', from: 5, to: 100}}
      sump: {{device: lc-rs, address: 3}}
      racks: {{device: lqt3051wl, address: 5, points: pv1-pv12}}
  pipes:
    port: sim:demo-hall-b
    devices:
      no-zones: {{device: js-dw, address: 1}}
      past-zones: {{device: js-dw, address: 2, zones: {{leakDistance: [{{name: Valve, from: 0, to: 1}}]}}}}
      in-zone: {{device: js-dw, address: 3, zones: {{leakDistance: [{{name: Riser, from: 0, to: 10}}]}}}}
  roof:
    port: sim:roof
    devices:
      tank: {{device: tank.yaml, address: 1}}
  cellar:
    port: /dev/no-such-adapter
    devices:
      drain: {{device: js-dw, address: 1}}
"""

# The simulator puts a valid value of the second point in the register. That is no valid level, so the alarm cannot be checked.
TANK = """
name: tank
points:
  level: {reference: 45001, valid: [10, 100]}
  spoiler: {reference: 45001, valid: [200, 300]}
alarms:
  full: {point: level, above: 90}
"""


def large():
    """200 devices with long names, 20 to a line. Four of them leak."""
    lines = {}
    for floor in range(1, 11):
        port = {3: "sim:demo", 8: "sim:demo-hall-b"}.get(floor)
        devices = {}
        for number in range(1, 21):
            leaks = port and number in (5, 12)
            devices[f"dc1-floor{floor}-under-floor-{number}"] = (
                {"device": "js-dw", "address": number} if leaks else {"device": "lc-rs", "address": number, "delay": "10s"})
        lines[f"gateway-{floor}"] = {"port": port or f"sim:floor{floor}", "tags": {"room": f"Room {chr(64 + floor)}"},
                                     "devices": devices}
    lines["gateway-6"]["devices"]["dc1-floor6-under-floor-7"] = {
        "device": "js-dw", "address": 7, "zones": {"leakDistance": [{"name": "Café kitchen", "from": 0, "to": 9}]}}
    return json.dumps({"lines": lines}, indent=1)
