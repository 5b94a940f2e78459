package evse2mqtt.board;

import evse2mqtt.charging.Sequencer;

/** A driver, with the sequencer that suits it. */
public record Board<F, W>(Driver<F, W> driver, Sequencer<F, W> sequencer) {}
