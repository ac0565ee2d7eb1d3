package org.seldom.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** All that an executor needs to prepare any job of a study. It travels once. */
record Shipment(Object study, int plugins, ShippedBindings bindings) implements Serializable {
  /** What a task carries in its place; no other study has its name. */
  record Receipt(String name, Broadcast<byte[]> bytes, List<Broadcast<byte[]>> archive)
      implements Serializable {
    Shipment collect() {
      return Wire.read(bytes.value(), Shipment.class);
    }

    /** Takes the broadcasts back from the driver and every executor. */
    void destroy() {
      bytes.destroy();
      archive.forEach(Broadcast::destroy);
    }
  }

  Receipt send(List<Path> files, List<Path> jars, JavaSparkContext spark) throws IOException {
    return new Receipt(
        "seldom-" + UUID.randomUUID(),
        spark.broadcast(Wire.write(this)),
        ShippedFiles.send(files, jars, spark));
  }
}
