package org.apneastream.console.cohorts;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.apneastream.console.http.Access;
import org.apneastream.console.http.Call;
import org.apneastream.console.http.Period;
import org.apneastream.console.http.Problem;
import org.apneastream.console.http.Route;
import org.apneastream.console.patients.CauseFilter;
import org.apneastream.console.patients.Decision;
import org.apneastream.console.store.Statement;
import org.apneastream.console.store.Statements;
import org.apneastream.console.store.Store;
import org.apneastream.recordings.files.Spelling;
import org.apneastream.schemas.avro.NightSeverity;
import org.apneastream.schemas.avro.ScreeningStatus;
import org.apneastream.schemas.avro.TrendDirection;
import org.jspecify.annotations.Nullable;

/** The analysts' views as CSV, written as the rows come. */
public final class ExportRoutes {
  record PatientFilter(
      @Nullable String search,
      @Nullable String cohort,
      @Nullable String site,
      @Nullable ScreeningStatus status,
      @Nullable NightSeverity severity,
      @Nullable Decision decision,
      @Nullable TrendDirection direction,
      @Nullable String cause,
      @Nullable Boolean therapy) {}

  record NightFilter(
      @Nullable String cohort,
      @Nullable String site,
      @Nullable String patient,
      @Nullable LocalDate from,
      @Nullable LocalDate to)
      implements Period {}

  private static final String CSV = "text/csv; charset=utf-8";

  /** Each holds a connection for as long as its reader takes. */
  private static final int MOST_AT_ONCE = 3;

  private final Statements sql;
  private final Semaphore running = new Semaphore(MOST_AT_ONCE);

  public ExportRoutes(Store store) {
    sql = store.statements(ExportRoutes.class, "cohorts.sql");
  }

  @Route(
      value = "GET /api/v1/exports/patients.csv",
      access = Access.READ,
      writes = CSV,
      summary = "Each patient's status, with the worklist's filters")
  void exportPatients(Call call, PatientFilter filter) throws IOException {
    List<String> cohorts = call.cohorts(filter.cohort());
    String cause = CauseFilter.checked(filter.cause());
    call.audit(describe(cohorts, filter.site()), List.of());
    send(
        call,
        "patients.csv",
        sql.named("export-patients").with(filter).with("cause", cause).with("cohorts", cohorts));
  }

  @Route(
      value = "GET /api/v1/exports/trend.csv",
      access = Access.READ,
      audited = false,
      writes = CSV,
      summary =
          "Coverage, and mean AHI over valid nights without therapy and with it, a row a night")
  void exportTrend(Call call, CohortRoutes.Dates period) throws IOException {
    send(
        call,
        "trend.csv",
        sql.named("export-trend").with(period).with("cohorts", call.cohorts(period.cohort())));
  }

  @Route(
      value = "GET /api/v1/exports/nights.csv",
      access = Access.READ,
      writes = CSV,
      summary = "Every night, by patient")
  void exportNights(Call call, NightFilter filter) throws IOException {
    List<String> cohorts = call.cohorts(filter.cohort());
    call.audit(
        "%s, from %s to %s"
            .formatted(
                describe(cohorts, filter.site()),
                Objects.toString(filter.from(), "the first night"),
                Objects.toString(filter.to(), "the last")),
        Stream.ofNullable(filter.patient()).toList());
    send(call, "nights.csv", sql.named("export-nights").with(filter).with("cohorts", cohorts));
  }

  private static String describe(@Nullable List<String> cohorts, @Nullable String site) {
    return (cohorts == null ? "all cohorts" : String.join(", ", cohorts))
        + (site == null ? "" : " at " + site);
  }

  private void send(Call call, String name, Statement query) throws IOException {
    if (!running.tryAcquire()) {
      throw new Problem(429, MOST_AT_ONCE + " exports are running. Try again when one has ended.");
    }
    try {
      call.http().contentType(CSV).header("Content-Disposition", "attachment; filename=" + name);
      query.stream(rows -> write(rows, call.http().outputStream()));
    } finally {
      running.release();
    }
  }

  private static void write(ResultSet rows, OutputStream out) throws SQLException, IOException {
    CsvWriter csv = CsvWriter.builder().build(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    String[] cells = new String[rows.getMetaData().getColumnCount()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = rows.getMetaData().getColumnLabel(i + 1);
    }
    csv.writeRecord(cells);
    while (rows.next()) {
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cell(rows.getObject(i + 1));
      }
      csv.writeRecord(cells);
    }
    csv.flush();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Float ahi) {
      return Double.toString(Math.round(ahi * 100.0) / 100.0);
    }
    return value instanceof String text ? Spelling.inert(text) : Objects.toString(value, "");
  }
}
