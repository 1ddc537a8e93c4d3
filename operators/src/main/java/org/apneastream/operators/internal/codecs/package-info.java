/** What the serializers know of particular codecs. */
package org.apneastream.operators.internal.codecs;
