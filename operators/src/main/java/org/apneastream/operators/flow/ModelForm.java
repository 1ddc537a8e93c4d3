package org.apneastream.operators.flow;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apneastream.signal.models.Model;
import org.apneastream.signal.packing.Packer;
import org.apneastream.signal.packing.Unpacker;

/** How the records of one stream carry their models. A model's file has some 40 kB. */
final class ModelForm {
  /** Each record has the file, so it can be read alone. */
  static final ModelForm IN_FULL = new ModelForm(false);

  private final boolean once;
  private final Set<String> sent = new HashSet<>();
  private final Map<String, Model> received = new HashMap<>();

  private ModelForm(boolean once) {
    this.once = once;
  }

  /** Only a model's first record has the file. One reader must read all records, in order. */
  static ModelForm once() {
    return new ModelForm(true);
  }

  void pack(Model model, Packer out) {
    boolean byId = once && !sent.add(model.id());
    if (once) {
      out.flag(byId);
    }
    out.text(byId ? model.id() : model.json());
  }

  Model unpack(Unpacker in) {
    if (once && in.flag()) {
      return Objects.requireNonNull(
          received.get(in.text()), "the model's file went to another reader");
    }
    Model model = Model.parse(in.text());
    if (once) {
      received.put(model.id(), model);
    }
    return model;
  }
}
