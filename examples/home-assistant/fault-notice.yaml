# Paste into a new automation with "Edit in YAML". It assumes an EVSE named garage.
alias: Tell of a charger fault
description: Notifies when a fault stops the charger, or its board has been offline for a minute.
triggers:
  - trigger: state
    entity_id: sensor.garage_status
    to: faulted
    for: {seconds: 2}
  - trigger: state
    entity_id: sensor.garage_status
    to: offline
    for: {minutes: 1}
actions:
  - action: notify.notify
    data:
      title: The charger has stopped
      message: "{{ states('sensor.garage_message') }}"
