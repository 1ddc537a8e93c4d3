/** The pages. They hold no data; their scripts read the API. */
package org.apneastream.console.pages;
