# A whole bridge with no hardware and no broker of its own. First start the board:
#   ./evse2mqtt simulate --board yeti --link /tmp/yeti
evses:
  garage:
    board: yeti
    link: /tmp/yeti
    max_current_a: 16
    connector: tethered
