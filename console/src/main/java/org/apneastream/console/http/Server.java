package org.apneastream.console.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The web server. */
public final class Server implements AutoCloseable {
  private final Javalin javalin;

  public Server(
      InetSocketAddress address, boolean behindProxy, Guard guard, List<Endpoint> endpoints) {
    javalin =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.http.compressionStrategy = CompressionStrategy.NONE;
              // An id may hold a slash or a percent sign. No path here ever names a file.
              config.jetty.modifyHttpConfiguration(
                  http -> http.setUriCompliance(UriCompliance.UNSAFE));
              config.jetty.modifyServletContextHandler(
                  context -> context.getServletHandler().setDecodeAmbiguousURIs(true));
              config.jetty.modifyServer(server -> server.setErrorHandler(Server::unreadable));
              new Dispatcher(guard, behindProxy).register(config.routes, endpoints);
            });
    javalin.start(address.getHostString(), address.getPort());
  }

  /** Answers a request that is too broken to be routed. */
  private static boolean unreadable(Request request, Response response, Callback callback) {
    Headers.ALWAYS.forEach(response.getHeaders()::put);
    response.getHeaders().put("Content-Type", Problem.MEDIA_TYPE);
    Problem problem =
        new Problem(
            response.getStatus(), "The request's path or headers are malformed or too long.");
    response.write(true, ByteBuffer.wrap(Json.bytes(problem.document())), callback);
    return true;
  }

  public int port() {
    return javalin.port();
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
