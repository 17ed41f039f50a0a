package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Opens files, with messages for the user. */
public final class InputFiles {
  /** The largest network file: some eight million buses as a MATPOWER case. */
  public static final int MAX_BYTES = 1 << 30;

  private static final int CHUNK = 1 << 16;

  private InputFiles() {}

  public static InputStream open(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": this is a folder, not a file");
      }
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** The paths of what is in a folder, in order. */
  public static List<String> list(Path folder) {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.map(Path::toString).sorted().toList();
    } catch (IOException e) {
      throw unreadable(folder.toString(), e);
    }
  }

  /** The whole of a file or a pipe. */
  public static byte[] read(Path file) {
    try (InputStream in = open(file)) {
      long size = Files.isRegularFile(file) ? Files.size(file) : 0;
      requireSize(file.toString(), size);
      if (size == 0) {
        return read(file.toString(), in);
      }
      // One large read would pass through a native buffer as large as the file.
      byte[] content = new byte[(int) size];
      for (int at = 0; at < content.length; at += CHUNK) {
        int length = Math.min(CHUNK, content.length - at);
        if (in.readNBytes(content, at, length) < length) {
          throw new InputException(file + ": the file changed while it was being read");
        }
      }
      return content;
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  static byte[] read(String name, InputStream in) throws IOException {
    byte[] content = in.readNBytes(MAX_BYTES + 1);
    requireSize(name, content.length);
    return content;
  }

  public static InputException tooLarge(String name, OutOfMemoryError e) {
    return new InputException(
        name + ": there is not enough memory to read this file; give Java more with -Xmx", e);
  }

  public static void requireSize(String name, long bytes) {
    if (bytes > MAX_BYTES) {
      throw new InputException(name + ": the file is larger than the limit of 1 GiB");
    }
  }

  public static InputException unreadable(String name, IOException e) {
    return new InputException(name + ": cannot be read: " + reason(e), e);
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, not a folder";
    } else if (e instanceof FileSystemException other && other.getReason() != null) {
      return other.getReason();
    }
    return String.valueOf(e.getMessage());
  }
}
