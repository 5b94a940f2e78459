package evse2mqtt.link;

import evse2mqtt.link.can.CanAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names for what a link leads to, on which two processes agree however each spells the link. */
final class LinkNames {
  /** The other boards must not wait for a name server that is down. */
  private static final long LOOKUP_MILLIS = 1000;

  private static final Path PSEUDO_TERMINALS = Path.of("/dev/pts");

  private LinkNames() {}

  /** A device is looked up at every call, and a host only now. */
  static Supplier<Set<String>> of(LinkAddress address) {
    if (address instanceof LinkAddress.Serial serial) {
      return () -> Set.of(ofDevice(serial.device()));
    }
    CanAddress bus = address instanceof LinkAddress.Can can ? can.bus() : null;
    if (bus instanceof CanAddress.Slcan adapter) {
      return of(new LinkAddress.Serial(adapter.device()));
    }
    Set<String> names;
    if (address instanceof LinkAddress.Tcp tcp) {
      names = ofHost(tcp.host(), host -> new LinkAddress.Tcp(host, tcp.port()));
    } else if (bus instanceof CanAddress.Socketcand server) {
      names =
          ofHost(
              server.host(), host -> new CanAddress.Socketcand(host, server.port(), server.bus()));
    } else {
      names = Set.of(address.toString());
    }
    return () -> names;
  }

  /** Its device number, which every link and node to it shares. Until it exists, its path. */
  private static String ofDevice(Path path) {
    try {
      Path device = path.toRealPath();
      Map<String, Object> status = Files.readAttributes(device, "unix:dev,rdev");
      if (Objects.equals(status.get("rdev"), 0L)) {
        return device.toString();
      }
      // Each container numbers its pseudo-terminals from 0.
      return device.startsWith(PSEUDO_TERMINALS)
          ? "pseudo-terminal " + status.get("rdev") + " of " + status.get("dev")
          : "device " + status.get("rdev");
    } catch (IOException | UnsupportedOperationException e) {
      return path.toAbsolutePath().normalize().toString();
    }
  }

  /** As written and as resolved, since the lookup may have failed for the other process. */
  private static Set<String> ofHost(String host, Function<String, ?> link) {
    String written = host.toLowerCase(Locale.ROOT);
    String resolved =
        CompletableFuture.supplyAsync(() -> addressOf(written))
            .completeOnTimeout(written, LOOKUP_MILLIS, TimeUnit.MILLISECONDS)
            .join();
    // In one order for all, so that of two who start at once, one wins.
    return Stream.of(written, resolved)
        .map(name -> link.apply(name).toString())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String addressOf(String host) {
    try {
      return InetAddress.getByName(host).getHostAddress();
    } catch (UnknownHostException e) {
      return host;
    }
  }
}
