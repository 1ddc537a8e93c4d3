package org.apneastream.console.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import org.apneastream.recordings.files.Spelling;

/** The API's JSON: enums in lower case, times in ISO 8601, and nothing guessed on reading. */
public final class Json {
  public static final String MEDIA_TYPE = "application/json";
  private static final int DEEPEST = 16;

  public static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .build())
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .addModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(LocalDate.class, ToStringSerializer.instance)
                  .addDeserializer(LocalDate.class, new Dates())
                  .addDeserializer(Instant.class, new Times()))
          .build();

  private Json() {}

  private static final class Dates extends JsonDeserializer<LocalDate> {
    @Override
    public LocalDate deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return date(parser.getText());
    }
  }

  private static final class Times extends JsonDeserializer<Instant> {
    @Override
    public Instant deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return time(parser.getText());
    }
  }

  public static Instant time(String text) {
    DateTimeException wrong =
        new DateTimeException("write a time with its offset, as 2026-03-14T22:30:00+01:00");
    try {
      ZonedDateTime time =
          ZonedDateTime.parse(
              text.strip()
                  .replaceFirst("(?<=\\d) (?=\\d)", "T")
                  .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2"));
      if (time.getYear() >= 1900 && time.getYear() <= 2999) {
        return time.toInstant();
      }
    } catch (DateTimeParseException e) {
      wrong.addSuppressed(e);
    }
    throw wrong;
  }

  static LocalDate date(String text) {
    LocalDate date = Spelling.date(text);
    if (date.getYear() < 1900 || date.getYear() > 2999) {
      throw new DateTimeException("the year must be from 1900 to 2999");
    }
    return date;
  }

  /** The object in a request's body. Jackson tells UTF-8, -16 and -32 apart by itself. */
  public static JsonNode object(byte[] body) {
    JsonNode node;
    try {
      node = MAPPER.readTree(body);
    } catch (StreamConstraintsException e) {
      throw Problem.in(
          "body", "nests over " + DEEPEST + " deep, or has an overlong name or number");
    } catch (JsonProcessingException e) {
      throw Problem.in(
          "body",
          "is not JSON, or repeats a name%s"
              .formatted(
                  e.getLocation() == null ? "" : ", at " + e.getLocation().offsetDescription()));
    } catch (IOException e) {
      throw Problem.in("body", "is not Unicode text");
    }
    if (!node.isObject()) {
      throw Problem.in("body", "must be a JSON object");
    }
    return node;
  }

  public static byte[] bytes(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
