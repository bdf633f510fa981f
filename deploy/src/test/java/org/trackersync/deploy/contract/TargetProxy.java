package org.trackersync.deploy.contract;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.Proxy.Request;

/** Stands between Keycloak and a target, to see what is sent and to lose it. */
final class TargetProxy implements AutoCloseable {
  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Target target;
  private final Proxy proxy;
  private volatile Function<Request, Optional<Response>> behaviour = this::forward;

  TargetProxy(Target target) {
    this.target = target;
    proxy =
        new Proxy(
            request -> {
              requests.add(request);
              return behaviour.apply(request);
            });
  }

  String url() {
    return proxy.url();
  }

  Optional<Response> forward(Request request) {
    return request.forwardTo(target.origin());
  }

  /** No answer cuts the connection. */
  void answerWith(Function<Request, Optional<Response>> replacement) {
    behaviour = replacement;
  }

  void repair() {
    answerWith(this::forward);
  }

  /** All that the target was told since {@link #forget}. */
  List<String> requests() {
    return requests.stream().map(target::contents).toList();
  }

  List<String> writes() {
    return requests.stream().filter(target::isWrite).map(target::contents).toList();
  }

  void forget() {
    requests.clear();
  }

  @Override
  public void close() {
    proxy.close();
  }
}
