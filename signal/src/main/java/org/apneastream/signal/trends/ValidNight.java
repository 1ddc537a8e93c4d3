package org.apneastream.signal.trends;

import java.time.LocalDate;
import org.apneastream.signal.nights.Ahi;

/**
 * What a trend needs of a valid night.
 *
 * @param models stands for the population model and the personal one that scored it
 */
public record ValidNight(LocalDate date, Ahi ahi, long models) {}
