# An Advantics controller with a DC supply that was written for EVerest. No EVerest runs: the bridge
# takes its place. See docs/everest.md.
mqtt:
  url: mqtt://localhost:1883    # the supply's broker too; otherwise add everest: {url: ...}

evses:
  fast:
    board: advantics
    link: socketcan:can0
    max_current_a: 120
    max_voltage_v: 500
    power_stage: everest
    everest_supply: dc_1        # as in supply-everest.yaml
    insulation_monitor: true    # the controller has its own. Otherwise, instead:
    # insulation_topic: everest_api/1/power_supply_DC/dc_1/m2e/insulation_kohm
