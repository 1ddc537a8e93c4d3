package org.apneastream.operators.internal.codecs;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apneastream.signal.basics.Resources;
import org.jspecify.annotations.Nullable;

/**
 * The ids by which savepoints name the codecs of state, so that a class can be renamed or moved.
 * They are listed in codecs.txt. A codec that is not, such as another program's, goes by its
 * class's name.
 */
public final class CodecIds {
  private static final String PACKAGE = "org.apneastream.operators.";

  private record Row(String id, String className, @Nullable String alias) {}

  private static final List<Row> ROWS =
      Resources.text(CodecIds.class, "codecs.txt")
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" +", -1))
          .map(
              cells ->
                  new Row(
                      cells[0], PACKAGE + cells[1], cells.length > 2 ? PACKAGE + cells[2] : null))
          .toList();

  private CodecIds() {}

  public static boolean hasId(Class<?> codec) {
    return !idOf(codec).equals(codec.getName());
  }

  public static String idOf(Class<?> codec) {
    return find(row -> row.className.equals(codec.getName())).map(Row::id).orElse(codec.getName());
  }

  /** The id of the codec that a savepoint of any release names so. */
  public static String idOfStored(String name) {
    return find(row -> name.equals(row.alias)).map(Row::id).orElse(name);
  }

  public static String classNameOf(String id) {
    return find(row -> row.id.equals(id)).map(Row::className).orElse(id);
  }

  private static Optional<Row> find(Predicate<Row> wanted) {
    return ROWS.stream().filter(wanted).findFirst();
  }
}
