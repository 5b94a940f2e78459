package evse2mqtt.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A serial port at 8N1, without flow control. */
public final class SerialConnection implements Connection {
  public static final int USUAL_BAUD_RATE = 115_200;

  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;

  private final Path device;
  private final SerialPort port;

  private SerialConnection(Path device, SerialPort port) {
    this.device = device;
    this.port = port;
  }

  /** Looks the name up afresh, because a replugged USB adapter may have another number. */
  public static Connection open(Path device, int baudRate) throws IOException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(device.toRealPath().toString());
    } catch (NoSuchFileException | SerialPortInvalidPortException e) {
      throw new IOException(device + " does not exist. Is the board plugged in?", e);
    }
    port.setComPortParameters(baudRate, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MILLIS, 0);
    if (!port.openPort(0)) {
      throw new IOException(device + " cannot be opened: " + explain(port.getLastErrorCode()));
    }
    // Whatever piled up before now describes the past.
    port.flushIOBuffers();
    return new SerialConnection(device, port);
  }

  private static String explain(int errno) {
    return switch (errno) {
      case EACCES -> "permission denied. Add this user to the device's group, usually dialout.";
      case EAGAIN, EBUSY -> "another program is using it. Stop that first; it may be a bridge.";
      default -> "it is no serial port, or refuses the baud rate (error " + errno + ").";
    };
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw gone();
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw gone();
    }
  }

  @Override
  public boolean isCongested() {
    return port.bytesAwaitingWrite() > 0;
  }

  private IOException gone() {
    return new IOException(device + " has stopped working. Was it unplugged?");
  }

  @Override
  public void close() {
    port.closePort();
  }
}
