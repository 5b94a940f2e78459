# A Yeti on a Raspberry Pi's serial port. docs/configuration.md has every setting.
mqtt:
  url: mqtt://localhost:1883
  # username: bridge
  # password_file: mqtt-password

evses:
  garage:
    board: yeti
    link: /dev/serial0
    max_current_a: 16     # what the wiring and the breaker allow
    phases: 3
    connector: tethered
    authorization: free
