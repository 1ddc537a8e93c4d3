package org.apneastream.compatibility;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apneastream.cli.Main;
import org.apneastream.jobs.JobOptions;
import org.apneastream.schemas.Topic;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What today's version promises to scripts and configuration files. */
final class Settings {
  private Settings() {}

  static Promises topics() {
    Promises promises = new Promises();
    for (Topic topic : Topic.values()) {
      promises.offer(topic.name(), "is named " + topic.topicName());
    }
    return promises;
  }

  static Promises options() throws ReflectiveOperationException {
    Promises promises = new Promises();
    for (ConfigOption<?> option : JobOptions.ALL) {
      List<String> keys = new ArrayList<>(List.of(option.key()));
      option.fallbackKeys().forEach(fallback -> keys.add(fallback.getKey()));
      Class<?> type = (Class<?>) ask(option, "getClazz");
      for (String key : keys) {
        promises.offer(
            key, ((boolean) ask(option, "isList") ? "takes a list of " : "takes ") + name(type));
        offerConstants(promises, key, type);
        offerDefault(promises, key, option.defaultValue());
      }
    }
    return promises;
  }

  /** Flink has no public way to an option's type. */
  private static Object ask(ConfigOption<?> option, String getter)
      throws ReflectiveOperationException {
    Method method = ConfigOption.class.getDeclaredMethod(getter);
    method.setAccessible(true);
    return method.invoke(option);
  }

  static Promises commands() {
    Promises promises = new Promises();
    CommandSpec root = new CommandLine(Main.class).setInterpolateVariables(false).getCommandSpec();
    addCommand(promises, root.name(), root);
    return promises;
  }

  private static void addCommand(Promises promises, String path, CommandSpec command) {
    promises.offer(path, "is a command");
    for (var option : command.options()) {
      for (String name : option.names()) {
        addArgument(promises, path, name, option);
      }
    }
    for (var parameter : command.positionalParameters()) {
      addArgument(promises, path, "argument " + parameter.index(), parameter);
    }
    command.argGroups().stream()
        .filter(group -> group.multiplicity().min() > 0)
        .forEach(group -> promises.require(path, group.synopsis()));
    // An alias is a key of its own.
    command
        .subcommands()
        .forEach((name, child) -> addCommand(promises, path + " " + name, child.getCommandSpec()));
  }

  private static void addArgument(Promises promises, String path, String name, ArgSpec argument) {
    String subject = path + " " + name;
    promises.offer(
        subject,
        Stream.of(argument.auxiliaryTypes())
            .map(Settings::name)
            .collect(Collectors.joining("=", "takes " + argument.arity() + " of ", "")));
    if (argument.isMultiValue()) {
      promises.offer(subject, "repeats");
    }
    if (!argument.splitRegex().isEmpty()) {
      promises.offer(subject, "splits at " + argument.splitRegex());
    }
    for (Class<?> type : argument.auxiliaryTypes()) {
      offerConstants(promises, subject, type);
    }
    if (!argument.required()) {
      String stated = argument.defaultValue();
      offerDefault(promises, subject, stated == null ? argument.initialValue() : stated);
    } else if (argument.group() == null) {
      promises.require(path, argument instanceof OptionSpec option ? option.longestName() : name);
    }
  }

  /** Leaves out what a user cannot see: an enum's name, and whether a number is boxed. */
  private static String name(Class<?> type) {
    return type.isEnum() ? "Enum" : MethodType.methodType(type).wrap().returnType().getSimpleName();
  }

  private static void offerConstants(Promises promises, String subject, Class<?> type) {
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        promises.offer(subject, "accepts " + spelt(constant));
      }
    }
  }

  private static void offerDefault(Promises promises, String subject, Object value) {
    promises.offer(subject, "defaults to " + spelt(value));
  }

  private static String spelt(Object value) {
    return value instanceof Enum<?>
        ? value.toString().toLowerCase(Locale.ROOT)
        : Objects.toString(value, "nothing");
  }
}
