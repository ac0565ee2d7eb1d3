package org.seldom.cli.internal.catalog;

import com.google.inject.Injector;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.Catalog;
import org.seldom.input.Names;
import org.seldom.input.Parameters;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.syntax.Functions;
import org.seldom.samplers.FixedSumMethod;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code seldom list}. */
@Command(
    name = "list",
    description = "List problems, estimators and samplers, or describe one with a study that runs.")
public final class ListCommand implements Runnable {
  private static final int NAME_WIDTH = 24;

  private final Terminal terminal;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "A problem, estimator or sampler; or the laws or functions of formulas.")
  private @Nullable String name;

  @Mixin private PluginOptions plugins = new PluginOptions();

  public ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Injector injector = plugins.injector();
    Catalog catalog = injector.getInstance(Catalog.class);
    Map<String, FixedSumMethod> samplers = PluginOptions.samplers(injector);
    Map<String, String> summaries = new LinkedHashMap<>();
    samplers.forEach((known, method) -> summaries.put(known, method.summary()));
    Map<String, Supplier<String>> sections = new LinkedHashMap<>();
    sections.put("problems", () -> section("Problems", docs(new TreeMap<>(catalog.problems()))));
    sections.put("estimators", () -> section("Estimators", docs(catalog.estimators())));
    sections.put(
        "samplers",
        () ->
            section(
                "Samplers, for the problem fixed-sum and 'seldom sample fixed-sum'", summaries));
    if (name == null) {
      terminal.print(
          String.join("\n", sections.values().stream().map(Supplier::get).toList())
              + "\n'seldom list NAME' shows its parameters, and a study to start from.\n");
      return;
    }
    ExampleStudies examples = new ExampleStudies(catalog, plugins, terminal.page());
    Map<String, Supplier<String>> pages = new LinkedHashMap<>();
    catalog
        .problems()
        .forEach((known, keys) -> pages.put(known, () -> examples.ofProblem(known, keys)));
    catalog
        .estimators()
        .forEach(
            (known, options) ->
                pages.putIfAbsent(known, () -> examples.ofEstimator(known, options)));
    samplers.forEach(
        (known, method) -> pages.putIfAbsent(known, () -> examples.ofSampler(known, method)));
    sections.forEach(pages::putIfAbsent);
    Map<String, String> laws = new TreeMap<>();
    LawFamily.byName().forEach((law, family) -> laws.put(law, String.join(", ", family.keys())));
    pages.putIfAbsent("laws", () -> section("The laws of variables, with their parameters", laws));
    pages.putIfAbsent(
        "functions", () -> terminal.page().paragraph("", String.join(", ", Functions.names()), 0));
    terminal.print(Names.lookUp(name, pages, "name").get());
  }

  private static Map<String, String> docs(Map<String, Class<? extends Record>> records) {
    Map<String, String> docs = new LinkedHashMap<>();
    records.forEach((name, record) -> docs.put(name, Parameters.describe(record).doc()));
    return docs;
  }

  private String section(String heading, Map<String, String> docs) {
    StringBuilder text = new StringBuilder(heading + "\n");
    docs.forEach((known, doc) -> text.append(terminal.page().entry("  " + known, doc, NAME_WIDTH)));
    return text.toString();
  }
}
