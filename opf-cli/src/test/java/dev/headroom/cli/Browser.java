package dev.headroom.cli;

import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * The system's Chromium, headless, under Selenium. Both it and its driver are given by their paths,
 * so Selenium Manager, which downloads them and reports its use, never runs.
 */
final class Browser implements AutoCloseable {
  /** It warns that no typed DevTools binding fits the browser. The tests need none. */
  private static final Logger DEVTOOLS = Logger.getLogger("org.openqa.selenium.devtools");

  final ChromeDriver driver;

  /** Without a browser or a driver, the test is skipped. */
  Browser() {
    File browser = executable("HEADROOM_BROWSER", "chromium", "chromium-browser", "google-chrome");
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(executable("HEADROOM_DRIVER", "chromedriver"))
            .build();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser)
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-smooth-scrolling",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1280,1000");
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium refuses to start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    DEVTOOLS.setLevel(Level.SEVERE);
    driver = new ChromeDriver(service, options);
  }

  private static File executable(String variable, String... names) {
    String chosen = System.getenv().getOrDefault(variable, "");
    if (!chosen.isEmpty()) {
      return new File(chosen);
    }
    return Stream.of(names)
        .flatMap(
            name ->
                Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst()
        .orElseGet(
            () ->
                abort("there is no " + names[0] + " on the path; .ci/install-browser installs it"));
  }

  /** Loads a page, and forgets what earlier pages asked for. */
  void open(Path page) throws IOException {
    requests();
    driver.get(page.toUri().toString());
  }

  /** A narrow screen that takes touches, or the desktop again. */
  void asPhone(boolean phone) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            phone ? 360 : 0,
            "height",
            phone ? 740 : 0,
            "deviceScaleFactor",
            1,
            "mobile",
            phone));
    driver.executeCdpCommand(
        "Emulation.setTouchEmulationEnabled", Map.of("enabled", phone, "maxTouchPoints", 2));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each such element. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return Array.from(document.querySelectorAll(arguments[0]), each => each.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  double number(String expression) {
    return ((Number) driver.executeScript("return " + expression)).doubleValue();
  }

  /** What pages logged or threw since the last call, with what their security policy blocked. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The addresses that were asked for since the last call, the page's own included. */
  List<String> requests() throws IOException {
    List<String> addresses = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = json.readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        addresses.add(event.at("/params/request/url").asText());
      }
    }
    addresses.removeIf(address -> address.startsWith("data:"));
    return addresses;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
