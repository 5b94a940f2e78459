/** The command line: a class per subcommand, and the only place that wires the rest together. */
@NullMarked
package evse2mqtt.cli;

import org.jspecify.annotations.NullMarked;
