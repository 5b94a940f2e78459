# Paste into a new automation with "Edit in YAML". It assumes an EVSE named garage.
alias: Charge in the cheap hours
description: Charges from 23:00 to 06:00, and pauses otherwise.
triggers:
  - trigger: time
    at: ["23:00:00", "06:00:00"]
  # Home Assistant or the bridge may have been away at that time.
  - trigger: state
    entity_id: switch.garage_charging
    from: unavailable
actions:
  - if:
      - condition: time
        after: "23:00:00"
        before: "06:00:00"
    then:
      - action: switch.turn_on
        target:
          entity_id: switch.garage_charging
    else:
      - action: switch.turn_off
        target:
          entity_id: switch.garage_charging
