package org.seldom.problems.reliability.internal.mef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;

class MefReaderTest {
  private static final String EVENTS = Models.event("a", 0.1) + Models.event("b", 0.2);
  private static final String BOTH =
      Models.gate("top", "<and>" + Models.references("a", "b") + "</and>");
  private static final String SCOPED =
      """
      <define-fault-tree name='plant'><label>A <b>plant</b></label>
        <define-gate name='top'><attributes><attribute name='k' value='v'/></attributes>
          <and><gate name='left.out'/><event name='plant.right.out' type='gate'/><house-event name='on'/></and>
        </define-gate>
        <define-component name='left' role='private'>
          <define-gate name='out'><basic-event name='pump'/></define-gate>
          <define-basic-event name='pump'><parameter name='q'/></define-basic-event>
          <define-parameter name='q'><float value='0.1'/></define-parameter>
        </define-component>
        <define-component name='right' role='private'>
          <define-gate name='out'><event name='pump'/></define-gate>
        </define-component>
      </define-fault-tree>
      <define-event-tree name='passed-over'><anything/></define-event-tree>
      <model-data>
        <define-house-event name='on'><constant value='true'/></define-house-event>
        <define-basic-event name='pump'><parameter name='q'/></define-basic-event>
        <define-parameter name='q'><float value='0.3'/></define-parameter>
      </model-data>
      """;

  @TempDir Path directory;

  private Problem read(String text) {
    return Outcomes.problem(
        Map.of("type", "fault-tree", "file", Models.write(directory, "model.xml", text)));
  }

  @Test
  void namesFollowTheirScopes() {
    Outcomes.assertClose(Models.failure(read(Models.document(SCOPED))), 0.03, 1e-12);
    Outcomes.assertClose(Models.failure(Models.tree(SCOPED, "top", "plant.left.out")), 0.1, 1e-12);
    Outcomes.assertClose(
        Models.failure(Models.tree(SCOPED, "components", Map.of("plant.left.pump", 0.5))),
        0.15,
        1e-12);
    Outcomes.assertClose(Models.failure(Models.tree(SCOPED, "components", 0.5)), 0.25, 1e-12);
    assertThat(Models.failure(Models.tree(SCOPED, "components", Map.of("on", 0)))).isZero();
    assertThatThrownBy(() -> Models.tree(SCOPED, "components", Map.of("pmup", 0.5)))
        .hasMessageContaining("did you mean 'pump'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xi:include href='my%20data.xml' xpointer='xpointer(/opsa-mef/*)'/>",
        "<xi:include href='my data.xml'/>",
        "<include file='my data.xml'/>"
      })
  void localFilesAreIncluded(String include) {
    Models.write(directory, "my data.xml", Models.document(EVENTS));
    Outcomes.assertClose(
        Models.failure(
            read(
                "\n<?xml version='1.0'?><!DOCTYPE opsa-mef SYSTEM 'absent.dtd'>"
                    + Models.document(BOTH + include))),
        0.02,
        1e-12);
  }

  @Test
  void severalFilesMakeOneModel() {
    List<Path> files =
        List.of(
            Models.write(directory, "gates.xml", Models.document(BOTH)),
            Models.write(directory, "events.xml", Models.document(EVENTS)));
    Outcomes.assertClose(
        Models.failure(Outcomes.problem(Map.of("type", "fault-tree", "file", files))), 0.02, 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<define-gate name='g'><event name='c'/></define-gate> | the event 'c' is not defined",
        "<define-gate name='g'><gate name='a'/></define-gate> | 'a' is not a gate",
        "<define-gate name='g'><or><event name='a'/><gate name='g'/></or></define-gate> | cycle g -> g",
        "<define-gate name='g'><pand><event name='a'/></pand></define-gate> | <pand>",
        "<define-gate name='g'><atleast min='2'><event name='a'/></atleast></define-gate> | min 2",
        "<define-gate name='g'><or/></define-gate> | no arguments",
        "<define-gate name='g'><event name='a'/><event name='b'/></define-gate> | second formula",
        "<define-basic-event name='a'/> | 'a' is defined twice",
        "<define-substitution name='swap'/> | takes a <hypothesis>",
        "<define-alignment name='year'/> | must add up to 1",
        "<xi:include href='https://models.invalid/a.xml'/> | never loaded",
        "<xi:include href='file://models.invalid/a.xml'/> | never loaded",
        "<xi:include href='model.xml'/> | includes itself",
        "<xi:include href='absent.xml'/> | no such file",
        "<xi:include href='a.xml' xpointer='element(/1)'/> | xpointer",
        "<define-gate name='g'></define> | not well-formed"
      })
  void refusalsNameTheLineAndTheCause(String definition, String message) {
    assertThatThrownBy(() -> read(Models.document(EVENTS + BOTH + definition)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("model.xml:4")
        .hasMessageContaining(message);
  }

  @Test
  void severalTopsAreListed() {
    assertThatThrownBy(
            () ->
                read(Models.document(EVENTS + BOTH + Models.gate("other", Models.references("a")))))
        .hasMessageContaining("top, other");
  }

  @Test
  void entitiesAreNeverLoaded() {
    Path events = Models.write(directory, "events.txt", EVENTS);
    Path dtd =
        Models.write(directory, "own.dtd", "<!ENTITY events SYSTEM '" + events.toUri() + "'>");
    for (String doctype :
        List.of(
            "[<!ENTITY events SYSTEM '" + events.toUri() + "'>]", "SYSTEM '" + dtd.toUri() + "'")) {
      assertThatThrownBy(
              () ->
                  read("<!DOCTYPE opsa-mef " + doctype + ">" + Models.document(BOTH + "&events;")))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("never loaded");
    }
  }

  @Provide
  Arbitrary<String> pieces() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars("aq <>/'.&!-0e").ofMaxLength(4),
        Arbitraries.of(
            "<not/>",
            "<event name='top'/>",
            "<parameter name='q'/>",
            "<float value='2'/>",
            "<case/>",
            "<!DOCTYPE a ["));
  }

  @Property(seed = "2", tries = 600)
  void anyModelGivesAProblemOrAnInputError(
      @ForAll int at, @ForAll int length, @ForAll("pieces") String piece) {
    // Whole elements are put between elements, where they get past the XML parser.
    int between = SCOPED.indexOf('>', Math.floorMod(at, SCOPED.length() - 2)) + 1;
    String text =
        piece.endsWith("/>")
            ? Models.damaged(SCOPED, between, 0, piece)
            : Models.damaged(SCOPED, at, length, piece);
    try {
      assertThat(Models.failure(Models.tree(text))).isBetween(0.0, 1.0);
    } catch (InputException e) {
      assertThat(e.place()).isPresent();
    }
  }
}
