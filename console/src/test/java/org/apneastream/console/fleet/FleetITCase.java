package org.apneastream.console.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import org.apneastream.console.fixture.ConsoleFixture;
import org.apneastream.console.fixture.Row;
import org.junit.jupiter.api.Test;

/** Devices, alerts and rejections. */
class FleetITCase extends ConsoleFixture {
  @Test
  void aDeviceIsListedUnderTheFirstConditionThatApplies() throws Exception {
    database.insert(
        Row.device("well", "east"),
        Row.device("gone", "east").with("silent", true).with("low_battery", true),
        Row.device("flat", "east").with("low_battery", true).with("missing_uploads", 2),
        Row.device("patchy", "east").with("missing_uploads", 2));

    assertThat(admin.column("devices", "condition"))
        .containsExactly("ok", "silent", "low_battery", "gaps");
    assertThat(admin.column("devices?condition=low_battery", "patient")).containsExactly("flat");
  }

  @Test
  void anAlertKeepsWhoAcknowledgedItFirst() throws Exception {
    database.insert(
        Row.patient("ann", "east"),
        Row.alert("ann", "east"),
        Row.patient("bob", "east"),
        Row.alert("bob", "east"));
    String acknowledgement =
        "/alerts/" + admin.column("alerts?patient=ann", "id").get(0) + "/acknowledgement";

    admin.send("PUT", "patients/bob" + acknowledgement, null).is(404);
    admin
        .addAccount("carol", "clinician", null)
        .send("PUT", "patients/ann" + acknowledgement, null)
        .is(204);
    admin.send("PUT", "patients/ann" + acknowledgement, null).is(204);

    assertThat(admin.column("alerts?acknowledged=true", "acknowledgedBy")).containsExactly("carol");
    assertThat(admin.column("alerts?acknowledged=false", "patient")).containsExactly("bob");
  }

  @Test
  void aRejectionOfNoKnownCohortNeedsAccessToAll() throws Exception {
    database.insert(
        Row.rejection("ann", "east", "impossible"), Row.rejection(null, null, "undecodable"));

    assertThat(admin.column("rejections", "reason")).containsExactly("undecodable", "impossible");
    assertThat(admin.addAccount("anna", "analyst", null, "east").column("rejections", "reason"))
        .containsExactly("impossible");
  }
}
