package org.apneastream.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.apneastream.console.Console;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Store;
import org.apneastream.jobs.database.Database;
import org.apneastream.jobs.database.Password;
import org.apneastream.postgres.internal.PostgresServer;
import org.apneastream.schemas.Topic;
import org.apneastream.signal.basics.Resources;
import org.jdbi.v3.core.Jdbi;

/** What today's database, after all migrations, and today's console say of themselves. */
record Served(Promises views, JsonNode openApi) {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String HOST = LOOPBACK.getHostAddress();

  static Served today(Path scratch) throws Exception {
    String password = UUID.randomUUID().toString();
    PostgresServer server =
        PostgresServer.in(
            scratch.resolve("postgres"),
            scratch.resolve("postgres.log"),
            Files.writeString(scratch.resolve("password"), password));
    int port = freePort();
    server.start(port);
    try {
      return from(
          new Database(
              "jdbc:postgresql://%s:%s/postgres".formatted(HOST, port),
              PostgresServer.USER,
              Password.of(password)));
    } finally {
      server.stop();
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  private static Served from(Database database) throws Exception {
    database.migrate();
    return new Served(views(database), openApi(database));
  }

  private static Promises views(Database database) {
    Promises promises = new Promises();
    Jdbi.create(database.url(), database.properties())
        .useHandle(
            handle -> {
              for (var column :
                  handle.createQuery(Resources.text(Served.class, "views.sql")).mapToMap().list()) {
                String name = column.get("name").toString();
                promises.offer(name, "is column " + column.get("position"));
                promises.offer(name, "has the type " + column.get("type"));
              }
            });
    return promises;
  }

  private static JsonNode openApi(Database database) throws Exception {
    try (Store store = new Store(database.url(), database.properties());
        Console console =
            new Console(
                new InetSocketAddress(LOOPBACK, 0), false, store, new NoKafka(), null, null)) {
      String token = UUID.randomUUID().toString();
      console.tokens().adopt(token, "compatibility");
      URI address = URI.create("http://%s:%s/api/v1/openapi.json".formatted(HOST, console.port()));
      HttpResponse<String> response =
          HttpClient.newHttpClient()
              .send(
                  HttpRequest.newBuilder(address)
                      .header("Authorization", "Bearer " + token)
                      .build(),
                  HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as("GET %s", address.getPath()).isEqualTo(200);
      return new ObjectMapper().readTree(response.body());
    }
  }

  private static final class NoKafka implements Outbox {
    @Override
    public void send(Topic topic, String patient, byte[] message, Map<String, byte[]> additions) {
      throw new AssertionError("describing the API sent a message to " + topic);
    }

    @Override
    public boolean reachable() {
      return false;
    }
  }
}
