package dev.headroom.series.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepLengthTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | 2025-03-20 22:00; 2025-03-20 23:00; 2025-03-21 00:00",
        "0.25 | 2025-03-20T00:00:00+01:00; 2025-03-20T00:15:00+01:00; 2025-03-20T00:30:00+01:00",
        "0.5 | 23:00; 23:30; 0:00",
        "1 | 01/02/2024 11:00 AM; 01/02/2024 12:00 PM; 01/02/2024 1:00 PM",
        "24 | 27.02.2024; 28.02.2024; 29.02.2024; 01.03.2024",
        "1 | 2025-01-15 22:00; 2025-01-15 23:00; 2025-07-15 00:00",
        "1 | 2025-03-30 00:00; 2025-03-30 01:00; 2025-03-30 03:00; 2025-03-30 04:00",
        "1 | 2025-10-26 01:00; 2025-10-26 02:00; 2025-10-26 02:00; 2025-10-26 03:00",
        "NaN | 2025-03-20 10:00; 2025-03-20 11:00; 2025-03-20 13:00",
        "NaN | 00:00; 01:00; 03:00",
        "NaN | 2025-01-01; 2025-02-01; 2025-03-01",
        "NaN | 01/02/2024; 02/02/2024",
        "NaN | 2025-03-20 11:00; 2025-03-20 10:00",
        "NaN | 1; 2; 3",
        "NaN | 12:00"
      })
  void isKnownOnlyWhereTheTimesLeaveNoDoubt(double hours, String times) {
    StepLength length = new StepLength();
    List.of(times.split("; ", -1)).forEach(length::add);
    assertThat((Object) length.hours()).isEqualTo(hours);
  }
}
