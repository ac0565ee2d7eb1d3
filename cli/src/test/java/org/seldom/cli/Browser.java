package org.seldom.cli;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.Node;

/** One tab of headless Chromium, driven through the DevTools protocol. */
final class Browser implements WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 90;

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final StringBuilder fragment = new StringBuilder();
  private final List<String> events = new ArrayList<>();
  private final Process process;
  private WebSocket socket;
  private String session = "";
  private int calls;

  static Optional<Path> find() {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(dir -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(dir, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path program, Path profile) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("about:blank");
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(profile.resolve("log").toFile())
            .start();
  }

  void connect(Path profile) throws Exception {
    Path portFile = profile.resolve("DevToolsActivePort");
    for (int tenths = 0;
        !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
        tenths++) {
      assertThat(process.isAlive() && tenths < 10 * PATIENCE_SECONDS)
          .as("Chromium did not start: %s", Files.readString(profile.resolve("log")))
          .isTrue();
      Thread.sleep(100);
    }
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    socket =
        HttpClient.newHttpClient()
            .newWebSocketBuilder()
            .buildAsync(address, this)
            .get(PATIENCE_SECONDS, SECONDS);
    String tab =
        call("Target.createTarget", Map.of("url", "about:blank")).require("targetId").text();
    session =
        call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
            .require("sessionId")
            .text();
    for (String domain : List.of("Page", "Network", "Log")) {
      call(domain + ".enable", Map.of());
    }
  }

  void open(Path page) throws Exception {
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    Predicate<String> loaded = message -> message.contains("\"Page.loadEventFired\"");
    if (events.stream().noneMatch(loaded)) {
      await(loaded);
    }
  }

  /** Lays the page out for this width, on the medium {@code screen} or {@code print}. */
  void view(int width, String medium) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    call("Emulation.setEmulatedMedia", Map.of("media", medium));
  }

  void prefer(String colourScheme) throws Exception {
    call(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  /** The value of a script, as text. The page's policy does not apply to it. */
  String evaluate(String script) throws Exception {
    Node answer = call("Runtime.evaluate", Map.of("expression", "'=' + (" + script + ")"));
    assertThat(answer.get("exceptionDetails")).as(script).isEmpty();
    return answer.require("result").require("value").text().substring(1);
  }

  /** The events of one kind since the page was opened. */
  List<String> events(String method) {
    return events.stream().filter(event -> event.contains('"' + method + '"')).toList();
  }

  void quit() throws Exception {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroy();
    if (!process.waitFor(10, SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private Node call(String method, Map<String, Object> parameters) throws Exception {
    String start = "{\"id\":" + ++calls + ",";
    String tab = session.isEmpty() ? "" : ",\"sessionId\":" + Json.quote(session);
    socket
        .sendText(
            start
                + "\"method\":"
                + Json.quote(method)
                + ",\"params\":"
                + Json.line(parameters)
                + tab
                + "}",
            true)
        .get(PATIENCE_SECONDS, SECONDS);
    return Node.parse(await(message -> message.startsWith(start)), method, Path.of(""))
        .require("result");
  }

  private String await(Predicate<String> wanted) throws InterruptedException {
    while (true) {
      String message = inbox.poll(PATIENCE_SECONDS, SECONDS);
      assertThat(message).as("Chromium's answer").isNotNull();
      if (wanted.test(message)) {
        return message;
      }
      events.add(message);
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
    fragment.append(text);
    if (last) {
      inbox.add(fragment.toString());
      fragment.setLength(0);
    }
    from.request(1);
    return null;
  }
}
