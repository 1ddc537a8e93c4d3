package org.apneastream.jobs;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.api.graph.StreamEdge;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.SimpleOperatorFactory;
import org.apache.flink.streaming.api.operators.StreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.TwoInputStreamOperatorTestHarness;
import org.apache.flink.util.InstantiationUtil;
import org.apache.flink.util.OutputTag;

/**
 * Runs a job's graph step by step, with each operator in a harness and every record serialized, as
 * on a cluster without chaining. The test stands in for the sources and sinks, which it names.
 */
@SuppressWarnings("unchecked") // A graph has lost its types.
final class GraphHarness implements AutoCloseable {
  /** The two ends of an edge, which may remember what has crossed it. */
  private record Wire(TypeSerializer<Object> writer, TypeSerializer<Object> reader) {}

  private final StreamGraph graph;
  private final Map<String, Consumer<Object>> sinks;
  private final boolean rocksDb;

  /** Upstream first. */
  private final Map<StreamNode, AbstractStreamOperatorTestHarness<Object>> operators =
      new LinkedHashMap<>();

  private final Map<StreamEdge, Wire> wires = new HashMap<>();
  private long nowMillis;
  private long checkpoint;
  private long bytesSent;

  GraphHarness(
      StreamGraph graph, Map<String, Consumer<Object>> sinks, boolean rocksDb, long nowMillis)
      throws Exception {
    this.graph = graph;
    this.sinks = sinks;
    this.rocksDb = rocksDb;
    this.nowMillis = nowMillis;
    for (StreamNode node : graph.getStreamNodesSortedTopologicallyFromSources()) {
      if (!node.getInEdges().isEmpty() && !sinks.containsKey(node.getOperatorName())) {
        start(node, null);
      }
    }
  }

  private static boolean isKeyed(StreamNode node) {
    return node.getStatePartitioners().length > 0;
  }

  private void start(StreamNode node, OperatorSubtaskState saved) throws Exception {
    AbstractStreamOperatorTestHarness<Object> harness = harness(node);
    harness.setStateBackend(
        rocksDb ? new EmbeddedRocksDBStateBackend() : new HashMapStateBackend());
    harness.setStateTtlProcessingTime(nowMillis);
    harness.setup((TypeSerializer<Object>) node.getTypeSerializerOut());
    if (saved != null) {
      harness.initializeState(saved);
    }
    harness.open();
    operators.put(node, harness);
  }

  private static AbstractStreamOperatorTestHarness<Object> harness(StreamNode node)
      throws Exception {
    StreamOperator<?> operator =
        InstantiationUtil.clone(
            ((SimpleOperatorFactory<?>) node.getOperatorFactory()).getOperator());
    if (!isKeyed(node)) {
      return new OneInputStreamOperatorTestHarness<>(
          (OneInputStreamOperator<Object, Object>) operator);
    }
    var key = (KeySelector<Object, String>) node.getStatePartitioners()[0];
    return operator instanceof TwoInputStreamOperator
        ? new KeyedTwoInputStreamOperatorTestHarness<>(
            (TwoInputStreamOperator<Object, Object, Object>) operator, key, null, Types.STRING)
        : new KeyedOneInputStreamOperatorTestHarness<>(
            (OneInputStreamOperator<Object, Object>) operator, key, Types.STRING);
  }

  /**
   * Lets the source of this name emit a record, and returns when all operators are done with it.
   */
  void emit(String source, Object record) throws Exception {
    for (int id : graph.getSourceIDs()) {
      if (graph.getStreamNode(id).getOperatorName().equals("Source: " + source)) {
        send(graph.getStreamNode(id), null, record);
      }
    }
  }

  private void send(StreamNode from, OutputTag<?> tag, Object record) throws Exception {
    for (StreamEdge edge : from.getOutEdges()) {
      if (Objects.equals(edge.getOutputTag(), tag)) {
        deliver(edge, across(edge, record));
      }
    }
  }

  private Object across(StreamEdge edge, Object record) throws IOException {
    Wire wire = wires.computeIfAbsent(edge, key -> new Wire(serializer(edge), serializer(edge)));
    DataOutputSerializer bytes = new DataOutputSerializer(256);
    wire.writer.serialize(record, bytes);
    bytesSent += bytes.length();
    return wire.reader.deserialize(new DataInputDeserializer(bytes.wrapAsByteBuffer()));
  }

  private TypeSerializer<Object> serializer(StreamEdge edge) {
    return (TypeSerializer<Object>)
        (edge.getOutputTag() == null
            ? graph.getSourceVertex(edge).getTypeSerializerOut().duplicate()
            : edge.getOutputTag().getTypeInfo().createSerializer(new SerializerConfigImpl()));
  }

  private void deliver(StreamEdge edge, Object record) throws Exception {
    StreamNode to = graph.getTargetVertex(edge);
    AbstractStreamOperatorTestHarness<Object> harness = operators.get(to);
    if (harness == null) {
      sinks.get(to.getOperatorName()).accept(record);
      return;
    }
    if (harness instanceof OneInputStreamOperatorTestHarness) {
      ((OneInputStreamOperatorTestHarness<Object, Object>) harness)
          .processElement(new StreamRecord<>(record));
    } else if (edge.getTypeNumber() == 1) {
      twoInputs(harness).processElement1(new StreamRecord<>(record));
    } else {
      twoInputs(harness).processElement2(new StreamRecord<>(record));
    }
    drain(to);
  }

  private static TwoInputStreamOperatorTestHarness<Object, Object, Object> twoInputs(
      AbstractStreamOperatorTestHarness<Object> harness) {
    return (TwoInputStreamOperatorTestHarness<Object, Object, Object>) harness;
  }

  private void drain(StreamNode node) throws Exception {
    AbstractStreamOperatorTestHarness<Object> harness = operators.get(node);
    for (Object element; (element = harness.getOutput().poll()) != null; ) {
      if (element instanceof StreamRecord<?> record) {
        send(node, null, record.getValue());
      }
    }
    for (StreamEdge edge : node.getOutEdges()) {
      OutputTag<Object> tag = edge.getOutputTag();
      var queue = tag == null ? null : harness.getSideOutput(tag);
      while (queue != null && !queue.isEmpty()) {
        send(node, tag, queue.poll().getValue());
      }
    }
  }

  /** Moves the wall clock, by which state expires. */
  void setClock(long millis) {
    nowMillis = millis;
    operators.values().forEach(harness -> harness.setStateTtlProcessingTime(millis));
  }

  void watermark(long millis) throws Exception {
    for (var operator : operators.entrySet()) {
      if (operator.getValue() instanceof OneInputStreamOperatorTestHarness<?, ?> oneInput) {
        oneInput.processWatermark(millis);
      } else {
        twoInputs(operator.getValue()).processBothWatermarks(new Watermark(millis));
      }
      drain(operator.getKey());
    }
  }

  /** Replaces every keyed operator by a new one, restored from a snapshot. */
  void restart() throws Exception {
    wires.clear();
    checkpoint++;
    for (StreamNode node : List.copyOf(operators.keySet())) {
      if (isKeyed(node)) {
        OperatorSubtaskState saved = operators.get(node).snapshot(checkpoint, nowMillis);
        operators.get(node).close();
        start(node, saved);
      }
    }
  }

  /** Over all edges. */
  long bytesSent() {
    return bytesSent;
  }

  int stateEntriesAndTimers() {
    int count = 0;
    for (var harness : operators.values()) {
      if (harness instanceof KeyedOneInputStreamOperatorTestHarness<?, ?, ?> keyed) {
        count += keyed.numKeyedStateEntries() + keyed.numEventTimeTimers();
      } else if (harness instanceof KeyedTwoInputStreamOperatorTestHarness<?, ?, ?, ?> keyed) {
        count += keyed.numKeyedStateEntries() + keyed.numEventTimeTimers();
      }
    }
    return count;
  }

  @Override
  public void close() throws Exception {
    for (var harness : operators.values()) {
      harness.close();
    }
  }
}
