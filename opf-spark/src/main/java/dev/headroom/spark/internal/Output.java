package dev.headroom.spark.internal;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import dev.headroom.series.data.Row;
import dev.headroom.tables.internal.SeriesTables;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The formats of the output: a folder of parts, which in order of name hold the rows in order. */
public enum Output {
  /** The columns of the local run, typed, and the position of the step in the profile. */
  PARQUET,
  /** The lines of the local run, with the header in each part. */
  CSV;

  void write(SparkSession spark, JavaRDD<Row> rows, String folder) {
    if (this == PARQUET) {
      spark.createDataFrame(rows.map(Output::typed), schema()).write().parquet(folder);
      return;
    }
    // Each line is one cell that Spark leaves alone, so both runs share the rules for quoting.
    StructType line =
        new StructType()
            .add(String.join(",", SeriesTables.ROWS.headings("")), DataTypes.StringType);
    spark
        .createDataFrame(rows.map(Output::asLine), line)
        .write()
        .option("header", true)
        .option("sep", "\u0001")
        .option("quote", "")
        .option("escapeQuotes", false)
        .csv(folder);
  }

  /** How many of the rows in a written folder have each status, however often a task was run. */
  Map<Status, Long> count(SparkSession spark, String folder) {
    // A reader takes its path for a pattern.
    String path = folder.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    Dataset<org.apache.spark.sql.Row> rows =
        this == PARQUET
            ? spark.read().parquet(path)
            : spark.read().option("header", true).option("escape", "\"").csv(path);
    Map<Status, Long> counts = new EnumMap<>(Status.class);
    for (org.apache.spark.sql.Row count : rows.groupBy("status").count().collectAsList()) {
      counts.put(Status.valueOf(count.getString(0).toUpperCase(Locale.ROOT)), count.getLong(1));
    }
    return counts;
  }

  private static StructType schema() {
    StructType schema = new StructType();
    for (Field<?> field : SeriesTables.ROWS.fields()) {
      boolean number = field.type() != Field.Type.TEXT;
      schema = schema.add(field.heading(), number ? DataTypes.DoubleType : DataTypes.StringType);
    }
    return schema.add("step", DataTypes.LongType);
  }

  private static org.apache.spark.sql.Row typed(Row row) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Schema.Column<String, Row> column : SeriesTables.ROWS.columns()) {
      Object value = column.value().apply("", row);
      if (value instanceof Number number) {
        cells.add(Double.isNaN(number.doubleValue()) ? null : number.doubleValue());
      } else {
        cells.add(
            value instanceof Enum<?> word ? Field.word(word) : "".equals(value) ? null : value);
      }
    }
    cells.add(row.step());
    return RowFactory.create(cells.toArray());
  }

  private static org.apache.spark.sql.Row asLine(Row row) {
    StringWriter line = new StringWriter();
    SeriesTables.ROWS.write("", row, new CsvOutput(line)).endRow();
    return RowFactory.create(line.toString().stripTrailing());
  }
}
