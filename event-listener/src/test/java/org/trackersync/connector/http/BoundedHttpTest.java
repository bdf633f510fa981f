package org.trackersync.connector.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.http.HttpHost;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.trackersync.connector.StubServer;
import org.trackersync.connector.StubServer.Reply;
import org.trackersync.protocol.DeliveryException;

class BoundedHttpTest {
  @AutoClose final CloseableHttpClient client = HttpClients.createDefault();
  @AutoClose final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  BoundedHttpTest() throws IOException {}

  @Test
  void headersThatTrickleInAreCutOff() {
    inBackground(
        () -> {
          try (Socket socket = listener.accept()) {
            socket.getOutputStream().write("HTTP/1.1 200 OK\r\n".getBytes(US_ASCII));
            for (int line = 0; line < 1_000; line++) {
              socket.getOutputStream().write("X-More: 1\r\n".getBytes(US_ASCII));
              Thread.sleep(20);
            }
          }
          return true;
        });
    assertThat(failure(Duration.ofMillis(300))).hasMessageContaining("did not answer in time");
  }

  @Test
  void aRefusedConnectionHasChangedNothing() throws IOException {
    listener.close();
    assertThat(failure(Duration.ofMinutes(1)).isUnprocessed()).isTrue();
  }

  @Test
  void aServerThatDiesBeforeItAnswersMayHaveMadeTheChange() {
    inBackground(
        () -> {
          try (Socket socket = listener.accept()) {
            listener.close();
            return socket.getInputStream().read(new byte[8192]);
          }
        });
    assertThat(failure(Duration.ofMinutes(1)).isUnprocessed()).isFalse();
  }

  @Test
  void anOutgoingProxyGetsItsPassword() throws IOException {
    var credentials = new BasicCredentialsProvider();
    credentials.setCredentials(AuthScope.ANY, new UsernamePasswordCredentials("user", "password"));
    try (var proxy = new StubServer();
        var throughProxy =
            HttpClients.custom()
                .setProxy(HttpHost.create(proxy.url().toString()))
                .setDefaultCredentialsProvider(credentials)
                .build()) {
      proxy.answerInTurn(
          new Reply(407, "", Map.of("Proxy-Authenticate", "Basic realm=proxy")),
          new Reply(401, "", Map.of("WWW-Authenticate", "Basic realm=tracker")));
      var http = new BoundedHttp(throughProxy, Duration.ofMinutes(1));
      assertThat(http.send(request(), List.of()).status()).isEqualTo(401);
      assertThat(proxy.requests())
          .hasSize(2)
          .allMatch(sent -> sent.header("Authorization").isEmpty());
    }
  }

  private DeliveryException failure(Duration limit) {
    return catchThrowableOfType(
        DeliveryException.class, () -> new BoundedHttp(client, limit).send(request(), List.of()));
  }

  private RequestBuilder request() {
    return RequestBuilder.delete("http://localhost:" + listener.getLocalPort() + "/users/1");
  }

  private static void inBackground(Callable<?> server) {
    new Thread(new FutureTask<>(server)).start();
  }
}
