package evse2mqtt.link.can;

import evse2mqtt.link.Connection;
import evse2mqtt.link.Link;
import evse2mqtt.link.SerialConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One connection to a CAN bus, shared by the pistols on it. It is open while any port is. */
public final class CanBus {
  /** The rates, in bit/s, that an SLCAN adapter can be set to. */
  public static final List<Integer> BIT_RATES = SlcanCodec.BIT_RATES;

  private static final int MAX_PISTOL = 31;

  private final String name;
  private final Connection.Opener opener;
  private final LongSupplier nanoTime;
  private @Nullable SharedLink shared;

  /**
   * @param bitRate one of {@link #BIT_RATES}; only SLCAN uses it
   * @param nativeScratch where SocketCAN's native part is unpacked
   * @param guard stands before every opening of the bus
   */
  public CanBus(
      CanAddress address, int bitRate, Path nativeScratch, UnaryOperator<Connection.Opener> guard) {
    this(
        address.toString(), guard.apply(opener(address, bitRate, nativeScratch)), System::nanoTime);
  }

  CanBus(String name, Connection.Opener opener, LongSupplier nanoTime) {
    this.name = name;
    this.opener = opener;
    this.nanoTime = nanoTime;
  }

  private static Connection.Opener opener(CanAddress address, int bitRate, Path nativeScratch) {
    if (address instanceof CanAddress.SocketCan kernel) {
      return () -> SocketCanConnection.open(kernel.device(), nativeScratch);
    }
    if (address instanceof CanAddress.Slcan serial) {
      if (!BIT_RATES.contains(bitRate)) {
        throw new IllegalArgumentException("SLCAN's bit rates are " + BIT_RATES);
      }
      return () ->
          SlcanHost.open(
              SerialConnection.open(serial.device(), SerialConnection.USUAL_BAUD_RATE), bitRate);
    }
    return () -> SocketcandClient.open((CanAddress.Socketcand) address);
  }

  /**
   * A link that receives the frames whose top five identifier bits are that pistol. Sending never
   * waits; closing the last port waits a moment for what is queued.
   */
  public Link port(int pistol) {
    if (pistol < 0 || pistol > MAX_PISTOL) {
      throw new IllegalArgumentException("A pistol is 0 to " + MAX_PISTOL + ", not " + pistol);
    }
    return new PistolPort(pistol);
  }

  private final class PistolPort implements Link {
    private final int pistol;
    private final ListenerQueue queue = new ListenerQueue();
    private volatile @Nullable SharedLink joined;
    private boolean spent;

    PistolPort(int pistol) {
      this.pistol = pistol;
    }

    @Override
    public void start(Listener listener) {
      synchronized (CanBus.this) {
        if (spent) {
          return;
        }
        spent = true;
        if (shared == null) {
          shared = new SharedLink(name, opener, nanoTime);
        }
        joined = shared;
        shared.join(pistol, queue);
        queue.start(name + "#" + pistol, listener);
      }
    }

    @Override
    public void send(byte[] records) {
      SharedLink link = joined;
      if (link != null) {
        link.send(records);
      }
    }

    @Override
    public void reopen() {
      SharedLink link = joined;
      if (link != null) {
        link.reopenIfSilent();
      }
    }

    @Override
    public void close() {
      synchronized (CanBus.this) {
        SharedLink link = joined;
        joined = null;
        spent = true;
        queue.close();
        if (link != null && link.leave(queue)) {
          shared = null;
          link.close();
        }
      }
    }
  }
}
