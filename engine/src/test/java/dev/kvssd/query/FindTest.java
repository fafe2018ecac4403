package dev.kvssd.query;

import static dev.kvssd.Fixtures.bytes;
import static dev.kvssd.Fixtures.keysOf;
import static dev.kvssd.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kvssd.Cursor;
import dev.kvssd.Find;
import dev.kvssd.Fixtures;
import dev.kvssd.Pair;
import dev.kvssd.error.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FindTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aValueMatchesWhateverItSpellsUnlessATypeIsGiven(boolean indexed) {
    try (Table table = Table.of(folder, "tuned")) {
      table.put("{'v':'7'}", "{'v':7.0}", "{'v':[7,'7']}", "{'v':null}", "{}", "{'v':'null'}");
      if (indexed) {
        table.t().createIndex("v");
      }
      Find seven = Find.where("v", "7");
      assertThat(keysOf(table.t().find(seven))).containsExactly("a", "b", "c");
      assertThat(keysOf(table.t().find(seven.type(Find.Type.TEXT)))).containsExactly("a", "c");
      assertThat(keysOf(table.t().find(seven.type(Find.Type.NUMBER)))).containsExactly("b", "c");
      assertThat(keysOf(table.t().find(Find.where("v", "null")))).containsExactly("d", "f");
      assertThatThrownBy(() -> table.t().find(seven.type(Find.Type.BOOLEAN)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("true or false");
    }
  }

  @Test
  void aRecordComesOnOneLineWholeOrInPart() {
    try (Table table = Table.of(folder, "tuned")) {
      table.put("{\n  'v': 1.50,\n  'u': {'id': 2}\n}\n");
      Find find = Find.where("v", "1.5");
      assertThat(valueOf(table, find)).isEqualTo("{'v':1.50,'u':{'id':2}}");
      assertThat(valueOf(table, find.select(List.of("u.id", "w"))))
          .isEqualTo("{'u.id':2,'w':null}");
      assertThat(valueOf(table, find.keysOnly())).isEmpty();
    }
  }

  @Test
  void notesTellOfAScanAndOfAMisspelling() {
    try (Table table = Table.of(folder, "tuned")) {
      table.put("{'colour':'red'}");
      Cursor<Pair> none = table.t().find(Find.where("color", "red"));
      assertThat(none.toList()).isEmpty();
      assertThat(none.notes())
          .containsExactly(
              "no index on 'color', so the device scanned; `index create` makes one",
              "no record that was read has the attribute 'color'; did you mean 'colour'?");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nvmkv"})
  void aResultOfSeveralPiecesSeesOneInstant(String design) {
    try (Table table = Table.of(folder, design)) {
      table.fill(300, n -> "{'v':1,'pad':'" + "x".repeat(5000) + "'}");
      try (Cursor<Pair> found = table.t().find(Find.where("v", "1"))) {
        table.t().delete(Fixtures.key(299));
        table.t().put(bytes("later"), bytes("{\"v\":1}"));
        assertThat(keysOf(found)).hasSize(300).isSorted().endsWith("k000299");
      }
    }
  }

  private static String valueOf(Table table, Find find) {
    return text(table.t().find(find).toList().get(0).value()).replace('"', '\'');
  }
}
