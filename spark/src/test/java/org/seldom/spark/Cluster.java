package org.seldom.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** Spark's own SparkSubmit in a child process, on loopback, from the jars that Maven resolved. */
final class Cluster implements AutoCloseable {
  static final Path JAR = Path.of(System.getProperty("seldom.build"), "seldom-spark.jar");
  static final String TWO_EXECUTORS = "local-cluster[2,1,512]";

  /** What is on the tests' class path, but in no installation of Spark. */
  private static final Pattern NOT_SPARK =
      Pattern.compile(
          "(seldom|guice|aopalliance-1|logback|picocli|snakeyaml|jspecify|jgrapht|jheaps|apfloat|surefire|junit|jqwik|assertj|byte-buddy|opentest4j|apiguardian|commons-(csv|rng|statistics|numbers)).*");

  private final Path folder;
  private final Process driver;
  private final Set<ProcessHandle> seen = new HashSet<>();

  /**
   * @param jvm options for the driver's and the executors' JVMs
   * @param arguments SparkSubmit's, with the jar and the application's own
   */
  Cluster(Path folder, String master, List<String> jvm, List<String> arguments)
      throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    Path jars = Files.createDirectory(folder.resolve("jars"));
    for (Path jar : sparkJars()) {
      Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
    }
    Files.createFile(folder.resolve("RELEASE"));
    List<String> options = new ArrayList<>(jvm);
    options.add("-XX:+UseSerialGC");
    options.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));

    List<String> command = new ArrayList<>();
    // A build that runs in the background would pass on an ignored SIGINT.
    if (new ProcessBuilder("env", "--default-signal=INT", "true").start().waitFor() == 0) {
      command.addAll(List.of("env", "--default-signal=INT"));
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-Xmx1g", "-cp", jars + "/*", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", master));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.master.rest.enabled=false",
            "spark.driver.host=127.0.0.1",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.executor.memory=512m",
            "spark.executor.extraJavaOptions=" + String.join(" ", options))) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SPARK_"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("SPARK_HOME", folder.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    driver =
        builder
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
  }

  static List<Path> sparkJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(Files::isRegularFile)
        .filter(jar -> !NOT_SPARK.matcher(jar.getFileName().toString()).matches())
        .toList();
  }

  long pid() {
    return driver.pid();
  }

  Optional<ProcessHandle> executor(long pid) {
    return driver.descendants().filter(child -> child.pid() == pid).findAny();
  }

  /** The processes of this cluster's executors. */
  Stream<ProcessHandle> executors() {
    return driver
        .descendants()
        .filter(child -> child.children().findAny().isEmpty())
        .filter(child -> child.info().command().orElse("").endsWith("java"));
  }

  /** Waits for something that must happen while the driver runs. */
  void await(BooleanSupplier condition) {
    long end = System.nanoTime() + Duration.ofMinutes(8).toNanos();
    while (true) {
      boolean alive = driver.isAlive();
      driver.descendants().forEach(seen::add);
      if (condition.getAsBoolean()) {
        return;
      }
      if (!alive || System.nanoTime() - end > 0) {
        throw new AssertionError("waited in vain; the driver said:\n" + err());
      }
      LockSupport.parkNanos(100_000_000);
    }
  }

  int status() {
    await(() -> !driver.isAlive());
    return driver.exitValue();
  }

  String out() {
    return read("out");
  }

  String err() {
    return read("err");
  }

  private String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    driver.descendants().forEach(seen::add);
    driver.destroyForcibly().onExit().join();
    seen.forEach(ProcessHandle::destroyForcibly);
    // JUnit would warn of each link as it cleared the folder.
    for (Path jar : sparkJars()) {
      Files.delete(folder.resolve("jars").resolve(jar.getFileName()));
    }
  }
}
