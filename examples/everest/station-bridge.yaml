# The EVerest of station-everest.yaml as one of our EVSEs. See docs/everest.md.
mqtt:
  url: mqtt://localhost:1883    # EVerest's broker too; otherwise add everest: {url: ...}

evses:
  carport:
    board: everest
    link: mqtt                  # or sim, to try it out
    max_current_a: 16           # as fuse_limit_A there, which is all that holds without the bridge
    phases: 3
    everest_evse: evse_1        # the older API. For the versioned one, instead:
    # everest_manager: manager_1
    # everest_limits: limits_1
