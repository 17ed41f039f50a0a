package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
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
    long unpacked = 0;
    for (ZipArchiveEntry entry : all) {
      unpacked += check(entry, unpacked);
      if (!entry.isDirectory()) {
        entries.put(entry.getName(), entry);
      }
    }
  }

  /** Unpacks a file to nowhere, since the sizes that an archive states may be false. */
  private long check(ZipArchiveEntry entry, long before) {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new InputException(name + ": this archive has a password; unpack it first");
    } else if (entry.getMethod() != ZipArchiveEntry.DEFLATED
        && entry.getMethod() != ZipArchiveEntry.STORED) {
      throw new InputException(name + ": this archive is packed in a rare way; unpack it first");
    }
    String place = name + ", " + entry.getName();
    CRC32 sum = new CRC32();
    try (Unpacking in = new Unpacking(place, () -> zip.getInputStream(entry), before)) {
      long size = in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
      if (sum.getValue() != entry.getCrc()) {
        throw new IOException("the checksum differs");
      }
      return size;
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
    return entries.keySet().stream()
        .filter(file -> !BESIDE_THE_POINT.matcher(file.toLowerCase(Locale.ROOT)).matches())
        .sorted()
        .toList();
  }

  /** One of the {@link #files}. */
  public byte[] read(String file) {
    ZipArchiveEntry entry = Objects.requireNonNull(entries.get(file));
    return Unpacking.whole(name, () -> zip.getInputStream(entry));
  }

  /** The refusal of an archive that should have held one file. */
  public InputException notOne() {
    return new InputException(
        files().isEmpty()
            ? name + ": this archive holds no data"
            : (name + ": this archive holds several files (" + Names.some(files()))
                + "); unpack it and name one");
  }
}
