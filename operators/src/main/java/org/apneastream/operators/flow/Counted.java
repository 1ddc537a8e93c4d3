package org.apneastream.operators.flow;

import java.util.List;
import org.apneastream.signal.airflow.AirflowMinute;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** Minutes of airflow, with the id of the method that found their events. */
public record Counted(String methodId, List<AirflowMinute> minutes) {
  private static final Layout LAYOUT = new Layout("counted", 1);

  public void pack(Packer out) {
    LAYOUT.write(out);
    out.text(methodId).list(minutes, AirflowMinute::pack);
  }

  public static Counted unpack(Unpacker in) {
    LAYOUT.read(in);
    return new Counted(in.text(), in.list(AirflowMinute::unpack));
  }
}
