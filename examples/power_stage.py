#!/usr/bin/python3
"""A power stage for `power_stage: mqtt`. It needs paho-mqtt (Debian: python3-paho-mqtt).

    examples/power_stage.py localhost 1883 evse2mqtt/fast

For a broker with passwords, set MQTT_USERNAME and MQTT_PASSWORD.

`Rectifier` only pretends, so that this runs beside `link: sim`. Put your hardware behind its three
methods and keep the rest, which is the watchdog and the feedback that the bridge relies on.
"""

import json
import os
import sys
import time

import paho.mqtt.client as mqtt

PERIOD_S = 0.1
OFF = {"mode": "off", "voltage_v": 0, "current_a": 0, "contactors_closed": False}


class Rectifier:
    """Stands in for real power modules, with a 330 V battery on them during a charge."""

    def __init__(self):
        self.mode = "off"
        self.voltage_v = 0.0
        self.current_a = 0.0

    def apply(self, setpoint):
        """Called every 100 ms. Real modules need their own watchdog, in case this program dies."""
        self.mode = setpoint["mode"]
        self.current_a = setpoint["current_a"] if self.mode == "transfer" else 0.0
        if self.mode == "transfer":
            self.voltage_v = min(330.0, setpoint["voltage_v"])
        elif self.mode in ("insulation_test", "precharge", "discharge"):
            self.voltage_v += max(-20.0, min(20.0, setpoint["voltage_v"] - self.voltage_v))

    def measure(self):
        """Only what was really measured. If that fails, raise: silence stops the charge."""
        return {"voltage_v": self.voltage_v, "current_a": self.current_a, "insulation_kohm": 1000}

    def is_ready(self):
        return self.mode != "off"


def serve(rectifier, host, port, evse):
    latest = (None, 0.0)  # the last setpoint, and when it runs out

    def on_message(_client, _userdata, message):
        nonlocal latest
        if not message.retain:
            setpoint = json.loads(message.payload)
            latest = (setpoint, time.monotonic() + setpoint["valid_for_ms"] / 1000)

    # paho-mqtt 2 wants to be told which form its callbacks have.
    version = [mqtt.CallbackAPIVersion.VERSION2] if hasattr(mqtt, "CallbackAPIVersion") else []
    client = mqtt.Client(*version)
    if "MQTT_USERNAME" in os.environ:
        client.username_pw_set(os.environ["MQTT_USERNAME"], os.environ.get("MQTT_PASSWORD"))
    client.on_connect = lambda *_: client.subscribe(f"{evse}/power_stage/setpoint")
    client.on_message = on_message
    client.connect_async(host, port)
    client.loop_start()

    while True:
        setpoint, valid_until = latest
        rectifier.apply(setpoint if time.monotonic() < valid_until else OFF)
        if setpoint is not None:
            feedback = {"seq": setpoint["seq"], "ready": rectifier.is_ready(), **rectifier.measure()}
            client.publish(f"{evse}/power_stage/feedback", json.dumps(feedback))
        time.sleep(PERIOD_S)


def main():
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    rectifier = Rectifier()
    try:
        serve(rectifier, sys.argv[1], int(sys.argv[2]), sys.argv[3])
    except KeyboardInterrupt:
        pass
    finally:
        rectifier.apply(OFF)


if __name__ == "__main__":
    main()
