/** Decodes and checks input messages. What fails goes to the rejections. */
package org.apneastream.operators.intake;
