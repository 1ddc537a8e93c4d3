package org.apneastream.operators.intake;

import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apneastream.operators.flow.Receipt;
import org.apneastream.operators.flow.Results;
import org.apneastream.schemas.BadMessageException;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.WithAdditions;
import org.apneastream.schemas.avro.Rejection;

/** Turns each message of one kind into a sound record or a rejection, never into an exception. */
public abstract class Intake<M extends SpecificRecord, T> extends ProcessFunction<RawMessage, T> {

  Intake() {}

  abstract MessageFormat<M> format();

  abstract T admit(M message, Receipt receipt) throws BadMessageException;

  /** For a kind of message that has additions. */
  T admit(WithAdditions<M> whole, Receipt receipt) throws BadMessageException {
    return admit(whole.message(), receipt);
  }

  abstract Rejection reject(M message, Receipt receipt, BadMessageException fault);

  @Override
  public void processElement(RawMessage raw, Context context, Collector<T> out) {
    read(raw, out::collect, rejection -> context.output(Results.REJECTED, rejection));
  }

  /** Calls one of the two consumers. */
  public void read(RawMessage raw, Consumer<T> sound, Consumer<Rejection> rejected) {
    M message = null;
    try {
      message = format().decode(raw.value());
      sound.accept(admit(new WithAdditions<>(message, raw.headers()), raw.receipt()));
    } catch (BadMessageException fault) {
      rejected.accept(
          message == null
              ? raw.receipt().reject(null, null, fault)
              : reject(message, raw.receipt(), fault));
    }
  }
}
