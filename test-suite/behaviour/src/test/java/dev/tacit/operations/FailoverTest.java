package dev.tacit.operations;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class FailoverTest {
  @Test
  void noAcknowledgedCommitIsLostOrDoubledWhenTheStandbyTakesOver(@TempDir Path directory)
      throws Exception {
    try (ReplicatedPostgres servers = new ReplicatedPostgres(directory)) {
      servers.start();
      try (Tellers tellers = new Tellers(servers.multiHostUrl())) {
        tellers.awaitProgress();

        servers.cutReplication();
        servers.crashPrimary();
        servers.promoteStandby();

        tellers.awaitProgress();
        tellers.audit(servers.standbyUrl());
      }
    }
  }
}
