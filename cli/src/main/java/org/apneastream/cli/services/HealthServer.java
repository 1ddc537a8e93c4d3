package org.apneastream.cli.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.apneastream.cli.terminal.Refusal;

/** Answers {@code GET /healthz}: 200 while the job runs, else 503. */
final class HealthServer implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile BooleanSupplier healthy = () -> false;

  HealthServer(int port) throws IOException, Refusal {
    try {
      server = HttpServer.create(Loopback.address(port), 0);
    } catch (BindException e) {
      throw new Refusal("port " + port + " is busy or not allowed; choose another with --port", e);
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  void watch(BooleanSupplier check) {
    healthy = check;
  }

  String url() {
    return "http://" + Loopback.HOST + ":" + server.getAddress().getPort() + "/healthz";
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = 404;
      String text = "not found; try /healthz\n";
      if (exchange.getRequestURI().getPath().equals("/healthz")) {
        status = healthy.getAsBoolean() ? 200 : 503;
        text = status == 200 ? "ok\n" : "not ready\n";
      }
      exchange.getResponseHeaders().set("Content-Type", "text/plain");
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(status, head ? -1 : text.length());
      if (!head) {
        exchange.getResponseBody().write(text.getBytes(UTF_8));
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
