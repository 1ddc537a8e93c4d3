package org.apneastream.jobs;

import static org.apneastream.operators.state.Uids.named;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.function.SerializableSupplier;
import org.apneastream.operators.alerts.EpisodeAlerts;
import org.apneastream.operators.flow.Arrival;
import org.apneastream.operators.flow.Finding;
import org.apneastream.operators.flow.Flow;
import org.apneastream.operators.flow.FlowTypes;
import org.apneastream.operators.flow.OfPatient;
import org.apneastream.operators.flow.PublishedModel;
import org.apneastream.operators.flow.Results;
import org.apneastream.operators.intake.ErasureIntake;
import org.apneastream.operators.intake.Intake;
import org.apneastream.operators.intake.LabelsIntake;
import org.apneastream.operators.intake.ModelIntake;
import org.apneastream.operators.intake.RawMessage;
import org.apneastream.operators.intake.RescoredIntake;
import org.apneastream.operators.intake.TherapyIntake;
import org.apneastream.operators.intake.UploadIntake;
import org.apneastream.operators.internal.messages.AdditionTypes;
import org.apneastream.operators.nights.NightSummaries;
import org.apneastream.operators.sequencing.Sequencer;
import org.apneastream.operators.stages.AirflowOperator;
import org.apneastream.operators.stages.StageOperator;
import org.apneastream.operators.svm.MarginCollector;
import org.apneastream.operators.svm.PatientSvm;
import org.apneastream.operators.trends.Trends;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Alert;
import org.apneastream.schemas.avro.DeviceStatus;
import org.apneastream.schemas.avro.MinuteResults;
import org.apneastream.schemas.avro.Night;
import org.apneastream.schemas.avro.Rejection;
import org.apneastream.schemas.avro.RescoredNight;
import org.apneastream.schemas.avro.Trend;
import org.apneastream.signal.stages.Beats;
import org.apneastream.signal.stages.MinuteScores;
import org.jspecify.annotations.Nullable;

/** The screening pipeline. Files, tests and a cluster differ only in what they connect to it. */
public final class Topology {
  /** Part of the state's format: it cannot change without losing savepoints. */
  private static final int MAX_PARALLELISM = 720;

  /**
   * The job's inputs. Only the uploads' watermark should move, as the arrival clock.
   *
   * @param publishedSoFar the models that are in the models stream when the job starts
   * @param therapy null where nobody marks periods of therapy
   */
  public record Inputs(
      DataStream<RawMessage> uploads,
      DataStream<RawMessage> labels,
      DataStream<RawMessage> erasures,
      DataStream<RawMessage> rescored,
      DataStream<RawMessage> models,
      SerializableSupplier<List<PublishedModel>> publishedSoFar,
      @Nullable DataStream<RawMessage> therapy) {
    /** Without periods of therapy. */
    public Inputs(
        DataStream<RawMessage> uploads,
        DataStream<RawMessage> labels,
        DataStream<RawMessage> erasures,
        DataStream<RawMessage> rescored,
        DataStream<RawMessage> models,
        SerializableSupplier<List<PublishedModel>> publishedSoFar) {
      this(uploads, labels, erasures, rescored, models, publishedSoFar, null);
    }
  }

  /**
   * The job's outputs.
   *
   * @param beats as uploaded or detected
   * @param nightsWithAdditions the nights, with their additions
   * @param trendsWithAdditions the trends, with theirs
   */
  public record Outputs(
      DataStream<Flow<Beats>> beats,
      DataStream<MinuteResults> minutes,
      DataStream<Night> nights,
      DataStream<Trend> trends,
      DataStream<Alert> alerts,
      DataStream<DeviceStatus> devices,
      DataStream<Rejection> rejected,
      DataStream<WithAdditions<Night>> nightsWithAdditions,
      DataStream<WithAdditions<Trend>> trendsWithAdditions) {
    /** For nights and trends without additions. */
    public Outputs(
        DataStream<Flow<Beats>> beats,
        DataStream<MinuteResults> minutes,
        DataStream<Night> nights,
        DataStream<Trend> trends,
        DataStream<Alert> alerts,
        DataStream<DeviceStatus> devices,
        DataStream<Rejection> rejected) {
      this(
          beats,
          minutes,
          nights,
          trends,
          alerts,
          devices,
          rejected,
          OnDemand.map(
              "apneastream-no-additions",
              nights,
              WithAdditions::of,
              AdditionTypes.NIGHTS.getTypeInfo()),
          OnDemand.map(
              "apneastream-no-trend-additions",
              trends,
              WithAdditions::of,
              AdditionTypes.TRENDS.getTypeInfo()));
    }
  }

  /** All that comes before the patient's own SVM. */
  private record Front(
      DataStream<Flow<Beats>> beats,
      DataStream<Flow<MinuteScores>> scores,
      DataStream<Rejection> rejected) {}

  private Topology() {}

  private static Front front(Inputs in, ReadableConfig options) {
    StreamExecutionEnvironment env = in.uploads().getExecutionEnvironment();
    env.setMaxParallelism(MAX_PARALLELISM);
    if (env.getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
        != RuntimeExecutionMode.STREAMING) {
      // On a bounded input, the other modes would sort a patient's records out of their order.
      env.setRuntimeMode(RuntimeExecutionMode.STREAMING);
    }

    List<SingleOutputStreamOperator<Arrival>> arrivals = new ArrayList<>();
    arrivals.add(admit("uploads", in.uploads(), new UploadIntake(), Arrival.TYPE));
    arrivals.add(admit("labels", in.labels(), new LabelsIntake(), Arrival.TYPE));
    arrivals.add(admit("erasures", in.erasures(), new ErasureIntake(), Arrival.TYPE));
    arrivals.add(admit("rescored", in.rescored(), new RescoredIntake(), Arrival.TYPE));
    if (in.therapy() != null) {
      arrivals.add(admit("therapy", in.therapy(), new TherapyIntake(), Arrival.TYPE));
    }
    var models = admit("models", in.models(), new ModelIntake(), PublishedModel.TYPE);

    var spans =
        named(
            "sequence",
            union(arrivals.stream())
                .keyBy(OfPatient.key(), TypeInformation.of(String.class))
                .connect(models.broadcast(Sequencer.MODELS))
                .process(
                    new Sequencer(JobOptions.timeouts(options), in.publishedSoFar()),
                    FlowTypes.Forward.SPANS));
    var hearts =
        keyed(
            "airflow",
            spans,
            new AirflowOperator(JobOptions.airflowMethod(options)),
            FlowTypes.Forward.SPANS);
    var beats =
        keyed("beat-detection", hearts, StageOperator.beatDetection(), FlowTypes.Forward.BEATS);
    var clean = keyed("outliers", beats, StageOperator.outliers(), FlowTypes.Forward.CLEAN_MINUTES);
    var scores = keyed("band-energy", clean, StageOperator.bandEnergy(), FlowTypes.Forward.SCORES);
    var smooth = keyed("smoothing", scores, StageOperator.smoothing(), FlowTypes.Forward.SCORES);
    return new Front(
        beats,
        smooth,
        union(
            Stream.concat(arrivals.stream(), Stream.of(models, spans))
                .map(stream -> stream.getSideOutput(Results.REJECTED))));
  }

  public static Outputs build(Inputs in, ReadableConfig options) {
    Front front = front(in, options);
    var scored = keyed("patient-svm", front.scores(), new PatientSvm(), Finding.TYPE);
    var nights = keyed("nights", scored, new NightSummaries(), Finding.TYPE);
    var trends = keyed("trends", nights, new Trends(JobOptions.trendRule(options)), Results.TREND);
    var episodes =
        keyed(
            "episodes", scored, new EpisodeAlerts(JobOptions.episodeRule(options)), Results.ALERT);
    var devices = keyed("devices", scored, JobOptions.deviceWatch(options), Results.ALERT);

    return new Outputs(
        // The caller may shuffle these, so each must carry its model.
        OnDemand.map(
            "apneastream-beats-with-models", front.beats(), beats -> beats, FlowTypes.BEATS),
        scored.getSideOutput(Results.MINUTES),
        nights.getSideOutput(Results.NIGHTS),
        trends,
        episodes.union(devices),
        devices.getSideOutput(Results.DEVICES),
        front.rejected().union(scored.getSideOutput(Results.REJECTED)),
        nights.getSideOutput(AdditionTypes.NIGHTS),
        trends.getSideOutput(AdditionTypes.TRENDS));
  }

  /** The population's margins for each night from this one on, once the inputs have ended. */
  static DataStream<RescoredNight> rescore(Inputs in, LocalDate from, ReadableConfig options) {
    return keyed(
        "margins", front(in, options).scores(), new MarginCollector(from), Results.RESCORED);
  }

  private static <T> DataStream<T> union(Stream<? extends DataStream<T>> streams) {
    return streams.<DataStream<T>>map(stream -> stream).reduce(DataStream::union).orElseThrow();
  }

  /** Keeps the source's parallelism: dealing messages out would reorder a patient's. */
  private static <T> SingleOutputStreamOperator<T> admit(
      String kind, DataStream<RawMessage> raw, Intake<?, T> intake, TypeInformation<T> type) {
    return named("admit-" + kind, raw.process(intake, type)).setParallelism(raw.getParallelism());
  }

  /** The stream is partitioned by patient already, so the next operator chains on unshuffled. */
  private static <I extends OfPatient, O> SingleOutputStreamOperator<O> keyed(
      String name,
      DataStream<I> input,
      KeyedProcessFunction<String, I, O> operator,
      TypeInformation<O> type) {
    return named(
        name,
        DataStreamUtils.reinterpretAsKeyedStream(
                input, OfPatient.key(), TypeInformation.of(String.class))
            .process(operator, type));
  }
}
