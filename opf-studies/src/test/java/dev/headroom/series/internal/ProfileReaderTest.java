package dev.headroom.series.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.network.Notice;
import dev.headroom.series.data.Unit;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles as pandas and spreadsheets in several languages save them. */
class ProfileReaderTest {
  private static ProfileReader reader(byte[] content, Unit unit) {
    return new ProfileReader("profile", new ByteArrayInputStream(content), null, unit);
  }

  private static ProfileReader reader(String rows, Unit unit) {
    return reader(rows.replace('~', '\n').getBytes(UTF_8), unit);
  }

  private static void assertStep(ProfileReader reader, String time, double... values) {
    Step step = reader.next();
    assertEquals(time, step.time());
    assertArrayEquals(values, step.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        ",load_scale~2025-10-26 01:00:00+02:00,0.5|2025-10-26 01:00:00+02:00|",
        ",load_scale~0,0.5|0|",
        ",time,load_scale~0,08:00,0.5|08:00|",
        ",Unnamed: 0,load_scale~0,2025-10-26,0.5|2025-10-26|",
        ",load_scale~snapshot,~3,0.5|3|",
        "time,load_scale~hh:mm,[p.u.]~08:00,0.5|08:00|",
        "Datum;Uhrzeit;load_scale~26.10.2025;01:45;0,5|26.10.2025 01:45|",
        "Heure;Date;load_scale~01h45;26/10/2025;50 %|26/10/2025 01h45|",
        "Päivämäärä;Kello;load_scale~26.10.2025;1:45;0,5|26.10.2025 1:45|",
        "時刻,Load scale (%)~1,50|1|",
        "Ώρα,load_scale~7,0.5|7|",
        "Year,Month,Day,Hour,load_scale~2025,10,26,1,0.5|2025 10 26 1|",
        "Feeder 7, peak (MW)~Zeit,load_scale~08:00,0.5|08:00|",
        "Weekday,time,load_scale~Monday,08:00,0.5|08:00|'Weekday'",
        "time,load_scale,Remarks,,Notes~08:00,0.5,checked,later|08:00|'Remarks', 'Notes', number 4"
      })
  void leadingColumnsWithoutAQuantityAreTheTime(String rows, String time, String passedOver) {
    ProfileReader reader = reader(rows, null);
    assertStep(reader, time, 0.5);
    assertThat(String.join("", Notice.texts(reader.notices())))
        .endsWith(passedOver == null ? "" : ": " + passedOver);
    assertThat(Notice.texts(reader.notices())).hasSize(passedOver == null ? 0 : 1);
  }

  @Test
  void withAUnitEveryColumnOfNumbersAfterTheTimeIsAnElement() {
    assertStep(reader("Kello;mill;farm;note~1;500;250;ok", Unit.KW), "1", 0.5, 0.25);
    assertStep(reader(",3,7~0,500,250", Unit.KW), "0", 0.5, 0.25);
    assertStep(reader("mill,time,hour~500,a,250", Unit.KW), "a", 0.5, 0.25);
    assertThatThrownBy(reader("time,mill~h,MW~1,5", Unit.KW)::next).hasMessageContaining("'MW'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,mill,load_scale~a,5,1|'mill' is not load_scale",
        ",mill,load_scale~a,5,1|'mill' is not load_scale",
        "time,load_scale,mill~a,1,n/a~b,1,5|'mill' is not load_scale",
        "load_scale,generation_scale~1,1|no column gives the time",
        "time,remark~a,b|no column holds a quantity"
      })
  void numbersAreNeverPassedOver(String rows, String words) {
    assertThatThrownBy(() -> reader(rows, null)).hasMessageContaining(words);
  }

  @Test
  void aWorkbookGivesItsDatesAndItsFirstProfile() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", null)) {
      book.newWorksheet("About").value(0, 0, "Measured in spring");
      for (String title : List.of("Spring", "Autumn")) {
        var sheet = book.newWorksheet(title);
        sheet.value(0, 1, "load_scale");
        sheet.value(1, 0, LocalDateTime.of(2025, 3, 20, 8, 15));
        sheet.style(1, 0).format("yyyy-mm-dd hh:mm:ss").set();
        sheet.value(1, 1, 1.234);
      }
    }
    ProfileReader reader = reader(bytes.toByteArray(), null);
    assertStep(reader, "2025-03-20 08:15", 1.234);
    assertThat(Notice.texts(reader.notices()))
        .singleElement()
        .asString()
        .contains("sheet Spring", "Autumn");
  }

  @Test
  void aGzippedProfileIsReadAndOneCutShortIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(",load_scale\n1,0.5\n".getBytes(UTF_8));
    }
    assertStep(reader(bytes.toByteArray(), null), "1", 0.5);
    assertThatThrownBy(() -> reader(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 5), null))
        .hasMessageContaining("cut short");
  }
}
