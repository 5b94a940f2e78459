package evse2mqtt.charging.ac;

import org.jspecify.annotations.Nullable;

/**
 * What a pilot-level board should be doing. Its driver keeps at it until the wishes change.
 *
 * @param powerPermitted false also means: open the contactor, under load if need be
 * @param locked null to leave the lock alone
 */
public record PilotWishes(
    PilotSignal signal, boolean powerPermitted, @Nullable Boolean locked, int phases) {}
