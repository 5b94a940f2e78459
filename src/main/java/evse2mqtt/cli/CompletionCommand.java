package evse2mqtt.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "completion",
    description = "Prints a completion script for bash and zsh.",
    footer = {
      "  source <(evse2mqtt completion)",
      "  evse2mqtt completion > ~/.evse2mqtt-completion"
    })
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    CommandSpec program = spec.root();
    String script = AutoComplete.bash(program.name(), program.commandLine());
    // picocli takes any part of an option's name for that option, even an EVSE that is named "a".
    spec.commandLine()
        .getOut()
        .print(script.replace("=~ ${previousWord}", "= *\"'${previousWord}'\"*"));
  }
}
