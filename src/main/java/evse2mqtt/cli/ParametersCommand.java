package evse2mqtt.cli;

import picocli.CommandLine.Command;

@Command(
    name = "parameters",
    description = "Builds, shows, installs and reads the parameter block of a Charge Control Y.",
    subcommands = {
      ParametersBuildCommand.class,
      ParametersDumpCommand.class,
      ParametersInstallCommand.class,
      ParametersReadCommand.class
    },
    footer = {
      "  evse2mqtt parameters build -i parameters.yaml -o parameters.bin",
      "  evse2mqtt parameters dump parameters.bin",
      "  evse2mqtt parameters read --link /dev/ttyLP2 -o parameters.yaml",
      "  evse2mqtt parameters install --link /dev/ttyLP2 parameters.yaml"
    })
final class ParametersCommand {}
