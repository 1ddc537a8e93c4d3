package org.apneastream.replayer;

import org.apneastream.schemas.avro.Upload;

/**
 * An upload that a phone passes on.
 *
 * @param repeat whether it is a further copy, after a lost acknowledgement
 * @param misdated whether the device had lost its clock, so that the job must reject it
 * @param afterGap whether an earlier upload of its recording was lost
 */
public record Delivery(Upload upload, boolean repeat, boolean misdated, boolean afterGap) {}
