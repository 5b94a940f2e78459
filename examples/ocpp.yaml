# A simulated charger for an OCPP 1.6J backend; see docs/ocpp.md. In three terminals:
#
#   evse2mqtt run --config examples/ocpp.yaml
#   evse2mqtt ocpp --config examples/ocpp.yaml
#   evse2mqtt send garage sim/plug && evse2mqtt send garage present_token 04A1B2C3

ocpp:
  url: ws://localhost:9000/ocpp   # the id is appended. Use wss beyond a network that you trust
  charge_point_id: CP1
  # password_file: ocpp-password

# On a computer that runs only "evse2mqtt ocpp", leave this out, and give mqtt.url.
evses:
  garage:
    board: yeti
    link: sim
    max_current_a: 16
    connector: tethered
    authorization: required
