package org.apneastream.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.operators.sequencing.Timeouts;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.schemas.avro.Erasure;
import org.apneastream.schemas.avro.Labels;
import org.apneastream.schemas.avro.MinuteResult;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.ModelRelease;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.RecordingSetup;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.Therapy;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.schemas.avro.Upload;
import org.apneastream.signal.models.Model;

/** The job's own {@link Topology} in a {@link GraphHarness}, with a clock that the test moves. */
final class Chain implements AutoCloseable {
  private static final Configuration OPTIONS =
      FlinkDefaults.topology().set(JobOptions.APNEA_RUN, Duration.ofMinutes(20));

  static final Timeouts TIMEOUTS = JobOptions.timeouts(OPTIONS);

  final List<MinuteResults> minuteMessages = new ArrayList<>();
  final List<Rejection> rejections = new ArrayList<>();
  final List<Trend> trends = new ArrayList<>();
  final List<WithAdditions<Trend>> wholeTrends = new ArrayList<>();
  final List<Alert> alerts = new ArrayList<>();
  final List<DeviceStatus> devices = new ArrayList<>();

  private final Map<String, WithAdditions<Night>> nights = new HashMap<>();
  private final List<RescoredNight> rescored = new ArrayList<>();
  private final Map<String, Consumer<Object>> sinks = new HashMap<>();
  private final GraphHarness job;

  private long nowMillis = Sleeper.FIRST_BEDTIME.plus(Duration.ofDays(5)).toEpochMilli();
  private long offset;

  Chain() throws Exception {
    this(Model.standard(), false);
  }

  Chain(Model model, boolean rocksDb) throws Exception {
    this(model, rocksDb, Chain::screening);
  }

  private Chain(Model model, boolean rocksDb, BiConsumer<Chain, Topology.Inputs> topology)
      throws Exception {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(OPTIONS).setParallelism(1);
    String json = model.json();
    topology.accept(
        this,
        new Topology.Inputs(
            source(env, Topic.UPLOADS),
            source(env, Topic.LABELS),
            source(env, Topic.ERASURES),
            source(env, Topic.RESCORED),
            source(env, Topic.MODELS),
            () -> List.of(new PublishedModel(0, 0, LocalDate.EPOCH, Model.parse(json))),
            source(env, Topic.THERAPY)));
    job = new GraphHarness(env.getStreamGraph(), sinks, rocksDb, nowMillis);
  }

  /** What the rescoring job makes of these uploads. */
  static List<RescoredNight> rescore(Model model, List<Upload> uploads) throws Exception {
    try (Chain history = new Chain(model, false, Chain::rescoring)) {
      history.send(uploads);
      history.job.watermark(Long.MAX_VALUE);
      // Recordings at rest expire; the gathered margins have no other end than this.
      history.job.setClock(history.nowMillis + Duration.ofDays(410).toMillis());
      history.restart();
      assertThat(history.stateEntriesAndTimers()).isZero();
      return history.rescored;
    }
  }

  private void screening(Topology.Inputs inputs) {
    Topology.Outputs out = Topology.build(inputs, OPTIONS);
    sink(out.minutes(), minuteMessages::add);
    sink(
        out.nightsWithAdditions(),
        night -> nights.put(night.message().getPatient() + night.message().getNight(), night));
    sink(out.trends(), trends::add);
    sink(out.trendsWithAdditions(), wholeTrends::add);
    sink(out.alerts(), alerts::add);
    sink(out.devices(), devices::add);
    sink(out.rejected(), rejections::add);
  }

  private void rescoring(Topology.Inputs inputs) {
    sink(Topology.rescore(inputs, LocalDate.EPOCH, OPTIONS), rescored::add);
  }

  /** It never runs: {@link GraphHarness#emit} takes its place. */
  private static DataStream<RawMessage> source(StreamExecutionEnvironment env, Topic topic) {
    return env.fromSource(
        new DataGeneratorSource<>(turn -> null, 1, RawMessage.TYPE),
        WatermarkStrategy.noWatermarks(),
        topic.name());
  }

  @SuppressWarnings("unchecked")
  private <T> void sink(DataStream<T> stream, Consumer<T> to) {
    String name = "sink-" + sinks.size();
    stream.filter(record -> true).name(name);
    sinks.put(name, record -> to.accept((T) record));
  }

  private void send(Topic topic, byte[] message) throws Exception {
    job.emit(topic.name(), new RawMessage(new Receipt("topic", 0, ++offset, nowMillis), message));
  }

  void send(List<Upload> uploads) throws Exception {
    for (Upload upload : uploads) {
      send(Topic.UPLOADS, MessageFormat.UPLOAD.encode(upload));
    }
  }

  void send(List<Upload> uploads, RecordingSetup setup) throws Exception {
    for (Upload upload : uploads) {
      job.emit(
          Topic.UPLOADS.name(),
          new RawMessage(
              new Receipt("topic", 0, ++offset, nowMillis),
              MessageFormat.UPLOAD.encode(upload),
              WithAdditions.of(upload).with(setup).headers()));
    }
  }

  void send(Labels labels) throws Exception {
    send(Topic.LABELS, MessageFormat.LABELS.encode(labels));
  }

  void send(Therapy therapy) throws Exception {
    send(Topic.THERAPY, MessageFormat.THERAPY.encode(therapy));
  }

  void send(WithAdditions<Upload> upload) throws Exception {
    job.emit(
        Topic.UPLOADS.name(),
        new RawMessage(
            new Receipt("topic", 0, ++offset, nowMillis),
            MessageFormat.UPLOAD.encode(upload.message()),
            upload.headers()));
  }

  void send(RescoredNight night) throws Exception {
    send(Topic.RESCORED, MessageFormat.RESCORED_NIGHT.encode(night));
  }

  /** Lets each upload arrive as it ends. The clock must not be past the first one. */
  void sendLive(List<Upload> uploads) throws Exception {
    for (Upload upload : uploads) {
      pass(
          Duration.ofMillis(
              upload.getRecordingStart().toEpochMilli()
                  + upload.getOffsetMillis()
                  + upload.getDurationMillis()
                  - nowMillis));
      send(List.of(upload));
    }
  }

  void erase(String patient) throws Exception {
    send(Topic.ERASURES, MessageFormat.ERASURE.encode(new Erasure(patient)));
  }

  void publish(String json, LocalDate firstNight) throws Exception {
    send(Topic.MODELS, MessageFormat.MODEL_RELEASE.encode(new ModelRelease(firstNight, json)));
  }

  /** Moves the arrival clock, and the wall clock with it. */
  void pass(Duration time) throws Exception {
    nowMillis += time.toMillis();
    job.setClock(nowMillis);
    job.watermark(nowMillis);
  }

  void restart() throws Exception {
    job.restart();
  }

  /** The latest revision of each of the recording's minutes. */
  List<MinuteResult> minutes(Sleeper sleeper) {
    SortedMap<Integer, MinuteResult> latest = new TreeMap<>();
    for (MinuteResults results : minuteMessages) {
      if (results.getPatient().equals(sleeper.patient())
          && results.getDevice().equals(sleeper.device())
          && results.getRecordingStart().equals(sleeper.start())) {
        results.getMinutes().forEach(minute -> latest.put(minute.getMinute(), minute));
      }
    }
    return List.copyOf(latest.values());
  }

  /** The minutes that went out again with nothing changed. */
  List<String> repeatedMinutes() {
    Map<String, String> latest = new HashMap<>();
    List<String> repeated = new ArrayList<>();
    for (MinuteResults results : minuteMessages) {
      for (MinuteResult minute : results.getMinutes()) {
        String key =
            "%s %s %s minute %s"
                .formatted(
                    results.getPatient(),
                    results.getDevice(),
                    results.getRecordingStart(),
                    minute.getMinute());
        String verdict = results.getModel() + results.getPersonalModel() + minute;
        if (verdict.equals(latest.put(key, verdict))) {
          repeated.add(key);
        }
      }
    }
    return repeated;
  }

  /** The latest revision, or null. */
  Night night(String patient, LocalDate night) {
    WithAdditions<Night> whole = nights.get(patient + night);
    return whole == null ? null : whole.message();
  }

  /** That of the latest revision, or null. */
  <A extends SpecificRecord> A addition(Sleeper sleeper, int nightsLater, Class<A> type) {
    return nights
        .get(sleeper.patient() + sleeper.night().plusDays(nightsLater))
        .ownAddition(type)
        .orElse(null);
  }

  Night night(Sleeper sleeper) {
    return night(sleeper.patient(), sleeper.night());
  }

  long bytesSent() {
    return job.bytesSent();
  }

  int stateEntriesAndTimers() {
    return job.stateEntriesAndTimers();
  }

  @Override
  public void close() throws Exception {
    job.close();
  }
}
