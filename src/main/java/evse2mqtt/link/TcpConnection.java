package evse2mqtt.link;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;

/** A TCP stream, as to a serial-to-network adapter. */
public final class TcpConnection implements Connection {
  private static final int CONNECT_TIMEOUT_MILLIS = 3000;

  private final String name;
  private final Socket socket;

  private TcpConnection(String name, Socket socket) {
    this.name = name;
    this.socket = socket;
  }

  public static Connection open(LinkAddress.Tcp address) throws IOException {
    try {
      return connect(address, false);
    } catch (IOException e) {
      throw new IOException(address + " cannot be reached: " + cause(e) + ".", e);
    }
  }

  /**
   * For bytes that must not come late: closing discards what the kernel has not delivered, which it
   * would otherwise keep trying for minutes.
   *
   * @throws IOException with the bare cause, for the caller to put in a sentence
   */
  public static Connection openPerishable(LinkAddress.Tcp address) throws IOException {
    try {
      return connect(address, true);
    } catch (IOException e) {
      throw new IOException(cause(e), e);
    }
  }

  private static Connection connect(LinkAddress.Tcp address, boolean perishable)
      throws IOException {
    var socket = new Socket();
    try {
      socket.setSoLinger(perishable, 0);
      socket.connect(new InetSocketAddress(address.host(), address.port()), CONNECT_TIMEOUT_MILLIS);
      return over(socket, address.toString());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private static String cause(IOException e) {
    return e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage());
  }

  /** Waits for a peer to connect. */
  public static Connection accept(ServerSocket server) throws IOException {
    return over(server.accept(), "The host");
  }

  private static Connection over(Socket socket, String name) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(READ_TIMEOUT_MILLIS);
    return new TcpConnection(name, socket);
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count;
    try {
      count = socket.getInputStream().read(buffer);
    } catch (SocketTimeoutException e) {
      return 0;
    } catch (IOException e) {
      throw new IOException(name + " was lost: " + e.getMessage() + ".", e);
    }
    if (count < 0) {
      throw new EOFException(name + " closed the connection.");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
