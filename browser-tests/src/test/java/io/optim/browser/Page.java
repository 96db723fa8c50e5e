package io.optim.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Drives the workbench of optim.jar in a browser, and runs the command line of the same jar. */
final class Page implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  final ChromeDriver browser;
  private final Process server;
  private final String address;

  /** A check that may have to wait for the page. */
  interface Check {
    void run() throws IOException;
  }

  Page(Path downloads) throws IOException {
    server = optim(List.of("serve", "--port", "0", "--no-browser")).start();
    try {
      address = server.inputReader().readLine().replaceAll(".*(http\\S+).*", "$1");
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(onPath("chromium"))
              .addArguments(
                  "--headless",
                  "--window-size=1366,900",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync")
              .setExperimentalOption(
                  "prefs", Map.of("download.default_directory", downloads.toString()));
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      browser =
          new ChromeDriver(
              new ChromeDriverService.Builder()
                  .usingDriverExecutable(onPath("chromedriver"))
                  .build(),
              options);
    } catch (IOException | RuntimeException e) {
      server.destroy();
      throw e;
    }
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    program
                        + " is not on the PATH; on Debian, install chromium and chromium-driver"))
        .toFile();
  }

  private static ProcessBuilder optim(List<String> arguments) {
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-jar",
            "../optim-lab/target/optim.jar");
    return new ProcessBuilder(Stream.concat(java, arguments.stream()).toList())
        .redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  /** Returns what a command prints. The arguments are split at blanks, so none may contain one. */
  static String command(String line) throws IOException {
    return new String(
        optim(List.of(line.split(" "))).start().getInputStream().readAllBytes(),
        StandardCharsets.UTF_8);
  }

  void open(String state) {
    browser.get("about:blank");
    browser.get(address + "#" + state);
  }

  WebElement find(String selector) {
    eventually(() -> assertThat(all(selector)).as(selector).isNotEmpty());
    return all(selector).get(0);
  }

  List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  void type(String id, String text) {
    eventually(() -> find("#" + id).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text));
  }

  void choose(String id, String value) {
    eventually(() -> find("#" + id + " option[value='" + value + "']").click());
  }

  void shows(String selector, String... texts) {
    eventually(() -> assertThat(find(selector).getText()).contains(texts));
  }

  static void eventually(Check check) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError | WebDriverException | IOException notYet) {
        if (System.nanoTime() > deadline) {
          throw new AssertionError(notYet.getMessage(), notYet);
        }
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  @Override
  public void close() {
    try {
      browser.quit();
    } finally {
      server.destroy();
    }
  }
}
