/** Population models, and their JSON files. */
package org.apneastream.signal.models;
