package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.headroom.io.Cases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The GeoJSON that {@code --out} writes. */
class GeoJsonTest {
  @TempDir private Path folder;
  private Path street;

  @BeforeEach
  void writeTheCase() {
    street = folder.resolve("street.csv");
    Cases.writeCsv(Places.street(), street);
  }

  private JsonNode read(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(name).toFile());
  }

  private static JsonNode feature(JsonNode collection, String id) {
    return collection
        .get("features")
        .valueStream()
        .filter(each -> each.at("/properties/id").asText().equals(id))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aFlowHasTheFiguresOfItsJsonAtTheFilesCoordinates() throws IOException {
    JsonNode flow = Run.of("flow", street, "--json", "--out", folder).json();
    JsonNode map = read("network.geojson");
    assertThat(map.get("type").asText()).isEqualTo("FeatureCollection");
    assertThat(map.get("geographic").asBoolean()).isTrue();
    assertThat(map.get("features")).hasSize(flow.get("buses").size() + flow.get("lines").size());
    for (String table : List.of("buses", "lines")) {
      for (JsonNode row : flow.get(table)) {
        for (String key :
            table.equals("buses")
                ? List.of("name", "vmPu", "vaDeg")
                : List.of("name", "from", "pMw", "loadingPercent", "phi")) {
          assertThat(feature(map, row.get("id").asText()).at("/properties/" + key))
              .as(key)
              .isEqualTo(row.get(key));
        }
      }
    }
    assertThat(feature(map, "mill").at("/properties/name").asText()).isEqualTo(Places.ODD_NAME);
    assertThat(feature(map, "line:1").get("geometry"))
        .hasToString("{\"type\":\"LineString\",\"coordinates\":[[10.0,60.0],[10.002,60.0]]}");
    assertThat(feature(map, "b4").get("geometry").isNull()).isTrue();
    assertThat(feature(map, "trafo:0").at("/properties/violated").asBoolean()).isTrue();
    assertThat(feature(map, "line:1").at("/properties/violated").asBoolean(true)).isFalse();
  }

  @Test
  void hostingHasTheCapacitiesOfTheBusesThatWereStudied() throws IOException {
    JsonNode row =
        Run.of(
                "hosting",
                street,
                "--add",
                "generation",
                "--buses",
                "b9",
                "--json",
                "--out",
                folder.resolve("room.csv"))
            .json()
            .at("/buses/0");
    JsonNode map = read("room.geojson");
    assertThat(row.get("capacityMw").asDouble()).isPositive();
    for (String key : List.of("status", "capacityMw", "limitedBy", "limit")) {
      assertThat(feature(map, "b9").at("/properties/" + key)).as(key).isEqualTo(row.get(key));
      assertThat(feature(map, "b8").at("/properties/" + key).isNull()).isTrue();
    }
  }

  @Test
  void aCaseWithoutCoordinatesGetsNone() {
    Run.of("flow", "village", "--out", folder);
    assertThat(folder)
        .isDirectoryContaining("glob:**buses.csv")
        .isDirectoryNotContaining("glob:**.geojson");
  }
}
