package evse2mqtt.link;

import evse2mqtt.link.can.CanAddress;
import evse2mqtt.link.reset.ResetLine;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * This process's sole right, on this host, to the board behind a link. Unlike the lock on an open
 * serial port, it lasts while the link is down, being reopened, or lent to a flashing tool.
 */
public final class LinkClaim implements AutoCloseable {
  private final String link;
  private final Supplier<Set<String>> names;
  private final Map<String, HostLock> locks = new HashMap<>();
  private boolean closed;

  private LinkClaim(String link, Supplier<Set<String>> names) {
    this.link = link;
    this.names = names;
  }

  /**
   * Claims a link that leads to one board, or an SLCAN adapter. It need not exist yet.
   *
   * @throws IOException if another process holds it
   */
  public static LinkClaim take(LinkAddress address) throws IOException {
    return take(address.toString(), LinkNames.of(address));
  }

  /** Claims one pistol of a bus, whose other pistols may be another bridge's. */
  public static LinkClaim take(CanAddress bus, int pistol) throws IOException {
    Set<String> names =
        LinkNames.of(new LinkAddress.Can(bus)).get().stream()
            .map(name -> name + " pistol " + pistol)
            .collect(Collectors.toSet());
    return take("Pistol " + pistol + " on " + bus, () -> names);
  }

  private static LinkClaim take(String link, Supplier<Set<String>> names) throws IOException {
    var claim = new LinkClaim(link, names);
    try {
      claim.renew();
      return claim;
    } catch (IOException e) {
      claim.close();
      throw e;
    }
  }

  /** An opener that opens nothing which is another's. */
  public Connection.Opener guard(Connection.Opener opener) {
    return () -> {
      renew();
      return opener.open();
    };
  }

  /** A reset line that resets no board which is another's. */
  public ResetLine guard(ResetLine line) {
    return new ResetLine() {
      @Override
      public void pulse() throws IOException {
        renew();
        line.pulse();
      }

      @Override
      public void close() throws IOException {
        line.close();
      }
    };
  }

  /** Follows the link's name: a replugged adapter has a new number, and its old one is reused. */
  private synchronized void renew() throws IOException {
    if (closed) {
      throw new IOException(link + " has been given up.");
    }
    Set<String> wanted = names.get();
    releaseAllBut(wanted);
    for (String name : wanted) {
      if (!locks.containsKey(name)) {
        locks.put(name, HostLock.tryTake(name).orElseThrow(this::refusal));
      }
    }
  }

  private IOException refusal() {
    return new IOException(
        link
            + " is in use by another evse2mqtt on this host. Stop that first, or give each EVSE a"
            + " link of its own.");
  }

  private void releaseAllBut(Set<String> kept) {
    locks.forEach(
        (name, lock) -> {
          if (!kept.contains(name)) {
            lock.close();
          }
        });
    locks.keySet().retainAll(kept);
  }

  @Override
  public synchronized void close() {
    closed = true;
    releaseAllBut(Set.of());
  }
}
