/** A DC supply that was written for EVerest, as a power stage. The bridge takes EVerest's side. */
@NullMarked
package evse2mqtt.integration.everest.supply;

import org.jspecify.annotations.NullMarked;
