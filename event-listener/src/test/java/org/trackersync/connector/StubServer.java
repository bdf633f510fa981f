package org.trackersync.connector;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;

/** A server on loopback, for answers that no real tracker will give. */
public final class StubServer implements AutoCloseable {
  public static final String TOKEN = "the-secret-token";

  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** A request. The line is the method, the path and the decoded query. */
  public record Request(String line, Map<String, List<String>> headers, String body) {
    public String header(String name) {
      return headers.getOrDefault(name, List.of("")).get(0);
    }
  }

  /** An answer. In its body, single quotes stand for double ones. */
  public record Reply(int status, String body, Map<String, String> headers) {
    public Reply(int status, String body) {
      this(status, body, Map.of());
    }
  }

  private final CloseableHttpClient http = HttpClients.createDefault();
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final HttpServer server;
  private volatile Function<Request, Reply> handler = request -> new Reply(404, "");

  public StubServer() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.start();
  }

  public void answer(Function<Request, Reply> newHandler) {
    handler = newHandler;
  }

  /** Gives these answers in turn, and then the last one again. */
  public void answerInTurn(Reply... replies) {
    int before = requests.size();
    answer(request -> replies[Math.min(requests.size() - before, replies.length) - 1]);
  }

  public URI url() {
    return URI.create("http://localhost:" + server.getAddress().getPort());
  }

  public ConnectorSettings settings(String product) {
    return new ConnectorSettings(http, url(), new Credential.Bearer(() -> TOKEN), 1L, product);
  }

  public ConnectorSettings settings(Credential credential) {
    return new ConnectorSettings(http, url(), credential, 1L, null);
  }

  public List<Request> requests() {
    return requests;
  }

  public List<String> lines() {
    return requests.stream().map(Request::line).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      URI uri = exchange.getRequestURI();
      var request =
          new Request(
              exchange.getRequestMethod()
                  + " "
                  + uri.getRawPath()
                  + (uri.getQuery() == null ? "" : "?" + uri.getQuery()),
              exchange.getRequestHeaders(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8).replace('"', '\''));
      requests.add(request);
      Reply reply = handler.apply(request);
      reply.headers().forEach(exchange.getResponseHeaders()::add);
      byte[] body = reply.body().replace('\'', '"').getBytes(UTF_8);
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
