# The service's configuration. /usr/share/doc/evse2mqtt/docs/configuration.md has every setting.
# It describes no charger yet: the board and the current are yours to state. Then run
#
#   sudo evse2mqtt check --config /etc/evse2mqtt/evse2mqtt.yaml
#   sudo systemctl enable --now evse2mqtt

# The service can write nowhere else.
data_dir: /var/lib/evse2mqtt

mqtt:
  url: mqtt://localhost:1883      # or mqtts://host:8883
  # username: bridge
  # password_file: mqtt-password  # beside this file, where only root and the service can read it
  # ca_file: ca.pem               # for mqtts with a private certificate authority
  # base_topic: evse2mqtt         # one per bridge on a broker

# For evse2mqtt-ocpp.service; see docs/ocpp.md.
# ocpp:
#   url: wss://backend.example/ocpp
#   charge_point_id: CP1
#   password_file: ocpp-password

# evses:
#   garage:                       # its name in the topics
#     board: yeti                 # or adi-acevse, ctrl22, charge-control-y, advantics
#     link: /dev/serial0          # or tcp://host:port, socketcan:can0, or sim to try things out
#     max_current_a: 16           # what the wiring and the breaker allow
#     phases: 3
#     connector: tethered         # or socket, which locks the plug
#     authorization: free         # or required
