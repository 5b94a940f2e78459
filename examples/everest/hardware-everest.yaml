# EVerest, 2025.10 or later, with the board of hardware-bridge.yaml as its hardware.
# As it stands, any car charges. For tokens or OCPP, drop disable_authentication and add
# EVerest's Auth module.
settings:
  mqtt_broker_host: 127.0.0.1
  mqtt_broker_port: 1883

active_modules:
  bsp_1:                              # the bridge's board_support
    module: evse_board_support_API
    config_module:
      cfg_request_reply_to_s: 10

  meter_1:                            # the bridge's powermeter
    module: powermeter_API
    config_module:
      # With the default, EVerest exits after 300 s if the bridge was not there at its start.
      cfg_request_reply_to_s: 10

  evse_1:
    module: EvseManager
    config_module:
      connector_id: 1
      charge_mode: AC
      disable_authentication: true
    connections:
      bsp:
        - {module_id: bsp_1, implementation_id: main}
      # Without these two, EVerest hears of no residual-current trip or lock fault.
      ac_rcd:
        - {module_id: bsp_1, implementation_id: rcd}
      connector_lock:
        - {module_id: bsp_1, implementation_id: connector_lock}
      powermeter_grid_side:
        - {module_id: meter_1, implementation_id: main}

  # EVerest grants no current without these two.
  supply:
    module: EnergyNode
    config_module:
      fuse_limit_A: 16
      phase_count: 3
    connections:
      energy_consumer:
        - {module_id: evse_1, implementation_id: energy_grid}

  energy_manager:
    module: EnergyManager
    connections:
      energy_trunk:
        - {module_id: supply, implementation_id: energy_grid}
