package io.optim.lab.cli;

import io.optim.core.internal.Checks;
import io.optim.lab.internal.OptionName;
import io.optim.lab.internal.language.Wording;
import io.optim.lab.internal.page.Workbench;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.BindException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code serve}, which runs the {@link Workbench} until the process is ended. */
@Command(name = "serve", description = "Open the workbench: a page to play with the methods.")
final class ServeCommand implements Callable<Integer> {
  /** The default port is fixed so that bookmarks of the page keep working. */
  private static final int DEFAULT_PORT = 8642;

  private static final int MAX_PORT = 65_535;

  /** The longest that one request of the page may work. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private final Terminal terminal;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "On the loopback address; 0 for any (default: 8642, or any if that is taken).")
  private @Nullable Integer port;

  @Option(names = "--language", paramLabel = "en|ru", description = "Of the page (default: en).")
  private String language = "en";

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Workbench workbench = listen(Wording.of(language))) {
      terminal.print("The workbench is at " + workbench.address() + " (Ctrl-C ends it)");
      if (!noBrowser) {
        browse(workbench.address().toString());
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  /**
   * Starts the server. If the default port is taken it uses any free one, but a given port must be
   * free.
   */
  private Workbench listen(Wording words) throws IOException {
    int wanted = port == null ? DEFAULT_PORT : port;
    Checks.require(
        wanted >= 0 && wanted <= MAX_PORT,
        new OptionName("port"),
        CommandLineMessages.FROM_ZERO_TO.with(MAX_PORT),
        wanted);
    try {
      return new Workbench(wanted, words, TIME_LIMIT);
    } catch (BindException taken) {
      if (port != null) {
        throw new IOException(
            CommandLineMessages.CANNOT_LISTEN.with(port, taken).toString(), taken);
      }
      return new Workbench(0, words, TIME_LIMIT);
    }
  }

  /**
   * Opens the address in a browser by the system's own command. {@code java.awt.Desktop} cannot be
   * used, since the JVM runs headless so that it can draw pictures without a display.
   */
  private void browse(String address) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    boolean hasDisplay =
        System.getenv("DISPLAY") != null || System.getenv("WAYLAND_DISPLAY") != null;
    List<String> command =
        system.startsWith("windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : system.startsWith("mac")
                ? List.of("open", address)
                : hasDisplay ? List.of("xdg-open", address) : List.of();
    try {
      if (!command.isEmpty()) {
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD)
            .start();
      }
    } catch (IOException noBrowserHere) {
      terminal.print("Open that address in a browser.");
    }
  }
}
