package evse2mqtt.link.reset;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The system calls that a GPIO character device needs. */
interface GpioKernel {
  /**
   * @throws IOException if this host cannot make such calls at all
   */
  int open(String path) throws ErrnoException, IOException;

  /** The kernel reads the struct, and may write to it. */
  void ioctl(int fd, long request, ByteBuffer struct) throws ErrnoException;

  void close(int fd);

  /** A call that the kernel refused. */
  final class ErrnoException extends Exception {
    private final int errno;

    ErrnoException(int errno, String meaning) {
      super(meaning);
      this.errno = errno;
    }

    int errno() {
      return errno;
    }
  }
}
