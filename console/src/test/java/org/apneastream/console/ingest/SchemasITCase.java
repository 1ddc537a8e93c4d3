package org.apneastream.console.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.schemas.MessageFormat;
import org.apneastream.schemas.Topic;
import org.apneastream.schemas.avro.Erasure;
import org.junit.jupiter.api.Test;

class SchemasITCase extends ConsoleFixture {
  @Test
  void eachListedSchemaHasItsFingerprint() throws Exception {
    for (JsonNode listed : admin.get("schemas").get("items")) {
      String file = admin.send("GET", listed.get("url").asText(), null).is(200).text();
      assertThat(SchemaNormalization.parsingFingerprint64(new Schema.Parser().parse(file)))
          .isEqualTo(Long.parseUnsignedLong(listed.get("fingerprint").asText(), 16));
    }
    assertThat(admin.column("schemas", "topic"))
        .containsAll(Stream.of(Topic.values()).map(Topic::topicName).toList());
    admin.send("GET", "schemas/0123456789abcdef", null).is(404);
  }

  @Test
  void aConsumerFindsAMessagesSchemaFromItsBytesAlone() throws Exception {
    byte[] message = MessageFormat.ERASURE.encode(new Erasure("ann"));
    long fingerprint = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).getLong(2);

    String file = admin.send("GET", "schemas/%016x".formatted(fingerprint), null).is(200).text();

    GenericRecord read =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), new Schema.Parser().parse(file))
            .decode(message);
    assertThat(read.get("patient")).hasToString("ann");
  }
}
