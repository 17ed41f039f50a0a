package dev.headroom.report.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.report.internal.chart.Chart.Xy;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** The chart as a file of its own. */
class ChartTest {
  @Test
  void itIsWellFormedAndLeavesOutWhatItCannotShow() throws Exception {
    String svg =
        new Chart(new Scale("Buses").logarithmic(), new Scale("Time").include(0))
            .line(
                "one & all",
                Pen.nth(0, 0),
                List.of(new Xy(10, 0), new Xy(100, 0), Xy.GAP, new Xy(0, 1), new Xy(100, 2)))
            .dots("absent", Pen.RED, 4, List.of(Xy.GAP))
            .svg("a < b");
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getDocumentElement();
    assertThat(root.getTextContent())
        .contains("a < b", "one & all", "1000")
        .doesNotContain("absent");
    assertThat(svg).contains("\"M0 1000L500 1000M500 38.5\"").doesNotContain("NaN");
  }
}
