# The module of EVerest that the bridge of supply-bridge.yaml stands in for, with the timing that the
# bridge keeps. A supply that works with this module works with the bridge.
#
# Take it out of any EVerest on the same broker, or the supply would have two masters.
active_modules:
  dc_1:                               # the bridge's everest_supply
    module: power_supply_DC_API
    config_module:
      cfg_heartbeat_interval_ms: 1000
      cfg_communication_check_to_s: 5
