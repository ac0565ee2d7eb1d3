package org.seldom.framework.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.framework.internal.checkpoint.Fingerprints.ofObject;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintsTest {
  record Box(Object content) {}

  @TempDir Path folder;

  private static DoubleSupplier capturing(double value) {
    return () -> value;
  }

  @Test
  void valuesCountAndIdentitiesDoNot() {
    assertThat(ofObject(new Box(new double[][] {{1, 2}})))
        .isEqualTo(ofObject(new Box(new double[][] {{1, 2}})))
        .isNotEqualTo(ofObject(new Box(new double[][] {{1, Math.nextUp(2.0)}})))
        .isNotEqualTo(ofObject(new Box(new double[][] {{1}, {2}})));
    assertThat(ofObject(new LinkedHashSet<>(List.of("a", "b"))))
        .isEqualTo(ofObject(new LinkedHashSet<>(List.of("b", "a"))));
    assertThat(ofObject(Map.of("a", 1, "b", 2))).isNotEqualTo(ofObject(Map.of("a", 2, "b", 1)));
    assertThat(ofObject(capturing(1)))
        .isEqualTo(ofObject(capturing(1)))
        .isNotEqualTo(ofObject(capturing(2)));
  }

  @Test
  void cyclesAndLongChainsEnd() {
    Map<String, Object> loop = new HashMap<>();
    loop.put("self", new Box(loop));
    Box chain = new Box(loop);
    for (int i = 0; i < 20_000; i++) {
      chain = new Box(chain);
    }
    assertThat(ofObject(chain)).isNotEqualTo(ofObject(chain.content()));
  }

  @Test
  void aJarBuiltAgainIsTheSame() throws IOException {
    assertThat(Fingerprints.ofCode(jar("first", "code")))
        .isEqualTo(Fingerprints.ofCode(jar("second build", "code")))
        .isNotEqualTo(Fingerprints.ofCode(jar("third", "other code")));
  }

  private Path jar(String build, String code) throws IOException {
    Path jar = folder.resolve(build + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("META-INF/maven/pom.properties", "a/B.class")) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTime(1_000_000_000_000L + build.length() * 10_000L);
        out.putNextEntry(entry);
        out.write((name.endsWith("class") ? code : build).getBytes(UTF_8));
      }
    }
    return jar;
  }
}
