package org.apneastream.console.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method a route. It may take a {@link Call}, a {@link Paging} and one record: the query of
 * a GET or of a route that {@link #readsBody}, or else the JSON body. What it returns is sent as
 * JSON.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Route {
  /** Method and path, as {@code GET /api/v1/patients/{id}}. */
  String value();

  Access access();

  /** For the OpenAPI description, which covers the paths under /api. */
  String summary() default "";

  int status() default 200;

  /** Whether the method reads the request's body itself. */
  boolean readsBody() default false;

  /** The media type of a method that writes its answer itself. */
  String writes() default "";

  /** False only where nothing is read or changed but counts and settings. */
  boolean audited() default true;
}
