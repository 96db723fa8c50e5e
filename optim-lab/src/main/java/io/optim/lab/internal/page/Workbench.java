package io.optim.lab.internal.page;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.optim.core.internal.message.Localizable;
import io.optim.lab.internal.language.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The workbench's HTTP server, on the loopback address. It answers only requests from its own page,
 * and serves only the files in the jar.
 */
public final class Workbench implements AutoCloseable {
  /** The limit on a request's body, which admits a table of 3 MB in Base64. */
  static final int MAX_BODY_BYTES = 4 << 20;

  private static final Pattern FILE = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Api api;

  /**
   * Starts the server on a port, or on any free one for 0.
   *
   * @param words the language of a request that names none
   * @param limit the longest that one request may work
   */
  public Workbench(int port, Wording words, Duration limit) throws IOException {
    // Without the first property each small answer waits 40 ms for an acknowledgement. Without
    // the second, a request may take for ever to arrive.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "20");
    api = new Api(words, new Jobs(threads, limit));
    server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  /** Returns the address of the page. */
  public URI address() {
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = answer(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type());
      headers.set(
          "Content-Security-Policy",
          "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      boolean headOnly = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status(), headOnly ? -1 : reply.body().length);
      if (!headOnly) {
        exchange.getResponseBody().write(reply.body());
      }
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    if (!isSameOrigin(headers)) {
      return refusal(403, PageMessages.FOREIGN_ORIGIN.with(address()));
    }
    String path = Objects.toString(exchange.getRequestURI().getRawPath(), "");
    if (!exchange.getRequestMethod().equals("POST")) {
      return exchange.getRequestMethod().matches("GET|HEAD")
          ? file(path)
          : refusal(405, PageMessages.WRONG_HTTP_METHOD);
    }
    // A page on another site cannot send this type without a CORS preflight, which is refused.
    if (!Objects.toString(headers.getFirst("Content-Type"), "").startsWith("application/json")) {
      return refusal(415, PageMessages.WRONG_CONTENT_TYPE);
    }
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    return body.length > MAX_BODY_BYTES
        ? refusal(413, PageMessages.REQUEST_TOO_LARGE.with(MAX_BODY_BYTES >> 20))
        : api.answer(path, new String(body, StandardCharsets.UTF_8));
  }

  /**
   * Returns whether a request comes from the workbench's own page. A different Host means that
   * another name has been pointed at this address, and a different Origin means another site.
   */
  private boolean isSameOrigin(Headers headers) {
    int port = server.getAddress().getPort();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    return hosts.size() == 1
        && hosts
            .get(0)
            .matches("(?i)(127\\.0\\.0\\.1|localhost)" + (port == 80 ? "(:80)?" : ":" + port))
        && headers.getOrDefault("Origin", List.of()).stream()
            .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase);
  }

  private Reply refusal(int status, Localizable reason) {
    return Reply.refusal(status, api.defaultWording().render(reason));
  }

  private Reply file(String path) throws IOException {
    Matcher name = FILE.matcher(path.equals("/") ? "/index.html" : path);
    try (InputStream in =
        name.matches() ? Workbench.class.getResourceAsStream(name.group(1)) : null) {
      return in == null
          ? refusal(404, PageMessages.NO_SUCH_PAGE)
          : new Reply(200, TYPES.get(name.group(2)) + "; charset=utf-8", in.readAllBytes());
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
