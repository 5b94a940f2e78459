package evse2mqtt.config;

import static java.util.Objects.requireNonNull;

import evse2mqtt.board.Blueprint;
import evse2mqtt.config.yaml.ConfigException;
import evse2mqtt.config.yaml.Section;
import evse2mqtt.link.LinkAddress;
import evse2mqtt.link.reset.ResetWiring;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What only one EVSE may use: a link, a pistol, a reset line, a file, a module of EVerest. */
final class Exclusives {
  private final Map<Object, String> users = new HashMap<>();
  private final Map<LinkAddress, EvseConfig> firstOnBus = new HashMap<>();

  /**
   * @param own that EVSE's section
   * @throws ConfigException if an earlier EVSE has any of it
   */
  void claimFor(EvseConfig evse, Section own) throws ConfigException {
    claimLink(evse, own);
    Blueprint.Supply supply = evse.blueprint().supply();
    if (supply != null) {
      claim("everest_supply", supply.moduleId(), evse, own);
      claim("insulation_topic", supply.insulationTopic(), evse, own);
    }
    if (evse.reset() instanceof ResetWiring.Gpio line) {
      claim("reset_gpio", line, evse, own);
    }
    if (evse.capture() != null) {
      claim("capture_file", evse.capture().file(), evse, own);
    }
    if (evse.everest() != null) {
      for (String module : evse.everest().moduleIds()) {
        claimServedModule(module, evse, own);
      }
    }
  }

  private void claimLink(EvseConfig evse, Section own) throws ConfigException {
    Blueprint.CanPort port = evse.blueprint().canPort();
    if (evse.link() instanceof LinkAddress.Can && port != null) {
      claim("pistol", List.of(evse.link(), port.index()), evse, own);
      EvseConfig other = firstOnBus.putIfAbsent(evse.link(), evse);
      if (other != null
          && requireNonNull(other.blueprint().canPort()).bitRate() != port.bitRate()) {
        throw own.error(
            "can_bit_rate",
            other.name() + " is on the same bus with another can_bit_rate. Give both the same.");
      }
    } else if (evse.link() instanceof LinkAddress.Mqtt) {
      for (var module : new TreeMap<>(evse.blueprint().everestModules()).entrySet()) {
        claim(module.getKey(), module.getValue(), evse, own);
      }
    } else if (!(evse.link() instanceof LinkAddress.Sim)) {
      claim("link", evse.link(), evse, own);
    }
  }

  private void claim(String key, @Nullable Object value, EvseConfig evse, Section own)
      throws ConfigException {
    String other = value == null ? null : users.put(List.of(key, value), evse.name());
    if (other != null) {
      throw own.error(key, other + " already uses this " + key + ". Give each EVSE its own.");
    }
  }

  private void claimServedModule(String module, EvseConfig evse, Section own)
      throws ConfigException {
    String other = users.put(List.of("everest", module), evse.name());
    if (other != null) {
      throw own.error(
          "everest",
          other + " already serves EVerest's module " + module + ". Name each module once.");
    }
  }
}
