package org.apneastream.console.fleet;

import java.time.Instant;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Page;
import org.apneastream.console.http.Paging;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;
import org.apneastream.schemas.avro.AlertKind;
import org.apneastream.schemas.avro.RejectionReason;
import org.jspecify.annotations.Nullable;

/** Lists devices, alerts and rejections. Their fields are those of the job's messages. */
public final class FleetRoutes {
  /** The first that applies. */
  enum Condition {
    SILENT,
    LOW_BATTERY,
    GAPS,
    OK
  }

  record Device(
      long id,
      String device,
      String patient,
      String cohort,
      String site,
      Condition condition,
      Instant lastSeen,
      @Nullable Integer batteryPercent,
      int missingUploads) {}

  record DeviceFilter(
      @Nullable String cohort, @Nullable String patient, @Nullable Condition condition) {}

  record Alert(
      long id,
      String patient,
      String cohort,
      String device,
      AlertKind kind,
      Instant start,
      Instant raised,
      String detail,
      @Nullable String acknowledgedBy) {}

  record AlertFilter(
      @Nullable String cohort,
      @Nullable String patient,
      @Nullable AlertKind kind,
      @Nullable Boolean acknowledged) {}

  record Rejection(
      long id,
      Instant arrival,
      @Nullable String patient,
      @Nullable String cohort,
      RejectionReason reason,
      String detail,
      String topic,
      int kafkaPartition,
      long kafkaOffset) {}

  record RejectionFilter(
      @Nullable String cohort, @Nullable String patient, @Nullable RejectionReason reason) {}

  private final Statements sql;

  public FleetRoutes(Store store) {
    sql = store.statements(FleetRoutes.class, "fleet.sql");
  }

  @Route(
      value = "GET /api/v1/devices",
      access = Access.READ,
      summary = "Devices as last heard, in the order of their first upload")
  Page<Device> listDevices(Call call, DeviceFilter filter, Paging paging) {
    return call.audited(
        paging.read(
            sql.named("devices").with(filter).with("cohorts", call.cohorts(filter.cohort())),
            Device.class,
            device -> new Paging.Key(device.id())),
        Device::patient);
  }

  @Route(value = "GET /api/v1/alerts", access = Access.READ, summary = "Alerts, newest first")
  Page<Alert> listAlerts(Call call, AlertFilter filter, Paging paging) {
    return call.audited(
        paging.read(
            sql.named("alerts").with(filter).with("cohorts", call.cohorts(filter.cohort())),
            Alert.class,
            alert -> new Paging.Key(alert.id())),
        Alert::patient);
  }

  @Route(
      value = "PUT /api/v1/patients/{id}/alerts/{alert}/acknowledgement",
      access = Access.CARE,
      status = 204,
      summary = "Acknowledge an alert")
  void acknowledgeAlert(Call call) {
    if (sql.named("acknowledge")
            .with("patient", call.patient())
            .with("id", call.number("alert"))
            .with("account", call.caller().name())
            .run()
        == 0) {
      throw Problem.missing("alert");
    }
  }

  @Route(
      value = "GET /api/v1/rejections",
      access = Access.READ,
      summary =
          "Messages that the job refused, newest first. Those of no known cohort need access to all cohorts")
  Page<Rejection> listRejections(Call call, RejectionFilter filter, Paging paging) {
    return call.audited(
        paging.read(
            sql.named("rejections").with(filter).with("cohorts", call.cohorts(filter.cohort())),
            Rejection.class,
            rejection -> new Paging.Key(rejection.id())),
        Rejection::patient);
  }
}
