package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.network.Network;
import dev.headroom.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

/** The reports in a real browser, which is started once. */
class BrowserTest {
  private static final String NAME = "<script>";
  private static Browser browser;

  @TempDir private Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingWasLogged() {
    browser.asPhone(false);
    assertThat(browser.console()).isEmpty();
  }

  @Test
  void pagesAreOfflineFitAPhoneAndKeepNamesAsText() throws IOException {
    browser.asPhone(true);
    for (String study :
        List.of(
            "flow --load-scale 9",
            "hosting --limits none",
            "curve --buses " + NAME,
            "region --buses Market," + NAME,
            "loadability")) {
      Path page = openValley(study);
      assertThat(browser.texts("script, img, b")).as(study).hasSize(1);
      assertThat(browser.driver.getTitle()).contains("<b>&amp;.csv");
      assertThat(browser.texts("main").get(0)).contains(NAME);
      assertThat(browser.number("document.documentElement.scrollWidth")).as(study).isEqualTo(360);
      assertThat(
              browser.number(
                  "Math.min(...Array.from(document.querySelectorAll('.tick, .bars span:first-child'), each => each.getBoundingClientRect().height))"))
          .as("the height of letters in " + study)
          .isBetween(12.0, 40.0);
      assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }
  }

  @Test
  void errorsAndRequestsWouldBeSeen() throws IOException {
    browser.open(
        Files.writeString(
            folder.resolve("bad.html"), "<img src=absent.png><script>oops()</script>"));
    assertThat(browser.console()).anyMatch(line -> line.contains("oops"));
    assertThat(browser.requests()).hasSize(2);
  }

  @Test
  void aHeadingSortsItsTable() throws IOException {
    openValley("flow");
    List<Double> before = angles();
    assertThat(before).hasSize(15);
    browser.find("#buses th:nth-child(3) button").click();
    assertThat(angles()).isSorted().containsExactlyInAnyOrderElementsOf(before);
    browser.find("#buses th:nth-child(3) button").click();
    assertThat(angles()).isSortedAccordingTo(Comparator.reverseOrder());
    browser.find("#buses th:nth-child(1) button").click();
    assertThat(browser.texts("#buses td:first-child")).containsSequence(NAME, "Bridge", "Chalets");
  }

  @Test
  void theMapPointsOutTheOverloadAndChangesItsColours() throws IOException {
    openStreet();
    assertThat(browser.texts(".labels .alarm text"))
        .singleElement()
        .asString()
        .startsWith("North: 110.");
    assertThat(browser.texts(".shown .legend li")).startsWith("over its limit");
    browser.find(".choice button[value='1']").click();
    assertThat(browser.texts(".choice [aria-pressed=true]")).containsExactly("Voltage");
    assertThat(browser.texts(".labels g text"))
        .singleElement()
        .asString()
        .startsWith("Bus b9: 0.99");
    assertThat(browser.find("g[data-layer='0']").getCssValue("display")).isEqualTo("none");
    assertThat(browser.find("g[data-layer='1']").getCssValue("display")).isNotEqualTo("none");

    double metresAcross = 10 * 111.2;
    double ruler = Double.parseDouble(browser.texts(".ruler").get(0).replace(" m", ""));
    assertThat(
            ruler
                * browser.number(
                    "document.querySelector('.shown .buses').parentNode.getBoundingClientRect().width")
                / browser.find(".ruler").getRect().width)
        .isCloseTo(metresAcross, withinPercentage(4));
  }

  @Test
  void theMouseAndTheKeysZoomAndPan() throws IOException {
    WebElement frame = openStreet();
    double whole = view("width");
    act().scrollFromOrigin(ScrollOrigin.fromElement(frame), 0, -200).perform();
    assertThat(view("width")).isLessThan(0.8 * whole);
    double left = view("x");
    double unitsAPixel = view("width") / frame.getRect().width;
    act().clickAndHold(frame).moveByOffset(-100, 0).release().perform();
    assertThat(view("x") - left).isCloseTo(100 * unitsAPixel, withinPercentage(2));

    left = view("x");
    frame.sendKeys(Keys.ARROW_LEFT);
    assertThat(view("x")).isLessThan(left);
    frame.sendKeys("0");
    assertThat(view("width")).isEqualTo(whole);
    frame.sendKeys("+");
    browser.find(".zoom [value=in]").click();
    assertThat(view("width")).isCloseTo(whole / 3, within(1.0));
  }

  @Test
  void searchLeadsToABusAndAClickThereFindsItAgain() throws IOException {
    WebElement frame = openStreet();
    WebElement search = browser.find(".search input");
    search.sendKeys("LANE!");
    assertThat(browser.texts(".found *")).containsExactly("Nothing on the map has that name.");
    search.sendKeys(Keys.BACK_SPACE, Keys.ENTER);
    String title = "Bus " + Places.ODD_NAME.replaceAll("\\s", " ") + " (mill)";
    assertThat(browser.texts(".card strong")).containsExactly(title);
    assertThat(browser.texts(".card dt")).contains("Voltage");
    assertThat(browser.texts("img")).isEmpty();

    frame.sendKeys(Keys.ESCAPE);
    assertThat(browser.texts(".card *")).isEmpty();
    act().click(frame).perform();
    assertThat(browser.texts(".card strong")).containsExactly(title);
    browser.find(".shown .worst button").click();
    assertThat(browser.texts(".card strong")).containsExactly("Transformer North (trafo:0)");
  }

  @Test
  void twoFingersZoomAndOneThenPans() throws IOException {
    browser.asPhone(true);
    openStreet();
    double whole = view("width");
    touch("touchStart", 150, 210);
    touch("touchMove", 120, 240);
    touch("touchMove", 90, 270);
    touch("touchEnd");
    assertThat(view("width")).isCloseTo(whole / 3, withinPercentage(2));
    double left = view("x");
    touch("touchStart", 200);
    touch("touchMove", 100);
    touch("touchEnd");
    assertThat(view("x") - left)
        .isCloseTo(
            100 * view("width") / browser.find(".frame").getRect().width, withinPercentage(2));
  }

  private Path openValley(String study) throws IOException {
    Path file = folder.resolve("<b>&amp;.csv");
    Cases.writeCsv(Examples.named("valley"), file);
    Files.writeString(
        file, Files.readString(file).replace("Lifts", NAME).replace("Camp", "</title><img src=x>"));
    Path page = Files.createTempFile(folder, "", ".html");
    assertThat(Run.of(ReportTest.arguments(study, file, "--report", page)).err()).isEmpty();
    browser.open(page);
    return page;
  }

  /** Returns the frame of the map, in the middle of the window. */
  private WebElement openStreet() throws IOException {
    Network street = Places.street();
    Path page = folder.resolve("street.html");
    Report.flow(street, PowerFlow.solve(street)).write(page);
    browser.open(page);
    browser.driver.executeScript(
        "document.querySelector('.frame').scrollIntoView({block: 'center'})");
    return browser.find(".frame");
  }

  private static Actions act() {
    return new Actions(browser.driver, Duration.ZERO);
  }

  /** Fingers across the middle of the phone's screen. */
  private static void touch(String type, Integer... xs) {
    browser.driver.executeCdpCommand(
        "Input.dispatchTouchEvent",
        Map.of(
            "type",
            type,
            "touchPoints",
            List.of(xs).stream().map(x -> Map.of("x", x, "y", 370)).toList()));
  }

  /** A side of the part of the map that is in view, once what was done so far is drawn. */
  private static double view(String side) {
    return browser.number(
        "new Promise(requestAnimationFrame).then(() => document.querySelector('.network').viewBox.baseVal."
            + side
            + ")");
  }

  private static List<Double> angles() {
    return browser.texts("#buses td:nth-child(3)").stream().map(Double::valueOf).toList();
  }
}
