package evse2mqtt.link.reset;

import static java.util.Objects.requireNonNull;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The real system calls. The C library is loaded by the first {@link #open}. */
final class LibcGpioKernel implements GpioKernel {
  private interface Libc extends Library {
    int open(String path, int flags);

    int ioctl(int fd, NativeLong request, ByteBuffer struct);

    int close(int fd);

    String strerror(int errno);
  }

  private @Nullable Libc libc;

  @Override
  public int open(String path) throws ErrnoException, IOException {
    if (!Platform.isLinux()) {
      throw new IOException("GPIO lines work only on Linux; reset the board with a command.");
    }
    if (libc == null) {
      try {
        libc = Native.load("c", Libc.class);
      } catch (LinkageError e) {
        throw new IOException(
            "The native library for GPIO cannot be loaded; set -Djna.tmpdir to a writable directory"
                + " that is not mounted noexec.",
            e);
      }
    }
    return checked(libc.open(path, GpioAbi.O_RDWR_CLOEXEC));
  }

  @Override
  public void ioctl(int fd, long request, ByteBuffer struct) throws ErrnoException {
    // An unsigned long, which has 32 bits on ARMv7.
    checked(requireNonNull(libc).ioctl(fd, new NativeLong(request, true), struct));
  }

  @Override
  public void close(int fd) {
    requireNonNull(libc).close(fd);
  }

  private int checked(int result) throws ErrnoException {
    if (result < 0) {
      int errno = Native.getLastError();
      throw new ErrnoException(errno, requireNonNull(libc).strerror(errno));
    }
    return result;
  }
}
