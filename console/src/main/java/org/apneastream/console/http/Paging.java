package org.apneastream.console.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apneastream.console.store.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Which page is wanted. A cursor holds the sort key of the last item seen, a number and a text, so
 * a late page costs what the first does.
 */
public final class Paging {
  /** The query parameters. */
  record Parameters(@Nullable Integer limit, @Nullable String cursor) {}

  /** An item's place in its list. */
  public record Key(long number, String text) {
    public Key(long number) {
      this(number, "");
    }
  }

  private static final int USUAL_LIMIT = 100;
  private static final int HIGHEST_LIMIT = 1000;
  private static final Pattern CURSOR = Pattern.compile("(-?\\d{1,18}) (\\P{Cntrl}*)");

  private final int limit;
  private final @Nullable Key after;

  /** Takes its parameters out of the query. */
  Paging(ObjectNode query) {
    Parameters given = Binding.bind(query.deepCopy().retain("limit", "cursor"), Parameters.class);
    query.remove(List.of("limit", "cursor"));
    limit = Objects.requireNonNullElse(given.limit, USUAL_LIMIT);
    if (limit < 1 || limit > HIGHEST_LIMIT) {
      throw Problem.in("limit", "must be from 1 to " + HIGHEST_LIMIT);
    }
    after = given.cursor == null ? null : decode(given.cursor);
  }

  private static Key decode(String cursor) {
    Problem wrong = Problem.in("cursor", "must be the \"next\" of an earlier page");
    Matcher key;
    try {
      key =
          CURSOR.matcher(new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.UTF_8));
    } catch (IllegalArgumentException e) {
      throw wrong;
    }
    if (!key.matches()) {
      throw wrong;
    }
    return new Key(Long.parseLong(key.group(1)), key.group(2));
  }

  /**
   * The statement takes {@code :limit}, and the key as {@code :afterNumber} and {@code :afterText}.
   */
  public <T> Page<T> read(Statement statement, Class<T> type, Function<T, Key> keyOf) {
    List<T> items =
        statement
            .with("limit", limit + 1)
            .with("afterNumber", after == null ? null : after.number)
            .with("afterText", after == null ? null : after.text)
            .list(type);
    if (items.size() <= limit) {
      return new Page<>(items, null);
    }
    Key last = keyOf.apply(items.get(limit - 1));
    return new Page<>(
        items.subList(0, limit),
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString((last.number + " " + last.text).getBytes(StandardCharsets.UTF_8)));
  }

  /** Lets a paged statement return all of its rows. */
  public static Statement whole(Statement statement) {
    return statement.with("limit", null).with("afterNumber", null).with("afterText", null);
  }
}
