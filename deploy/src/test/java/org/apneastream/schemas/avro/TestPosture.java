package org.apneastream.schemas.avro;

import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.specific.SpecificRecordBase;

/** An addition to a night that only the tests have, as Avro's compiler would make it. */
public final class TestPosture extends SpecificRecordBase {
  public static final Schema SCHEMA$ =
      SchemaBuilder.record(TestPosture.class.getName())
          .fields()
          .requiredInt("supineMinutes")
          .endRecord();

  private int supineMinutes;

  public TestPosture() {}

  public TestPosture(int supineMinutes) {
    this.supineMinutes = supineMinutes;
  }

  @Override
  public Schema getSchema() {
    return SCHEMA$;
  }

  @Override
  public Object get(int field) {
    return supineMinutes;
  }

  @Override
  public void put(int field, Object value) {
    supineMinutes = (Integer) value;
  }
}
