package org.apneastream.console;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apneastream.console.access.Gate;
import org.apneastream.console.access.Provider;
import org.apneastream.console.access.Tokens;
import org.apneastream.console.cohorts.CohortRoutes;
import org.apneastream.console.cohorts.ExportRoutes;
import org.apneastream.console.fleet.FleetRoutes;
import org.apneastream.console.http.Endpoint;
import org.apneastream.console.http.OpenApi;
import org.apneastream.console.http.Server;
import org.apneastream.console.ingest.IngestRoutes;
import org.apneastream.console.ingest.RecordingRoutes;
import org.apneastream.console.ingest.Relay;
import org.apneastream.console.ingest.SchemaRoutes;
import org.apneastream.console.pages.PageRoutes;
import org.apneastream.console.patients.Patients;
import org.apneastream.console.store.Outbox;
import org.apneastream.console.store.Store;
import org.jspecify.annotations.Nullable;

/** The pages and the API, served until closed. */
public final class Console implements AutoCloseable {
  private final Gate gate;
  private final Health health;
  private final Server server;
  private final Relay relay;

  /**
   * @param behindProxy whether a proxy in front ends TLS and names the client
   * @param provider where people sign in through OpenID Connect, if anywhere
   * @param job whether the job runs, if that is known here
   */
  public Console(
      InetSocketAddress address,
      boolean behindProxy,
      Store store,
      Outbox outbox,
      @Nullable Provider provider,
      @Nullable BooleanSupplier job) {
    gate = new Gate(store);
    health = new Health(store, outbox, job);
    List<Endpoint> endpoints = new ArrayList<>(gate.endpoints(provider));
    endpoints.addAll(Patients.endpoints(store, outbox));
    endpoints.addAll(
        Endpoint.allOf(
            new CohortRoutes(store),
            new ExportRoutes(store),
            new FleetRoutes(store),
            new IngestRoutes(store, gate, outbox),
            new RecordingRoutes(store, gate, outbox),
            new SchemaRoutes(),
            new PageRoutes(),
            health));
    endpoints.addAll(Endpoint.allOf(new OpenApi(endpoints, IngestRoutes.bodies())));
    server = new Server(address, behindProxy, gate, endpoints);
    relay = new Relay(store, outbox);
  }

  public Tokens tokens() {
    return gate.tokens();
  }

  public int port() {
    return server.port();
  }

  @Override
  public void close() {
    server.close();
    health.close();
    relay.close();
  }
}
