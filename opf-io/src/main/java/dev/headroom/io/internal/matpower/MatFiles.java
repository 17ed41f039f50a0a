package dev.headroom.io.internal.matpower;

import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Loads the variables of a MAT-file of level 5, which MATLAB writes with -v6 and -v7. */
public final class MatFiles {
  /** Free text, then the version and a mark for the order of bytes. */
  private static final int HEADER_BYTES = 128;

  private MatFiles() {}

  public static boolean isMatFile(byte[] content) {
    String header =
        new String(content, 0, Math.min(content.length, HEADER_BYTES), StandardCharsets.ISO_8859_1);
    return header.startsWith("MATLAB 5.0 MAT-file")
        || header.startsWith("\0\1IM", HEADER_BYTES - 4);
  }

  public static Script.Workspace load(String file, byte[] content) {
    Map<String, Value> variables = new LinkedHashMap<>();
    try (Source source = Sources.wrap(content)) {
      MatLimits.check(file, content);
      try (MatFile mat = Mat5.newReader(source).disableSubsystemProcessing().readMat()) {
        mat.getEntries().forEach(entry -> variables.put(entry.getName(), value(entry.getValue())));
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // MFL reports damage through whatever exception the bad bytes happen to cause.
      throw new InputException(
          file + ": the MAT-file is damaged or cut short; save it again with -v7", e);
    }
    return new Script.Workspace(List.of(), variables);
  }

  /** The items of a cell array if all are text, and otherwise none. */
  private static List<String> texts(Cell cell) {
    List<String> texts = new ArrayList<>();
    for (int k = 0; k < cell.getNumElements(); k++) {
      Array item = cell.get(k);
      if (item.getNumElements() == 0) {
        texts.add("");
      } else if (item instanceof Char text && text.getNumRows() == 1) {
        texts.add(text.getString());
      } else {
        return List.of();
      }
    }
    return texts;
  }

  private static Value value(Array array) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      Map<String, Value> fields = new LinkedHashMap<>();
      struct.getFieldNames().forEach(name -> fields.put(name, value(struct.get(name))));
      return new Value.Struct(fields);
    }
    if (array instanceof Cell cell) {
      return new Value.Opaque(cell.getNumElements() == 0, texts(cell));
    }
    if (!(array instanceof us.hebi.matlab.mat.types.Matrix numbers)
        || array instanceof Sparse
        || numbers.getNumDimensions() != 2
        || numbers.getNumElements() == 0) {
      return array.getNumElements() == 0 ? new Matrix(0, new double[0][]) : new Value.Opaque(false);
    }
    // Reading the last element first finds dimensions that the data do not fill.
    numbers.getDouble(Math.multiplyExact(numbers.getNumRows(), numbers.getNumCols()) - 1);
    double[][] columns = new double[numbers.getNumCols()][numbers.getNumRows()];
    for (int c = 0; c < columns.length; c++) {
      for (int r = 0; r < columns[c].length; r++) {
        if (numbers.isComplex() && numbers.getImaginaryDouble(r, c) != 0) {
          return new Value.Opaque(false);
        }
        columns[c][r] = numbers.getDouble(r, c);
      }
    }
    return new Matrix(numbers.getNumRows(), columns);
  }
}
