package org.trackersync.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.keycloak.models.ProtocolMapperModel;

class SyncMapperTest {
  @Test
  void readsSettingsAndFallsBackForThoseThatAnImportGotWrong() {
    ProtocolMapperModel model =
        Mappers.mapper(
            SyncMapper.ID,
            "tracker.address= https://a.example/sync/ ",
            "reconcile.interval= 0",
            "hold.percent=101",
            "kind=jira");

    assertThat(SyncMapper.settings(model))
        .isEqualTo(
            new SyncMapper.Settings(
                TrackerKind.REDMINE, "https://a.example/sync", Duration.ZERO, 20, 10));
  }

  @Test
  void readsTheKindAsPeopleTypeIt() {
    assertThat(SyncMapper.kind(Mappers.mapper(SyncMapper.ID, "kind= Gitea\n")))
        .isEqualTo(TrackerKind.GITEA);
    assertThat(SyncMapper.kind(Mappers.mapper(SyncMapper.ID))).isEqualTo(TrackerKind.REDMINE);
  }
}
