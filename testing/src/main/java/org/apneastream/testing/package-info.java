/** What the tests of several modules share. It is no part of the product. */
package org.apneastream.testing;
