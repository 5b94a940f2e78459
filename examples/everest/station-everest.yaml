# EVerest, 2025.10 or later, as the station of station-bridge.yaml. To a configuration of your own,
# add the mapping of "supply" and one of the two APIs at the end.
settings:
  mqtt_broker_host: 127.0.0.1
  mqtt_broker_port: 1883

active_modules:
  # These two stand for the drivers of your hardware.
  board:
    module: evse_board_support_API
    config_module:
      cfg_request_reply_to_s: 10
  meter:
    module: powermeter_API
    config_module:
      cfg_request_reply_to_s: 10

  evse_1:                             # the bridge's everest_evse
    module: EvseManager
    config_module:
      connector_id: 1
      charge_mode: AC
      disable_authentication: true    # any car charges, unless the bridge requires authorisation
    connections:
      bsp:
        - {module_id: board, implementation_id: main}
      ac_rcd:
        - {module_id: board, implementation_id: rcd}
      connector_lock:
        - {module_id: board, implementation_id: connector_lock}
      powermeter_grid_side:
        - {module_id: meter, implementation_id: main}

  # The bridge's limit lands here. This node must feed that one EVSE, and take no one else's limits.
  supply:
    module: EnergyNode
    mapping:                          # without it the older API takes no limit, and does not say so
      module: {evse: 1}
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

  # The older API.
  api:
    module: API
    connections:
      evse_manager:
        - {module_id: evse_1, implementation_id: evse}
      evse_energy_sink:
        - {module_id: supply, implementation_id: external_limits}

  # The versioned API.
  manager_1:                          # the bridge's everest_manager
    module: evse_manager_consumer_API
    connections:
      evse_manager:
        - {module_id: evse_1, implementation_id: evse}
  limits_1:                           # the bridge's everest_limits
    module: external_energy_limits_consumer_API
    connections:
      energy_node:
        - {module_id: supply, implementation_id: external_limits}
