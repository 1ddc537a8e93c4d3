package org.apneastream.console.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next the cursor of the following page, or null if this is the last
 */
public record Page<T>(List<T> items, @Nullable String next) {}
