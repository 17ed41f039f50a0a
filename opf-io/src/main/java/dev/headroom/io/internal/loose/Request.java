package dev.headroom.io.internal.loose;

import java.nio.charset.Charset;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What the user has said about the tables. An empty list leaves that to be worked out. */
public record Request(
    double baseKv,
    OptionalDouble baseMva,
    List<String> lineColumns,
    List<String> loadColumns,
    List<String> sources,
    @Nullable Charset encoding) {}
