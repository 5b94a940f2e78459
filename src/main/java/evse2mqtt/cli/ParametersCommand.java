package evse2mqtt.cli;

import picocli.CommandLine.Command;

@Command(
    name = "parameters",
    description = "Builds and shows the parameter block of a Charge Control Y.",
    subcommands = {ParametersBuildCommand.class, ParametersDumpCommand.class},
    footer = {
      "  evse2mqtt parameters build -i parameters.yaml -o parameters.bin",
      "  evse2mqtt parameters dump parameters.bin"
    })
final class ParametersCommand {}
