package evse2mqtt.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import evse2mqtt.charging.Moment;
import evse2mqtt.cli.Boards;
import evse2mqtt.config.Config;
import evse2mqtt.config.ConfigReader;
import evse2mqtt.config.EvseConfig;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.evse.BareEvse;
import evse2mqtt.evse.Input;
import evse2mqtt.evse.Journal;
import evse2mqtt.link.LinkAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A configuration file, with its link addresses and URLs. Whatever passes must also start. */
final class ConfigurationFuzzTarget implements FuzzTarget {
  /** These settings would have the reader open whatever path the fuzzer makes up. */
  private static final Pattern READS_FILES = Pattern.compile("(password|ca|cert|key)_file");

  private static final String MANY_SETTINGS =
      """
      bridge_id: home
      data_dir: data
      mqtt: {url: "wss://[::1]:8884/mqtt", base_topic: a/b, username: u, password: 'p'}
      homeassistant: {discovery: off}
      evses:
        a: {board: ctrl22, link: "tcp://host:23", max_current_a: &most 16 A, tokens: [x, y]}
        b:
          board: adi-acevse
          link: sim:contrary
          max_current_a: *most
          country_code: de
          reset_gpio: {chip: gpiochip0, line: 27}
          capture_file: b.capture
        c: {board: charge-control-y, link: /dev/ttyS0, reset_command: [ra-update, reset]}
        d: {board: advantics, link: "slcan:/dev/ttyACM0", output: ac, max_current_a: 32}
        e: {board: advantics, link: "socketcand://host:1/can0", output: ac, max_current_a: 32}
        f: {board: advantics, link: "socketcan:can0", output: ac, max_current_a: 32}
      """;

  private final Path file = Samples.scratch().resolve("bridge.yaml");
  private final ConfigReader reader = new ConfigReader(Boards.ALL, Map.of());

  @Override
  public List<byte[]> seeds() throws Exception {
    // A seed that is refused would leave most of the reader out of reach.
    reader.read(Files.writeString(file, MANY_SETTINGS));
    var seeds = new ArrayList<>(List.of(MANY_SETTINGS.getBytes(UTF_8)));
    for (String example : List.of("dc", "garage", "simulated")) {
      String yaml = new String(Samples.file("examples/" + example + ".yaml"), UTF_8);
      seeds.add(yaml.replaceAll("#.*", "").getBytes(UTF_8));
      seeds.add(yaml.replaceAll("#.*", "").getBytes(UTF_16));
    }
    return seeds;
  }

  @Override
  public void take(byte[] input) throws IOException {
    if (READS_FILES.matcher(new String(input, ISO_8859_1).replace("\0", "")).find()) {
      return;
    }
    Config config;
    try {
      config = reader.read(Samples.write(file, input));
    } catch (ConfigException e) {
      Oracles.requireOneShortLine(e);
      Oracles.require(e.getMessage().startsWith(file + ":"), e.getMessage());
      return;
    }
    for (EvseConfig evse : config.evses()) {
      Oracles.require(LinkAddress.parse(evse.link().toString()).equals(evse.link()), evse.link());
      BareEvse.of(evse, Journal.NONE, Oracles::requirePublishable)
          .take(Input.Signal.START, new Moment(0, Instant.EPOCH));
    }
  }
}
