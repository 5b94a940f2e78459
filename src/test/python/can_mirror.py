"""Answers three different frames through python-can, each with the next id and the data reversed.

Usage: can_mirror.py slcan DEVICE | socketcand BUS PORT
"""

import sys

import can

interface, channel = sys.argv[1:3]
if interface == "slcan":
    options = {"bitrate": 500000}
else:
    options = {"host": "127.0.0.1", "port": int(sys.argv[3])}

with can.Bus(interface=interface, channel=channel, **options) as bus:
    # Neither of these may get through.
    bus.send(can.Message(arbitration_id=0x123, is_extended_id=False, data=[1]))
    if interface == "slcan":
        bus.send(can.Message(arbitration_id=0x01063001, is_remote_frame=True))

    answered = set()
    while len(answered) < 3:
        frame = bus.recv(timeout=30)
        if frame is None or not frame.is_extended_id:
            sys.exit(f"Expected an extended frame, but got {frame}.")
        if frame.arbitration_id not in answered:
            answered.add(frame.arbitration_id)
            bus.send(can.Message(arbitration_id=frame.arbitration_id + 1, data=frame.data[::-1]))

    # Closing with frames unread resets a TCP connection, which could lose the last answer.
    for _ in range(6):
        bus.recv(timeout=30)
