package evse2mqtt.charging;

import org.jspecify.annotations.Nullable;

/**
 * Where a sequencer stands after a step.
 *
 * @param step the finer, board-specific position
 * @param obstacle why no energy flows although it is permitted; null if it flows
 * @param offered null while nothing is on offer
 * @param locked null if not known
 * @param atRest nothing is offered, switched on or half done, so the board could be left alone
 */
public record Position(
    String step,
    @Nullable Reason obstacle,
    @Nullable Amperes offered,
    @Nullable Boolean locked,
    boolean atRest) {

  static final Position OFFLINE = new Position("offline", null, null, null, true);
}
