package org.apneastream.signal.svm;

import java.util.List;
import org.apneastream.signal.basics.Digest;
import org.apneastream.signal.packing.Layout;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;
import org.apneastream.signal.stages.MinuteMargin;

/**
 * A patient's own linear SVM over the population margin and the RS score.
 *
 * <p>Surrel et al. 2018 (section VI-D) train it from nothing. Here the penalty pulls toward the
 * population model instead of toward zero, so a few labels move it little and a night of one class
 * leaves it sound. The loss is the squared hinge.
 *
 * @param rsCentre the patient's usual RS score, which stands in where a minute has none
 */
public record PersonalSvm(float marginWeight, float rsWeight, float rsCentre, float bias) {
  private static final Layout LAYOUT = new Layout("personal-svm", 1);

  // The hinge, cost and first penalty were chosen by training on one night, or half of one, and
  // testing on another, in the Apnea-ECG learning set, HuGCDN2014 and UCDDB.
  private static final double HINGE_LOG_ODDS = 2.5;
  private static final double LEAST_COST = 0.01;

  /** A few examples share this between them: picked ones each stand for many minutes. */
  private static final double TOTAL_COST = 4.5;

  private static final double MOST_COST = 0.15;

  /** RS scores spread a tenth as far as margins do, so their weight is held far less tightly. */
  private static final double[] PENALTY = {16, 0.02, 1};

  /** Pulls toward the population model with this much added to its margins. */
  static PersonalSvm fit(List<Example> examples, double shift) {
    float rsCentre =
        (float)
            examples.stream()
                .map(Example::minute)
                .filter(MinuteMargin::hasRs)
                .mapToDouble(MinuteMargin::rsScore)
                .average()
                .orElse(0);
    // With the label's sign folded in, every row asks for a product of at least the hinge.
    double[][] rows = new double[examples.size()][];
    for (int i = 0; i < rows.length; i++) {
      MinuteMargin minute = examples.get(i).minute();
      int sign = examples.get(i).apnea() ? 1 : -1;
      rows[i] = new double[] {sign * minute.margin(), sign * centredRs(minute, rsCentre), sign};
    }
    double cost = Math.max(LEAST_COST, Math.min(MOST_COST, TOTAL_COST / rows.length));
    double[] weights =
        new HingeProblem(rows, HINGE_LOG_ODDS, cost, new double[] {1, 0, shift}, PENALTY).solve();
    return new PersonalSvm((float) weights[0], (float) weights[1], rsCentre, (float) weights[2]);
  }

  private static float centredRs(MinuteMargin minute, float rsCentre) {
    return minute.hasRs() ? minute.rsScore() - rsCentre : 0;
  }

  public MinuteMargin apply(MinuteMargin minute) {
    return minute.withMargin(
        marginWeight * minute.margin() + rsWeight * centredRs(minute, rsCentre) + bias);
  }

  /** Follows from the weights alone. */
  public String id() {
    // Results name it, so it must not change with the layout.
    return Digest.shortHex(weights(new Packer()).toBytes());
  }

  public void pack(Packer out) {
    weights(LAYOUT.write(out));
  }

  private Packer weights(Packer out) {
    return out.real(marginWeight).real(rsWeight).real(rsCentre).real(bias);
  }

  public static PersonalSvm unpack(Unpacker in) {
    LAYOUT.read(in);
    return new PersonalSvm(in.real(), in.real(), in.real(), in.real());
  }
}
