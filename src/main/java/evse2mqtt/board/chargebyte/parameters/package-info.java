/**
 * The parameter block of the Charge Control Y's safety controller, between the vendor's YAML and
 * the bytes that it stores. {@code ParameterBlock} is the way in.
 *
 * <p>May use {@code config.yaml} and the checksum of {@code board.chargebyte}. No I/O.
 */
@NullMarked
package evse2mqtt.board.chargebyte.parameters;

import org.jspecify.annotations.NullMarked;
