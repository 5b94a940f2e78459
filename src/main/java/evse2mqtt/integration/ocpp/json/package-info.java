/** Reading and writing JSON, for the backend, the topics and the disk alike. */
@NullMarked
package evse2mqtt.integration.ocpp.json;

import org.jspecify.annotations.NullMarked;
