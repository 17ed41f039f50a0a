package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip archive in memory, all of whose files are sound and together within the size limit. */
public final class Zip {
  /** What travels with data and is none: system litter, and words for people. */
  private static final Pattern BESIDE_THE_POINT =
      Pattern.compile(
          "(?is)__MACOSX/.*|(.*/)?(\\.[^/]*|thumbs\\.db|desktop\\.ini|(readme|licen[cs]e|copying)[^/]*"
              + "|[^/]*\\.(md|pdf|png|jpe?g|docx?|license))");

  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final byte[] content;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

  Zip(String name, byte[] content) {
    this.name = name;
    this.content = content;
    try {
      zip =
          ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(content)).get();
    } catch (IOException | RuntimeException e) {
      throw Unpacking.damaged(name, e);
    }
    List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
    long declared = 0;
    for (ZipArchiveEntry entry : all) {
      Unpacking.requireSize(name, entry.getSize());
      declared += entry.getSize();
    }
    Unpacking.requireSize(name, declared);
    for (ZipArchiveEntry entry : all) {
      check(entry);
      if (!entry.isDirectory()) {
        entries.put(entry.getName(), entry);
      }
    }
  }

  /** Unpacks a file to nowhere, since the sizes that an archive states may be false. */
  private void check(ZipArchiveEntry entry) {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new InputException(name + ": this archive has a password; unpack it first");
    } else if (entry.getMethod() != ZipArchiveEntry.DEFLATED
        && entry.getMethod() != ZipArchiveEntry.STORED) {
      throw new InputException(name + ": this archive is packed in a rare way; unpack it first");
    }
    String place = name + ", " + entry.getName();
    CRC32 sum = new CRC32();
    try (Unpacking in = new Unpacking(place, () -> zip.getInputStream(entry))) {
      byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, Math.max(entry.getSize(), 0) + 1)];
      long left = entry.getSize();
      for (int read = 0; read >= 0 && left >= 0; read = in.read(buffer)) {
        sum.update(buffer, 0, read);
        left -= read;
      }
      if (left != 0 || sum.getValue() != entry.getCrc()) {
        throw new IOException("the size or the checksum is not the stated one");
      }
    } catch (IOException e) {
      throw Unpacking.damaged(place, e);
    }
  }

  /** The workbook that this archive is, or its files. */
  Content opened() {
    if (entries.containsKey("xl/workbook.bin") || has("META-INF/manifest.xml")) {
      throw new InputException(name + ": this is an .ods or .xlsb workbook; save it as .xlsx");
    } else if (has("[Content_Types].xml")) {
      return new Content.Sheets(new Workbook(name, content, has("xl/styles.xml")));
    }
    return new Content.Files(this);
  }

  private boolean has(String file) {
    return entries.keySet().stream().anyMatch(file::equalsIgnoreCase);
  }

  /** The paths of the files that may hold data. */
  public List<String> files() {
    Predicate<String> data = BESIDE_THE_POINT.asMatchPredicate().negate();
    return entries.keySet().stream().filter(data).sorted().toList();
  }

  /** One of the {@link #files}. */
  public byte[] read(String file) {
    ZipArchiveEntry entry = Objects.requireNonNull(entries.get(file));
    return Unpacking.whole(name, () -> zip.getInputStream(entry));
  }

  /** The refusal of an archive that should have held one file. */
  public InputException notOne() {
    String several = "several files (" + Names.some(files()) + "); unpack it and name one";
    return new InputException(
        name + ": this archive holds " + (files().isEmpty() ? "no data" : several));
  }
}
