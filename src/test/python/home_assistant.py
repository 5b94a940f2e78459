"""Reads discovery messages as Home Assistant's MQTT integration would, and says what it makes of them.

The argument is a JSON file with "discovery", a list of [topic, payload], and "published", the
payloads of each topic. The output has "complaints", the values "shown" by each entity, the
"entity_ids", and the "commands" that the entities can send.
"""

import json
import re
import sys

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

# An absent key would leave an old value standing, so here it is an error.
JINJA = ImmutableSandboxedEnvironment(undefined=jinja2.StrictUndefined)

INHERITED = {"state_topic", "command_topic", "qos", "encoding", "availability", "availability_mode"}
DEVICE_KEYS = {
    "identifiers", "connections", "name", "manufacturer", "model", "model_id", "serial_number",
    "hw_version", "sw_version", "suggested_area", "configuration_url", "via_device",
}
COMMON = INHERITED | {
    "platform", "unique_id", "name", "entity_category", "enabled_by_default", "icon",
    "json_attributes_topic", "json_attributes_template",
}
# What each platform needs, and what else it takes.
PLATFORMS = {
    "sensor": (
        {"state_topic"},
        {"value_template", "device_class", "unit_of_measurement", "state_class", "options",
         "suggested_display_precision"},
    ),
    "binary_sensor": ({"state_topic"}, {"value_template", "device_class", "payload_on", "payload_off"}),
    "switch": ({"command_topic", "state_topic"}, {"value_template"}),
    "number": (
        {"command_topic", "state_topic", "min", "max", "step"},
        {"value_template", "command_template", "device_class", "unit_of_measurement", "mode"},
    ),
    "select": ({"command_topic", "state_topic", "options"}, {"value_template"}),
    "button": ({"command_topic"}, {"payload_press", "device_class"}),
    "event": ({"state_topic", "event_types"}, {"value_template"}),
}
UNITS = {
    "power": {"W", "kW"}, "energy": {"Wh", "kWh"}, "current": {"A"}, "voltage": {"V"},
    "temperature": {"°C"}, "frequency": {"Hz"}, "battery": {"%"},
}
CLASSES = {
    "binary_sensor": {"plug", "power", "battery_charging", "problem", "connectivity", "running", "lock"},
    "button": {"restart", "identify", "update"},
    "sensor": set(UNITS) | {"enum"},
    "number": set(UNITS),
}


def require(condition, complaint):
    if not condition:
        raise ValueError(complaint)


def check_root(topic, message, known_devices):
    require(re.fullmatch(r"homeassistant/device/[a-zA-Z0-9_-]+/config", topic), "topic")
    require(set(message) - INHERITED == {"device", "origin", "components"}, "root keys")
    device = message["device"]
    require({"identifiers", "name"} <= set(device) <= DEVICE_KEYS, "device keys")
    require(all(isinstance(value, (str, list)) for value in device.values()), "device values")
    require({"name"} <= set(message["origin"]) <= {"name", "sw_version", "support_url"}, "origin keys")
    known_devices.update(device["identifiers"])
    require(device.get("via_device", device["identifiers"][0]) in known_devices, "via_device")


def check_options(entity, published):
    platform = entity["platform"]
    needed, optional = PLATFORMS[platform]
    require(needed | {"unique_id", "name"} <= set(entity) <= COMMON | needed | optional, "keys")
    require(len(entity["availability"]) == 1 or entity["availability_mode"] == "all", "mode")
    require(all(set(published[each["topic"]]) <= {"online", "offline"} for each in entity["availability"]), "availability")
    category = entity.get("entity_category", "diagnostic")
    require(category == "diagnostic" or (category == "config" and "sensor" not in platform), "category")
    kind = entity.get("device_class")
    require(kind is None or kind in CLASSES[platform], "class")
    if platform in ("sensor", "number"):
        require(entity.get("unit_of_measurement") in UNITS.get(kind, {None}), "unit")
    if platform == "sensor":
        fitting = {"total", "total_increasing"} if kind == "energy" else {"measurement" if kind in UNITS else None}
        require(entity.get("state_class") in fitting, "state class")
        require(bool(entity.get("options")) == (kind == "enum"), "options")
    if platform == "number":
        require(entity["min"] < entity["max"] and entity["step"] >= 0.001, "range")


def render(template, payload):
    if template is None:
        return payload
    return JINJA.from_string(template).render(value=payload, value_json=json.loads(payload)).strip()


def check_value(entity, text):
    platform = entity["platform"]
    if platform == "event":
        require(json.loads(text)["event_type"] in entity["event_types"], "unlisted event " + text)
    elif text == "None":
        return
    elif platform in ("binary_sensor", "switch"):
        require(text in (entity.get("payload_on", "ON"), entity.get("payload_off", "OFF")), "not a flag: " + text)
    elif "options" in entity:
        require(text in entity["options"], "unlisted " + text)
    elif platform == "number":
        require(entity["min"] <= float(text) <= entity["max"], "out of range: " + text)
    elif "unit_of_measurement" in entity:
        require(float(text) >= 0 or entity["device_class"] != "energy", "negative energy")
    else:
        require(0 < len(text) <= 255, "length of " + text)


def values(entity, published):
    shown = []
    for payload in published[entity["state_topic"]] if "state_topic" in entity else []:
        text = render(entity.get("value_template"), payload)
        check_value(entity, text)
        if shown[-1:] != [text]:
            shown.append(text)
    for payload in published[entity["json_attributes_topic"]] if "json_attributes_topic" in entity else []:
        attributes = json.loads(render(entity["json_attributes_template"], payload))
        require(isinstance(attributes, dict), "attributes")
    return shown


def commands(entity):
    platform = entity["platform"]
    if platform == "number":
        ends = (entity["min"], entity["min"] + entity["step"], entity["max"])
        numbers = [int(number) if number == int(number) else number for number in ends]
        template = JINJA.from_string(entity.get("command_template", "{{ value }}"))
        return [template.render(value=number) for number in numbers]
    return {
        "switch": ["OFF", "ON"],
        "select": entity.get("options"),
        "button": [entity.get("payload_press", "PRESS")],
    }.get(platform, [])


def entity_id(device, entity):
    return entity["platform"] + "." + re.sub(r"\W+", "_", f"{device['name']} {entity['name']}".lower())


def judge(discovery, published):
    complaints, known_devices, newest = [], set(), {}
    for topic, payload in discovery:
        newest[topic] = json.loads(payload)
        try:
            check_root(topic, newest[topic], known_devices)
        except ValueError as error:
            complaints.append(f"{topic}: {error}")

    shown, sent, entity_ids, unique_ids = {}, [], [], set()
    for message in newest.values():
        for key, own in message["components"].items():
            entity = {name: message[name] for name in INHERITED & set(message)} | own
            try:
                require(re.fullmatch(r"[a-zA-Z0-9_-]+", key), "key")
                check_options(entity, published)
                require(entity["unique_id"] not in unique_ids, "unique_id")
                unique_ids.add(entity["unique_id"])
                entity_ids.append(entity_id(message["device"], entity))
                shown[key] = values(entity, published)
                sent += [[entity["command_topic"], payload] for payload in commands(entity)]
            except (ValueError, KeyError, TypeError, jinja2.TemplateError) as error:
                complaints.append(f"{key}: {error}")
    return {"complaints": complaints, "shown": shown, "entity_ids": entity_ids, "commands": sent}


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        print(json.dumps(judge(**json.load(file))))
