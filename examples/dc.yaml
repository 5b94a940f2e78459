# A simulated DC controller whose power stage is another program: see docs/power-stage.md.
# For a real controller, use a link such as socketcan:can0.
mqtt:
  url: mqtt://localhost:1883
evses:
  fast:
    board: advantics
    link: sim
    pistol: 1
    max_current_a: 120
    max_voltage_v: 500
    power_stage: mqtt
