# A Yeti as the hardware of the EVerest in hardware-everest.yaml. See docs/everest.md.
mqtt:
  url: mqtt://localhost:1883    # EVerest's broker too; otherwise add everest: {url: ...}

evses:
  garage:
    board: yeti
    link: /dev/serial0          # or sim, to try it out
    max_current_a: 16           # no duty of EVerest's gets beyond this
    phases: 3
    connector: socket
    cable_current_a: 20
    everest:
      board_support: bsp_1
      powermeter: meter_1
