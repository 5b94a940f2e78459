asyncapi: 3.0.0
info: {title: evse2mqtt, version: '1', description: Generated from the code. `evse2mqtt/` stands for the
    base topic. Later versions may add keys and words. topics.md says more.}
defaultContentType: application/json
servers:
  broker: {host: 'localhost:1883', protocol: mqtt}
channels:
  bridge_availability:
    address: evse2mqtt/bridge/availability
    description: '`online` or `offline`, as plain text. `offline` is also the will.'
    messages:
      bridge_availability:
        payload: {$ref: '#/components/schemas/availability'}
        contentType: text/plain
  bridge_info:
    address: evse2mqtt/bridge/info
    description: The version and the EVSEs.
    messages:
      bridge_info:
        payload: {$ref: '#/components/schemas/bridge_info'}
  bridge_health:
    address: evse2mqtt/bridge/health
    description: Counts since the start; every 10 s.
    messages:
      bridge_health:
        payload: {$ref: '#/components/schemas/bridge_health'}
  bridge_probe:
    address: evse2mqtt/bridge/probe
    description: A bridge that connects sends its id here. One that is already live answers with `bridge/info`,
      and the newcomer gives way.
    messages:
      bridge_probe:
        payload: {$ref: '#/components/schemas/text'}
        contentType: text/plain
  availability:
    address: evse2mqtt/{evse}/availability
    description: '`online` while the board is heard, else `offline`. Holds only while the bridge is `online`.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      availability:
        payload: {$ref: '#/components/schemas/availability'}
        contentType: text/plain
  info:
    address: evse2mqtt/{evse}/info
    description: The board, its ratings and the commands it supports.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      info:
        payload: {$ref: '#/components/schemas/info'}
  state:
    address: evse2mqtt/{evse}/state
    description: On every change, in order, and every 10 s.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      state:
        payload: {$ref: '#/components/schemas/state'}
  telemetry:
    address: evse2mqtt/{evse}/telemetry
    description: At most once per `telemetry_interval_s`. Unchanged values are repeated after 10 s.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      telemetry:
        payload: {$ref: '#/components/schemas/telemetry'}
  session:
    address: evse2mqtt/{evse}/session
    description: 'The running or last charge: at its start and end, and every 10 s as its energy grows.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      session:
        payload: {$ref: '#/components/schemas/session'}
  event:
    address: evse2mqtt/{evse}/event
    description: Things that happen once.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      event:
        payload: {$ref: '#/components/schemas/event'}
  result:
    address: evse2mqtt/{evse}/result
    description: The answer to every command and simulator action.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      result:
        payload: {$ref: '#/components/schemas/result'}
  board:
    address: evse2mqtt/{evse}/board/{message}
    description: 'Each message from the board: its `fields`, as `decode` prints them.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      message: {description: The vendor's name for the message.}
    messages:
      board:
        payload: {$ref: '#/components/schemas/board'}
  vehicle:
    address: evse2mqtt/{evse}/vehicle
    description: 'Advantics only: what the vehicle has told of itself.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      vehicle:
        payload: {$ref: '#/components/schemas/vehicle'}
  controller:
    address: evse2mqtt/{evse}/controller
    description: 'Advantics only: diagnostics, versions, inputs and outputs.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      controller:
        payload: {$ref: '#/components/schemas/controller'}
  setpoint:
    address: evse2mqtt/{evse}/power_stage/setpoint
    description: 'With `power_stage: mqtt`: every 100 ms, and at once on a change of mode.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      setpoint:
        payload: {$ref: '#/components/schemas/setpoint'}
  feedback:
    address: evse2mqtt/{evse}/power_stage/feedback
    description: From the power stage, every 100 ms.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
    messages:
      feedback:
        payload: {$ref: '#/components/schemas/feedback'}
  sim:
    address: evse2mqtt/{evse}/sim/{action}
    description: 'Simulator actions, for EVSEs with `link: sim`.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      action: {description: What is done to the simulated board or car.}
    messages:
      sim:
        payload: {$ref: '#/components/schemas/text'}
        contentType: text/plain
  circuit_state:
    address: evse2mqtt/circuit/{circuit}/state
    description: 'A [shared supply](docs/circuits.md): on a change, at most once a second, and every 10
      s.'
    parameters:
      circuit: {description: The circuit's name in the configuration.}
    messages:
      circuit_state:
        payload: {$ref: '#/components/schemas/circuit_state'}
  circuit_result:
    address: evse2mqtt/circuit/{circuit}/result
    description: The answer to each of those.
    parameters:
      circuit: {description: The circuit's name in the configuration.}
    messages:
      circuit_result:
        payload: {$ref: '#/components/schemas/result'}
  reply:
    address: evse2mqtt/reply/{caller}
    description: Callers' MQTT 5 response topics.
    parameters:
      caller: {description: One or more levels of the caller's choice.}
    messages:
      reply:
        payload: {$ref: '#/components/schemas/result'}
  command_set_current:
    address: evse2mqtt/{evse}/command/set_current/{source}
    description: Sets the source's limit. Too little to charge with means pause.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_current:
        payload:
          anyOf:
          - {type: number, minimum: 0, description: 'A, per phase on AC'}
          - type: object
            required: [value]
            properties:
              value: {type: number, minimum: 0, description: 'A, per phase on AC'}
  circuit_command_set_current:
    address: evse2mqtt/circuit/{circuit}/command/set_current/{source}
    description: Sets the source's limit. Too little to charge with means pause.
    parameters:
      circuit: {description: The circuit's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      circuit_command_set_current:
        payload:
          anyOf:
          - {type: number, minimum: 0, description: 'A, per phase on AC'}
          - type: object
            required: [value]
            properties:
              value: {type: number, minimum: 0, description: 'A, per phase on AC'}
  command_set_power:
    address: evse2mqtt/{evse}/command/set_power/{source}
    description: The same, divided by the nominal voltage and the connected phases; on DC, by the measured
      voltage.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_power:
        payload:
          anyOf:
          - {type: number, minimum: 0, description: W}
          - type: object
            required: [value]
            properties:
              value: {type: number, minimum: 0, description: W}
  command_release:
    address: evse2mqtt/{evse}/command/release/{source}
    description: Drops the source's limit.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_release:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  circuit_command_release:
    address: evse2mqtt/circuit/{circuit}/command/release/{source}
    description: Drops the source's limit.
    parameters:
      circuit: {description: The circuit's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      circuit_command_release:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_set_enabled:
    address: evse2mqtt/{evse}/command/set_enabled/{source}
    description: Pauses or resumes; the session goes on. Resuming is refused while a fault is latched.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_enabled:
        payload:
          anyOf:
          - {type: boolean, description: boolean}
          - type: object
            required: [value]
            properties:
              value: {type: boolean, description: boolean}
  command_authorize:
    address: evse2mqtt/{evse}/command/authorize/{source}
    description: Permits one session, now or at a plug-in within `authorization_valid_s` or `ttl_s`.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_authorize:
        payload:
          anyOf:
          - type: [string, integer]
            description: a token
          - type: object
            required: [value]
            properties:
              value:
                type: [string, integer]
                description: a token
  command_present_token:
    address: evse2mqtt/{evse}/command/present_token/{source}
    description: Authorises if the token is on the local list; otherwise raises `token_presented`.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_present_token:
        payload:
          anyOf:
          - type: [string, integer]
            description: a token
          - type: object
            required: [value]
            properties:
              value:
                type: [string, integer]
                description: a token
  command_stop:
    address: evse2mqtt/{evse}/command/stop/{source}
    description: Ends the session in good order. The next one needs a new plug-in.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_stop:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_emergency_stop:
    address: evse2mqtt/{evse}/command/emergency_stop/{source}
    description: Cuts power by the board's fastest means, ends the session, and latches until `clear_faults`.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_emergency_stop:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_set_phases:
    address: evse2mqtt/{evse}/command/set_phases/{source}
    description: The whole change-over. With a car attached it needs `phase_change_with_car`.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_phases:
        payload:
          anyOf:
          - type: integer
            enum: [1, 3]
            description: 1 or 3
          - type: object
            required: [value]
            properties:
              value:
                type: integer
                enum: [1, 3]
                description: 1 or 3
  command_set_energy_limit:
    address: evse2mqtt/{evse}/command/set_energy_limit/{source}
    description: Ends the running or next session at that energy. 0 removes the limit.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_energy_limit:
        payload:
          anyOf:
          - {type: number, minimum: 0, description: Wh}
          - type: object
            required: [value]
            properties:
              value: {type: number, minimum: 0, description: Wh}
  command_set_available:
    address: evse2mqtt/{evse}/command/set_available/{source}
    description: Takes the EVSE out of service, which ends the session, or back in.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_available:
        payload:
          anyOf:
          - {type: boolean, description: boolean}
          - type: object
            required: [value]
            properties:
              value: {type: boolean, description: boolean}
  command_unlock:
    address: evse2mqtt/{evse}/command/unlock/{source}
    description: Ends the session, and frees the plug once the power is off.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_unlock:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_replug:
    address: evse2mqtt/{evse}/command/replug/{source}
    description: Wakes the car with an imitated unplug. The session goes on.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_replug:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_reset:
    address: evse2mqtt/{evse}/command/reset/{source}
    description: Reboots the board once the power is off. With a reset line, also one that is silent.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_reset:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_clear_faults:
    address: evse2mqtt/{evse}/command/clear_faults/{source}
    description: An operator's word that latched faults are dealt with. An attached car may then charge
      again.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_clear_faults:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_start:
    address: evse2mqtt/{evse}/command/start/{source}
    description: Presses the CHAdeMO start button. `authorize` does that too.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_start:
        payload: {description: 'Any payload, such as PRESS or {}.'}
  command_set_discharge:
    address: evse2mqtt/{evse}/command/set_discharge/{source}
    description: Draws up to that from the vehicle, for this session or for `ttl_s`. 0 charges again.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_discharge:
        payload:
          anyOf:
          - {type: number, minimum: 0, description: A}
          - type: object
            required: [value]
            properties:
              value: {type: number, minimum: 0, description: A}
  command_set_output:
    address: evse2mqtt/{evse}/command/set_output/{source}
    description: Sets the digital output or LED that the last topic level names, as in `set_output/led1`.
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_set_output:
        payload:
          anyOf:
          - type: [boolean, number]
            description: boolean, or 0 to 100
          - type: object
            required: [value]
            properties:
              value:
                type: [boolean, number]
                description: boolean, or 0 to 100
  command_get_sessions:
    address: evse2mqtt/{evse}/command/get_sessions/{source}
    description: 'Answers with up to 50 finished sessions after it, as `effective`: `{"sessions": [...],
      "more": false}`.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_get_sessions:
        payload:
          anyOf:
          - type: [string, integer]
            description: a session id, or 0
          - type: object
            required: [value]
            properties:
              value:
                type: [string, integer]
                description: a session id, or 0
  command_board:
    address: evse2mqtt/{evse}/command/board/{source}
    description: 'Sends a raw message, as `decode` prints it. The Ctrl22 also takes a line, and its reply
      is `effective`. Needs `maintenance: true`.'
    parameters:
      evse: {description: The EVSE's name in the configuration.}
      source: {description: 'Who holds the limit. It may be left out, with its slash, and is then `mqtt`.'}
    messages:
      command_board:
        payload:
          anyOf:
          - type: [object, string]
            description: '`{"message", "fields"}`, or a line'
          - type: object
            required: [value]
            properties:
              value:
                type: [object, string]
                description: '`{"message", "fields"}`, or a line'
operations:
  bridge_availability:
    action: send
    channel: {$ref: '#/channels/bridge_availability'}
    bindings:
      mqtt: {qos: 1, retain: true}
  bridge_info:
    action: send
    channel: {$ref: '#/channels/bridge_info'}
    bindings:
      mqtt: {qos: 1, retain: true}
  bridge_health:
    action: send
    channel: {$ref: '#/channels/bridge_health'}
    bindings:
      mqtt: {qos: 1, retain: true}
  bridge_probe:
    action: send
    channel: {$ref: '#/channels/bridge_probe'}
    bindings:
      mqtt: {qos: 1, retain: false}
  availability:
    action: send
    channel: {$ref: '#/channels/availability'}
    bindings:
      mqtt: {qos: 1, retain: true}
  info:
    action: send
    channel: {$ref: '#/channels/info'}
    bindings:
      mqtt: {qos: 1, retain: true}
  state:
    action: send
    channel: {$ref: '#/channels/state'}
    bindings:
      mqtt: {qos: 1, retain: true}
  telemetry:
    action: send
    channel: {$ref: '#/channels/telemetry'}
    bindings:
      mqtt: {qos: 0, retain: true}
  session:
    action: send
    channel: {$ref: '#/channels/session'}
    bindings:
      mqtt: {qos: 1, retain: true}
  event:
    action: send
    channel: {$ref: '#/channels/event'}
    bindings:
      mqtt: {qos: 1, retain: false}
  result:
    action: send
    channel: {$ref: '#/channels/result'}
    bindings:
      mqtt: {qos: 1, retain: false}
  board:
    action: send
    channel: {$ref: '#/channels/board'}
    bindings:
      mqtt: {qos: 0, retain: false}
  vehicle:
    action: send
    channel: {$ref: '#/channels/vehicle'}
    bindings:
      mqtt: {qos: 1, retain: true}
  controller:
    action: send
    channel: {$ref: '#/channels/controller'}
    bindings:
      mqtt: {qos: 1, retain: true}
  setpoint:
    action: send
    channel: {$ref: '#/channels/setpoint'}
    bindings:
      mqtt: {qos: 0, retain: false}
  feedback:
    action: receive
    channel: {$ref: '#/channels/feedback'}
    bindings:
      mqtt: {qos: 1, retain: false}
  sim:
    action: receive
    channel: {$ref: '#/channels/sim'}
    bindings:
      mqtt: {qos: 1, retain: false}
  circuit_state:
    action: send
    channel: {$ref: '#/channels/circuit_state'}
    bindings:
      mqtt: {qos: 1, retain: true}
  circuit_result:
    action: send
    channel: {$ref: '#/channels/circuit_result'}
    bindings:
      mqtt: {qos: 1, retain: false}
  reply:
    action: send
    channel: {$ref: '#/channels/reply'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_current:
    action: receive
    channel: {$ref: '#/channels/command_set_current'}
    bindings:
      mqtt: {qos: 1, retain: false}
  circuit_command_set_current:
    action: receive
    channel: {$ref: '#/channels/circuit_command_set_current'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_power:
    action: receive
    channel: {$ref: '#/channels/command_set_power'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_release:
    action: receive
    channel: {$ref: '#/channels/command_release'}
    bindings:
      mqtt: {qos: 1, retain: false}
  circuit_command_release:
    action: receive
    channel: {$ref: '#/channels/circuit_command_release'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_enabled:
    action: receive
    channel: {$ref: '#/channels/command_set_enabled'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_authorize:
    action: receive
    channel: {$ref: '#/channels/command_authorize'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_present_token:
    action: receive
    channel: {$ref: '#/channels/command_present_token'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_stop:
    action: receive
    channel: {$ref: '#/channels/command_stop'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_emergency_stop:
    action: receive
    channel: {$ref: '#/channels/command_emergency_stop'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_phases:
    action: receive
    channel: {$ref: '#/channels/command_set_phases'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_energy_limit:
    action: receive
    channel: {$ref: '#/channels/command_set_energy_limit'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_available:
    action: receive
    channel: {$ref: '#/channels/command_set_available'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_unlock:
    action: receive
    channel: {$ref: '#/channels/command_unlock'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_replug:
    action: receive
    channel: {$ref: '#/channels/command_replug'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_reset:
    action: receive
    channel: {$ref: '#/channels/command_reset'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_clear_faults:
    action: receive
    channel: {$ref: '#/channels/command_clear_faults'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_start:
    action: receive
    channel: {$ref: '#/channels/command_start'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_discharge:
    action: receive
    channel: {$ref: '#/channels/command_set_discharge'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_set_output:
    action: receive
    channel: {$ref: '#/channels/command_set_output'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_get_sessions:
    action: receive
    channel: {$ref: '#/channels/command_get_sessions'}
    bindings:
      mqtt: {qos: 1, retain: false}
  command_board:
    action: receive
    channel: {$ref: '#/channels/command_board'}
    bindings:
      mqtt: {qos: 1, retain: false}
components:
  schemas:
    availability:
      type: string
      enum: [online, offline]
    bridge_info:
      type: object
      required: [bridge_id, version, evses]
      properties:
        bridge_id: {type: string, description: Stable across restarts.}
        version: {type: string, description: Of evse2mqtt.}
        evses:
          type: array
          items: {type: string}
          description: Their names.
    bridge_health:
      type: object
      required: [uptime_s, heap_used_bytes, bad_frames, link_reconnects, broker_reconnects, late_deadlines,
        dropped_messages, dropped_events, store_error, damaged_files, at]
      properties:
        uptime_s: {type: integer, description: Since the bridge started.}
        heap_used_bytes: {type: integer, description: Java heap in use.}
        bad_frames: {type: integer, description: Damaged frames from all boards.}
        link_reconnects: {type: integer, description: Times that a link was opened again.}
        broker_reconnects: {type: integer, description: Times that the broker was connected again.}
        late_deadlines: {type: integer, description: Control steps that came 200 ms late or more.}
        dropped_messages: {type: integer, description: Messages given up because the broker was slow or
            away.}
        dropped_events: {type: integer, description: How many of those were events that the backlog had
            no room for.}
        store_error:
          type: [string, 'null']
          description: Why `data_dir` cannot be written.
        damaged_files:
          type: array
          items: {type: string}
          description: Files in `data_dir` that were set aside at this start.
        at: {type: string, format: date-time}
    info:
      type: object
      required: [board, protocol, firmware, git_hash, part_number, link, max_current_a, max_voltage_v,
        min_current_a, unattended_current_a, phases, nominal_voltage_v, energy_estimated, listen_only,
        authorization, commands]
      properties:
        board: {type: string, description: As configured.}
        protocol:
          type: [string, 'null']
          description: What the board was heard to speak, as `decode` names it.
        firmware:
          type: [string, 'null']
          description: The board's own version text.
        git_hash:
          type: [string, 'null']
          description: Of the firmware, on a board that tells it.
        part_number:
          type: [string, 'null']
          description: Of the microcontroller, on a board that tells it.
        link: {type: string, description: As configured.}
        max_current_a:
          type: [number, 'null']
          description: The lowest of the installation's, cable's and board's ratings.
        max_voltage_v:
          type: [number, 'null']
          description: DC only.
        min_current_a:
          type: [number, 'null']
          description: A lower limit pauses.
        unattended_current_a: {type: number, description: 'What the board may offer by itself after a
            reboot, until the bridge has taken control. The worst case while that is not known.'}
        phases:
          type: [integer, 'null']
          description: How many are wired. Null for DC.
        nominal_voltage_v:
          type: [number, 'null']
          description: What turns watts into amperes on AC. Null for DC.
        energy_estimated: {type: boolean, description: 'Power and energy are estimates from `nominal_voltage_v`,
            because the board measures no voltage.'}
        listen_only: {type: boolean, description: As configured.}
        authorization: {type: string, description: '`free` or `required`.'}
        commands:
          type: array
          items: {type: string}
          description: The commands that this board and configuration support.
    state:
      type: object
      required: [status, step, reason, message, iec_status, pilot, plugged, enabled, available, authorized,
        contactor_closed, locked, phases, offered_current_a, limited_by, limits, energy_limit_wh, discharge_current_a,
        faults, session_id, at]
      properties:
        status:
          type: string
          enum: [offline, available, preparing, charging, suspended_ev, suspended_evse, finishing, faulted,
            unavailable]
          description: The same on every board; see the reasons below.
        step: {type: string, description: The finer position in the board's sequence.}
        reason:
          type: [string, 'null']
          enum: [connecting, link_down, board_silent, wrong_firmware, bridge_stopped, fault, out_of_service,
            shutting_down, everest_silent, disabled_in_everest, pilot_unknown, no_car, waiting_for_button,
            looking_for_car, no_vehicle_heard, controller_starting, charge_ending, waiting_for_button_to_finish,
            freeing_plug, session_ended, authorization_timed_out, not_authorized, waiting_for_car, waiting_for_everest,
            preparing_charge, left_to_board, waking_car, paused_by_car, waiting_for_button_to_retry, waiting_for_vehicle_to_let_go,
            ac_charge_interrupted, outside_vehicles_range, disabled, paused_by_everest, digital_communication_off,
            below_minimum, restart_delay, changing_phases, board_restarting, replug_needed, null]
          description: Why no energy flows; null while charging.
        message: {type: string, description: 'The reason for people, with the cause of an outage.'}
        iec_status:
          type: string
          enum: [A, B, C, F]
          description: '`A` no car known, `B` a car but no energy, `C` charging, `F` offline or faulted.'
        pilot:
          type: [string, 'null']
          enum: [A, B, C, D, E, F, null]
          description: The control pilot, `A` to `F`.
        plugged:
          type: [boolean, 'null']
          description: Whether a car is attached.
        enabled: {type: boolean, description: 'The last `set_enabled`, and nothing else.'}
        available: {type: boolean, description: The last `set_available`.}
        authorized: {type: boolean, description: 'Whether this car, or one that came now, may have a session.'}
        contactor_closed:
          type: [boolean, 'null']
          description: Also true while it counts as welded.
        locked:
          type: [boolean, 'null']
          description: Where the plug lock was last driven.
        phases:
          type: [integer, 'null']
          description: How many are connected, or will be at the next closing. Null for DC.
        offered_current_a:
          type: [number, 'null']
          description: What the pilot signals, which follows the limit within about 5 s; on DC, the limit
            sent. 0 for no offer.
        limited_by:
          type: [string, 'null']
          description: The source of the lowest limit; null where the bridge sets no current.
        limits:
          type: array
          items: {$ref: '#/components/schemas/limit'}
          description: Every limit.
        energy_limit_wh:
          type: [number, 'null']
          description: The last `set_energy_limit`, or what an interrupted session has left of it.
        discharge_current_a:
          type: [number, 'null']
          description: What `set_discharge` asks for; null where it is not allowed.
        faults:
          type: array
          items: {$ref: '#/components/schemas/fault'}
          description: Every fault in force.
        session_id:
          type: [string, 'null']
          description: The open session.
        at: {type: string, format: date-time}
    limit:
      type: object
      required: [source, current_a, power_w, expires_at, lapsed]
      properties:
        source: {type: string, description: Who holds it.}
        current_a: {type: number, description: 'What it allows now, per phase.'}
        power_w:
          type: [number, 'null']
          description: The watts that `current_a` was worked out from.
        expires_at:
          type: [string, 'null']
          format: date-time
          description: When it lapses, or did.
        lapsed: {type: boolean, description: Whether its fallback is in force.}
    fault:
      type: object
      required: [code, message, clears_by]
      properties:
        code: {type: string, description: Which fault.}
        message: {type: string, description: The same for people.}
        clears_by:
          type: string
          enum: [itself, unplug, clear_faults, reset]
          description: '`itself`, `unplug`, `reset` or `clear_faults`.'
    telemetry:
      type: object
      required: [power_w, energy_wh, session_energy_wh, exported_energy_wh, session_exported_energy_wh,
        currents_a, voltages_v, frequency_hz, temperatures_c, soc_pct, at]
      properties:
        power_w:
          type: [number, 'null']
          description: All phases together. Negative during a discharge.
        energy_wh:
          type: [number, 'null']
          description: Lifetime total, across board reboots and restarts.
        session_energy_wh:
          type: [number, 'null']
          description: Of the running or last session.
        exported_energy_wh:
          type: [number, 'null']
          description: 'DC: the lifetime total out of vehicles. It is not taken off `energy_wh`.'
        session_exported_energy_wh:
          type: [number, 'null']
          description: The same for the running or last session.
        currents_a:
          type: [array, 'null']
          items:
            type: [number, 'null']
          description: L1, L2, L3; one entry on DC.
        voltages_v:
          type: [array, 'null']
          items:
            type: [number, 'null']
          description: L1, L2, L3; one entry on DC.
        frequency_hz:
          type: [number, 'null']
          description: On L1.
        temperatures_c:
          type: [object, 'null']
          additionalProperties:
            type: [number, 'null']
          description: By sensor.
        soc_pct:
          type: [number, 'null']
          description: State of charge. AC boards cannot know it.
        at: {type: string, format: date-time}
    session:
      type: object
      required: [id, token, started_at, ended_at, meter_start_wh, meter_stop_wh, energy_wh, exported_energy_wh,
        stop_reason]
      properties:
        id: {type: string, description: The EVSE's name and a rising number.}
        token:
          type: [string, 'null']
          description: What authorised it; null for a free charge.
        started_at: {type: string, format: date-time, description: When the car was both plugged in and
            authorised.}
        ended_at:
          type: [string, 'null']
          format: date-time
          description: Null while it runs.
        meter_start_wh:
          type: [number, 'null']
          description: '`energy_wh` of the telemetry at its start.'
        meter_stop_wh:
          type: [number, 'null']
          description: The same once the power was off.
        energy_wh:
          type: [number, 'null']
          description: So far, or in all.
        exported_energy_wh:
          type: [number, 'null']
          description: 'DC: what has left the vehicle.'
        stop_reason:
          type: [string, 'null']
          enum: [unplugged, ended_by_board, stopped, unlocked, energy_limit, emergency_stop, out_of_service,
            board_lost, shutdown, interrupted, null]
          description: Why it ended.
    event:
      oneOf:
      - type: object
        required: [type, seq, at]
        properties:
          type:
            enum: [plugged, unplugged, board_rebooted]
          seq: {type: integer}
          at: {type: string, format: date-time}
      - type: object
        required: [type, seq, at, token]
        properties:
          type:
            enum: [token_presented]
          seq: {type: integer}
          at: {type: string, format: date-time}
          token: {type: string}
      - type: object
        required: [type, seq, at, token, started_at, ended_at, meter_start_wh, meter_stop_wh, energy_wh,
          exported_energy_wh, stop_reason, session_id]
        properties:
          type:
            enum: [session_started, session_ended]
          seq: {type: integer}
          at: {type: string, format: date-time}
          token:
            type: [string, 'null']
            description: What authorised it; null for a free charge.
          started_at: {type: string, format: date-time, description: When the car was both plugged in
              and authorised.}
          ended_at:
            type: [string, 'null']
            format: date-time
            description: Null while it runs.
          meter_start_wh:
            type: [number, 'null']
            description: '`energy_wh` of the telemetry at its start.'
          meter_stop_wh:
            type: [number, 'null']
            description: The same once the power was off.
          energy_wh:
            type: [number, 'null']
            description: So far, or in all.
          exported_energy_wh:
            type: [number, 'null']
            description: 'DC: what has left the vehicle.'
          stop_reason:
            type: [string, 'null']
            enum: [unplugged, ended_by_board, stopped, unlocked, energy_limit, emergency_stop, out_of_service,
              board_lost, shutdown, interrupted, null]
            description: Why it ended.
          session_id: {type: string, description: The EVSE's name and a rising number.}
      - type: object
        required: [type, seq, at, code, message, clears_by]
        properties:
          type:
            enum: [fault_raised, fault_cleared]
          seq: {type: integer}
          at: {type: string, format: date-time}
          code: {type: string, description: Which fault.}
          message: {type: string, description: The same for people.}
          clears_by:
            type: string
            enum: [itself, unplug, clear_faults, reset]
            description: '`itself`, `unplug`, `reset` or `clear_faults`.'
      - type: object
        required: [type, seq, at, reason, within_s]
        properties:
          type:
            enum: [stop_requested]
          seq: {type: integer}
          at: {type: string, format: date-time}
          reason:
            enum: [connecting, link_down, board_silent, wrong_firmware, bridge_stopped, fault, out_of_service,
              shutting_down, everest_silent, disabled_in_everest, pilot_unknown, no_car, waiting_for_button,
              looking_for_car, no_vehicle_heard, controller_starting, charge_ending, waiting_for_button_to_finish,
              freeing_plug, session_ended, authorization_timed_out, not_authorized, waiting_for_car, waiting_for_everest,
              preparing_charge, left_to_board, waking_car, paused_by_car, waiting_for_button_to_retry,
              waiting_for_vehicle_to_let_go, ac_charge_interrupted, outside_vehicles_range, disabled,
              paused_by_everest, digital_communication_off, below_minimum, restart_delay, changing_phases,
              board_restarting, replug_needed]
          within_s: {type: number}
    result:
      type: object
      required: [command, id, outcome, value, effective, reason, message]
      properties:
        command: {type: string, description: 'Its name, without the source.'}
        id: {description: 'The caller''s `id`, unchanged.'}
        outcome:
          type: string
          enum: [applied, limited, refused]
          description: '`applied`, `limited` or `refused`.'
        value: {description: The value as it was understood. Tokens are not repeated.}
        effective: {description: 'What now holds, in the unit of the value.'}
        reason:
          type: [string, 'null']
          description: Why it was refused, or the source that limits it.
        message: {type: string, description: The same for people.}
    vehicle:
      type: object
      required: [id, protocol, plug, soc_pct, min_soc_pct, target_soc_pct, max_soc_pct, capacity_wh, min_voltage_v,
        max_voltage_v, min_current_a, max_current_a, min_power_w, max_power_w, min_discharge_current_a,
        max_discharge_current_a, min_discharge_power_w, max_discharge_power_w, min_energy_request_wh,
        target_energy_request_wh, max_energy_request_wh]
      properties:
        id:
          type: [string, 'null']
          description: Twelve hexadecimal digits, with DIN 70121 and ISO 15118-2 only.
        protocol:
          type: [string, 'null']
          description: In the controller's words.
        plug:
          type: [string, 'null']
          description: The same.
        soc_pct:
          type: [number, 'null']
        min_soc_pct:
          type: [number, 'null']
        target_soc_pct:
          type: [number, 'null']
        max_soc_pct:
          type: [number, 'null']
        capacity_wh:
          type: [number, 'null']
        min_voltage_v:
          type: [number, 'null']
        max_voltage_v:
          type: [number, 'null']
        min_current_a:
          type: [number, 'null']
        max_current_a:
          type: [number, 'null']
        min_power_w:
          type: [number, 'null']
        max_power_w:
          type: [number, 'null']
        min_discharge_current_a:
          type: [number, 'null']
        max_discharge_current_a:
          type: [number, 'null']
        min_discharge_power_w:
          type: [number, 'null']
        max_discharge_power_w:
          type: [number, 'null']
        min_energy_request_wh:
          type: [number, 'null']
        target_energy_request_wh:
          type: [number, 'null']
        max_energy_request_wh:
          type: [number, 'null']
    controller:
      type: object
      required: [diagnostics, limiting, insulation_monitor, versions, inputs, outputs]
      properties:
        diagnostics:
          type: [array, 'null']
          items: {type: string}
          description: The flags that are set. When idle they describe the last charge, and hold nothing
            up.
        limiting:
          type: [array, 'null']
          items: {type: string}
          description: Which of the controller's limits bind. The bridge's count as the charger's.
        insulation_monitor:
          type: [string, 'null']
          description: The state of the controller's own monitor.
        versions: {type: object, description: Of the controller's programs.}
        inputs: {type: object, description: 'The digital inputs, as booleans. One that is not set to `Monitor`
            is always false.'}
        outputs: {type: object, description: What `set_output` has set.}
    setpoint:
      type: object
      required: [seq, mode, voltage_v, current_a, contactors_closed, valid_for_ms]
      properties:
        seq: {type: integer, description: Rises by one. Each run of the bridge begins at another number.}
        mode:
          type: string
          enum: [off, standby, insulation_test, discharge, precharge, transfer]
          description: '`off`, `standby`, `insulation_test`, `discharge`, `precharge` or `transfer`.'
        voltage_v: {type: number, description: 'The target; in `transfer`, the ceiling.'}
        current_a: {type: number, description: 'The ceiling; in `transfer`, the target. Negative flows
            out of the vehicle.'}
        contactors_closed: {type: boolean, description: For a stage with output contactors.}
        valid_for_ms: {type: integer, description: 'With no newer setpoint by then, the stage must switch
            off.'}
    circuit_state:
      type: object
      required: [parent, limit_a, limited_by, limits, available_a, reserved_a, meter, other_load_a, evses,
        at]
      properties:
        parent:
          type: [string, 'null']
          description: The circuit that feeds it, whose limits hold too.
        limit_a: {type: number, description: The lowest limit.}
        limited_by: {type: string, description: Its source.}
        limits:
          type: array
          items: {$ref: '#/components/schemas/limit'}
          description: 'As an EVSE''s: `installation`, `meter` for what is left on the fullest phase,
            and each source''s.'
        available_a:
          type: array
          items: {type: number}
          description: What the EVSEs may take together.
        reserved_a:
          type: array
          items: {type: number}
          description: The most that they may be drawing, with those of the circuits that it feeds.
        meter:
          type: [string, 'null']
          enum: [ok, stale, malformed, null]
          description: '`ok`, `stale` or `malformed`; null if it has none.'
        other_load_a:
          type: [array, 'null']
          items: {type: number}
          description: 'What the meter shows beside the EVSEs: the peak of the last 20 s.'
        evses:
          type: array
          items: {$ref: '#/components/schemas/circuit_evse'}
          description: Its own.
        at: {type: string, format: date-time}
    circuit_evse:
      type: object
      required: [name, status, share_a, reserved_a]
      properties:
        name: {type: string, description: As configured.}
        status:
          type: string
          enum: [idle, waiting, served, offline, unreachable]
          description: '`idle`: it wants nothing. `waiting`, `served`: it wants a share, and has none
            or one. `offline`: its board is not heard. `unreachable`: its bridge does not answer.'
        share_a: {type: number, description: 'What it was last granted, on each phase of the supply.'}
        reserved_a:
          type: array
          items: {type: number}
          description: The most that it may be drawing.
    feedback:
      type: object
      required: [seq, ready, voltage_v, current_a, insulation_kohm]
      properties:
        seq:
          type: [integer, 'null']
        ready: {type: boolean}
        voltage_v: {type: number}
        current_a: {type: number}
        insulation_kohm:
          type: [number, 'null']
        temperature_c:
          type: [number, 'null']
        fault:
          type: [string, 'null']
    board: {type: object}
    text: {type: string}
