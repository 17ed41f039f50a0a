package dev.headroom.io.internal.matlab;

/** Limits the time and memory that a file's expressions can take, in proportion to its size. */
final class Budget {
  private static final long BASE = 50_000_000;
  private static final int PER_BYTE = 4;

  /** What a step of the interpreter, or one more array, costs beside one element of a matrix. */
  private static final int STEP = 4;

  private final long limit;
  private long spent;

  Budget(int fileBytes) {
    limit = BASE + (long) PER_BYTE * fileBytes;
  }

  void step() {
    spend(STEP);
  }

  void spend(double elements) {
    if (!(elements <= (double) (limit - spent))) {
      String cause = "the file's expressions take more than the limit of " + limit / 1_000_000;
      throw new ScriptError(
          cause + " million operations; save the finished case with MATPOWER's savecase");
    }
    spent += (long) elements;
  }

  /** The columns of a new matrix. */
  double[][] allocate(double rows, double columns) {
    spend((rows + STEP) * columns + (columns == 0 ? rows : 0));
    return new double[(int) columns][(int) rows];
  }

  /** The element of a new matrix at a row and a column. */
  @FunctionalInterface
  interface Elements {
    double at(int row, int column);
  }

  Matrix matrix(double rows, double columns, boolean logical, Elements elements) {
    double[][] result = allocate(rows, columns);
    for (int c = 0; c < result.length; c++) {
      for (int r = 0; r < rows; r++) {
        result[c][r] = elements.at(r, c);
      }
    }
    return new Matrix((int) rows, result, logical, null);
  }
}
