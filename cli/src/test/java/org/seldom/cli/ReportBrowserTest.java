package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Reports as a browser lays them out. All tests share one launch. */
class ReportBrowserTest {
  private static final String UNREADABLE_LABELS =
      """
      [...document.querySelectorAll('.lines, .rows')].flatMap(chart => {
        const edge = (chart.matches('.lines') ? chart : document.body).getBoundingClientRect();
        const labels = [...chart.querySelectorAll('text')]
            .map(text => ({text, box: text.getBoundingClientRect()}))
            .filter(label => label.box.width > 0);
        const overlap = (a, b) => a.left < b.right && b.left < a.right
            && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
        return labels.filter(a => a.box.height < 12 || a.box.left < edge.left - 1
            || a.box.right > edge.right + 1 || labels.some(b => a !== b && overlap(a.box, b.box)));
      }).map(label => label.text.textContent).join(' | ')
      """;

  private static final String SCROLLING_TABLES =
      "[...document.querySelectorAll('.scroll')].filter(e => e.scrollWidth > e.clientWidth).length";

  @TempDir static Path folder;
  private static final Map<ReportStudies, Path> pages = new EnumMap<>(ReportStudies.class);
  private static Browser browser;

  @BeforeAll
  static void launch() throws Exception {
    if (Browser.find().isPresent()) {
      Path profile = Files.createDirectory(folder.resolve("profile"));
      browser = new Browser(Browser.find().orElseThrow(), profile);
      browser.connect(profile);
    } else {
      System.err.println("The report's browser test is skipped: chromium is not on the PATH.");
    }
  }

  @BeforeEach
  void needsABrowser() {
    assumeTrue(browser != null, "chromium is not on the PATH");
  }

  @AfterAll
  static void quit() throws Exception {
    if (browser != null) {
      browser.quit();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReportFitsAndLoadsNothing(ReportStudies study) throws Exception {
    open(study);
    assertThat(browser.events("Network.requestWillBeSent"))
        .singleElement()
        .asString()
        .contains(study + ".html");
    assertThat(browser.events("Log.entryAdded")).as("policy violations and bad SVG").isEmpty();
    assertThat(browser.evaluate("getComputedStyle(document.body).margin")).isEqualTo("0px");
    assertThat(browser.evaluate("document.querySelector('section').id")).isEqualTo("answer");
    // Each chart is in the page again, as the file that its link saves.
    assertThat(Files.size(pages.get(study))).isLessThan(2 * 600_000);
    assertThat(Files.readString(pages.get(study)).replaceAll("base64,[^\"]*+", ""))
        .hasSizeLessThan(600_000)
        .doesNotContain("NaN", "Infinity");

    browser.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)");
    for (int width : new int[] {360, 680, 1200}) {
      browser.view(width, width == 680 ? "print" : "screen");
      assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo("" + width);
      assertThat(browser.evaluate(SCROLLING_TABLES)).as("tables at %d px", width).isEqualTo("0");
      assertThat(browser.evaluate(UNREADABLE_LABELS)).as("labels at %d px", width).isEmpty();
    }
  }

  /** WCAG asks for a contrast of 4.5 between text and its ground. */
  @ParameterizedTest
  @CsvSource({"light, 255", "dark, 20"})
  void textIsLegibleInBothSchemes(String scheme, int groundRed) throws Exception {
    open(ReportStudies.MARKUP);
    browser.prefer(scheme);
    assertThat(browser.evaluate("getComputedStyle(document.body).backgroundColor"))
        .startsWith("rgb(" + groundRed + ",");
    String leastContrast =
        """
        (() => {
          const light = colour => colour.match(/[0-9]+/g).slice(0, 3).map(v => v / 255)
              .map(v => v < 0.04 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
              .reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
          const ground = light(getComputedStyle(document.body).backgroundColor);
          return Math.min(...[...document.querySelectorAll('main *')]
              .map(e => light(getComputedStyle(e).color) / ground).map(r => Math.max(r, 1 / r)));
        })()
        """;
    assertThat(Double.parseDouble(browser.evaluate(leastContrast))).isGreaterThan(4.5);
  }

  @Test
  void markupStaysText() throws Exception {
    open(ReportStudies.MARKUP);
    String title =
        "</title><script>document.title = 1</script><img src=\"x.png\"> & \"so\" 100%s on";
    assertThat(texts("h1")).isEqualTo(title);
    assertThat(browser.evaluate("document.title")).isEqualTo(title);
    assertThat(texts("#rankings .name")).contains("<b>pump</b>");
    assertThat(browser.evaluate("document.querySelectorAll('script, img, b').length"))
        .isEqualTo("0");
  }

  @Test
  void everyIntervalIsWideEnoughToSeeInSomePanel() throws Exception {
    open(ReportStudies.MARKUP);
    browser.view(360, "screen");
    assertThat(texts(".zoom")).contains("magnified");
    assertThat(
            browser.evaluate(
                """
                [...new Set([...document.querySelector('#estimators figure').querySelectorAll('.bar')]
                    .filter(bar => bar.getBoundingClientRect().width > 10)
                    .map(bar => bar.closest('.row').firstChild.textContent))].sort()
                """))
        .isEqualTo("cbse,chen-stein (probes 2),conditioning,post-stratification,raw");
  }

  @Test
  void curvesHaveNamesAndShapesOfTheirOwn() throws Exception {
    open(ReportStudies.MARKUP);
    assertThat(texts(".curve text")).contains("raw", "cbse", "conditioning", "stratification");
    assertThat(
            browser.evaluate(
                "new Set([...document.querySelectorAll('.curve .mark')].map(m => m.getAttribute('d'))).size"))
        .isEqualTo("5");
  }

  @Test
  void theAnswerIsTheExactValueWhereThereIsOne() throws Exception {
    open(ReportStudies.EXACT_ONLY);
    // The birthday problem: 1 - 365! / (342! 365^23).
    assertThat(texts(".value")).isEqualTo("0.5072972343");
    open(ReportStudies.TINY);
    assertThat(texts(".value")).isEqualTo("6e-300|0");
  }

  @Test
  void sweepsGetTheAxesThatSuitThem() throws Exception {
    open(ReportStudies.TWO_KEYS);
    assertThat(texts("#answer .axis")).contains("problem.steps, log scale");
    assertThat(texts("#answer .curve title")).contains("points random", "points sobol");
    assertThat(texts("#skipped li")).startsWith("exact: ");
    open(ReportStudies.TEXT_KEY);
    assertThat(texts("#answer .name"))
        .isEqualTo("patterns HHHH|patterns HTHTHT|patterns HHHHHHHHTT");
    open(ReportStudies.NEAR_ONE);
    assertThat(texts("#answer .axis")).isEqualTo("1 − P(W = 0), log scale|problem.threshold");
    assertThat(texts("#warnings li")).contains("raw: all 1,000 runs gave the same value");
  }

  @Test
  void withoutRawVariancesStandInForGains() throws Exception {
    open(ReportStudies.REPLICATED_WITHOUT_RAW);
    assertThat(texts("figcaption")).contains("Variance per run").doesNotContain("Gain");
    assertThat(texts("td")).containsPattern("\\d of 5");
  }

  private static void open(ReportStudies study) throws Exception {
    browser.open(pages.computeIfAbsent(study, unused -> study.report(folder)));
  }

  private static String texts(String selector) throws Exception {
    return browser.evaluate(
        "[...document.querySelectorAll('" + selector + "')].map(e => e.textContent).join('|')");
  }
}
