package org.apneastream.console.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A method that is a {@link Route}, with the object to call it on. */
public record Endpoint(Object owner, Method method, Route route) {
  /** A path's parameter. */
  static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

  private record NoQuery() {}

  public static List<Endpoint> allOf(Object... owners) {
    List<Endpoint> endpoints = new ArrayList<>();
    for (Object owner : owners) {
      for (Method method : owner.getClass().getDeclaredMethods()) {
        Route route = method.getAnnotation(Route.class);
        if (route != null) {
          method.setAccessible(true);
          endpoints.add(new Endpoint(owner, method, route));
        }
      }
    }
    endpoints.sort(Comparator.comparing(Endpoint::path).thenComparing(Endpoint::verb));
    return endpoints;
  }

  String verb() {
    return route.value().split(" ", 2)[0];
  }

  String path() {
    return route.value().split(" ", 2)[1];
  }

  boolean isApi() {
    return path().startsWith("/api/");
  }

  boolean isPaged() {
    return Arrays.asList(method.getParameterTypes()).contains(Paging.class);
  }

  /** Whether its input, if it has one, is the query. */
  boolean takesQuery() {
    return verb().equals("GET") || route.readsBody();
  }

  /** The type of the query or the body. */
  Optional<Class<?>> input() {
    return Arrays.stream(method.getParameterTypes()).filter(Class::isRecord).findFirst();
  }

  @Nullable Object invoke(Call call) throws Exception {
    ObjectNode query = Binding.query(call);
    Map<Class<?>, Object> given = new HashMap<>(Map.of(Call.class, call));
    if (isPaged()) {
      given.put(Paging.class, new Paging(query));
    }
    if (isApi() && !(takesQuery() && input().isPresent())) {
      NoQuery unused = Binding.bind(query, NoQuery.class);
    }
    if (input().isPresent()) {
      given.put(
          input().get(), Binding.bind(takesQuery() ? query : Binding.body(call), input().get()));
    }
    try {
      return method.invoke(
          owner, Arrays.stream(method.getParameterTypes()).map(given::get).toArray());
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }
}
