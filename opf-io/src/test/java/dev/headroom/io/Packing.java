package dev.headroom.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes archives, and workbooks from their XML, so that tests do not rest on our own writer. */
final class Packing {
  /** The formats that a cell's style 1, 2, 3 and 4 stand for. */
  private static final String STYLES =
      "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='dd\\.mm\\.yyyy\\ hh:mm'/>"
          + "<numFmt numFmtId='171' formatCode='0.0&quot; days&quot;;[Red]0'/></numFmts><cellXfs>"
          + "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/><xf numFmtId='170'/>"
          + "<xf numFmtId='171'/></cellXfs></styleSheet>";

  private Packing() {}

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] zip(Map<String, String> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : new TreeMap<>(files).entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(file.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] workbook(String... titlesAndRows) {
    return zip(parts(titlesAndRows));
  }

  /**
   * The files of a workbook. Rows are lines with | between their cells. A cell is a number, a
   * boolean, text, or the XML of a cell if it begins with {@code <}.
   */
  static Map<String, String> parts(String... titlesAndRows) {
    Map<String, String> parts = new TreeMap<>();
    StringBuilder sheets = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int k = 1; 2 * k <= titlesAndRows.length; k++) {
      sheets.append(
          "<sheet name='%s' sheetId='%d' r:id='s%d'/>".formatted(titlesAndRows[2 * k - 2], k, k));
      links.append("<Relationship Id='s%d' Target='sheet%d.xml'/>".formatted(k, k));
      parts.put("xl/sheet" + k + ".xml", sheet(titlesAndRows[2 * k - 1]));
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + sheets + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put("xl/styles.xml", STYLES);
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/"
            + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    return parts;
  }

  private static String sheet(String rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int number = 0;
    for (String row : rows.split("\n", -1)) {
      xml.append("<row r='").append(++number).append("'>");
      for (String cell : row.split("\\|", -1)) {
        xml.append(cell(cell));
      }
      xml.append("</row>");
    }
    return xml.append("</sheetData></worksheet>").toString();
  }

  private static String cell(String cell) {
    if (cell.startsWith("<") || cell.isEmpty()) {
      return cell.isEmpty() ? "<c/>" : cell;
    } else if (cell.matches("-?[\\d.]+")) {
      return "<c><v>" + cell + "</v></c>";
    } else if (cell.matches("true|false")) {
      return "<c t='b'><v>" + (cell.equals("true") ? 1 : 0) + "</v></c>";
    }
    return "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
  }
}
