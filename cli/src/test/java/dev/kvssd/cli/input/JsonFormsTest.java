package dev.kvssd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a JSON file may keep its records. */
class JsonFormsTest extends LoadingFixture {
  private static final String A = "{'id':'a','area':19.50}";
  private static final String B = "{'id':'b','tags':[{'x':1}]}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A\nB\n",
        "A\r\n\r\nB",
        "A\rB\r",
        "AB",
        "A,\nB,\n",
        "\036A\n\036B\n",
        "```json\nA\nB\n```\n",
        "// exported\nA\n\uFEFFB\n\032",
        "{\n  'id': 'a',\n  'area': 19.50\n}\n{\n\t'id' : 'b', 'tags': [ { 'x': 1 } ]\n}",
        "[A,B]",
        "[\n  A,\n  B,\n]\n",
        "[A]\n[]\n[B]\n",
        "{'type':'FeatureCollection','bbox':[1,2],'features':[A,B]}",
        "{'took':1,'hits':{'total':2,'hits':[A,B]},'errors':[]}",
        "{'first':A,'second':B}"
      })
  void everyFormGivesTheSameRecords(String form) {
    StringBuilder text = new StringBuilder();
    form.chars().forEach(c -> text.append(c == 'A' ? A : c == 'B' ? B : Character.toString(c)));

    assertThat(load(json(text.toString()), "--key", "id").records()).isEqualTo(records(A, B));
    assertThat(load(json(text.toString())).records()).isEqualTo(records(A, B));
  }

  @Test
  void theNamesInAnObjectOfRecordsAreTheKeys() {
    kvssd.withInput(json("{'é':{'n':1},'b':{'n':2}}")).ok("load", IMAGE, "-");

    assertThat(kvssd.ok("scan", IMAGE).lines()).containsExactly("b", "é");
    assertThat(kvssd.ok("get", IMAGE, "é").out()).isEqualTo(json("{'n':1}"));
  }

  @Test
  void numbersAndEscapesKeepTheirSpelling() {
    String record = json("{'a':1.10,'b':1E+400,'c':-0,'d':0.1000000000000000000001,'e':'\\u00e9'}");

    assertThat(load(record).records()).containsExactly(record);
  }

  @Test
  void twoArraysOfRecordsNeedTheOption() {
    String text = json("{'users':[{'id':1}],'data':{'posts':[{'id':2}]}}");

    assertThat(refused(text).err()).contains("--records", "'users'", "'data.posts'");
    assertThat(load(text, "--records", "data.posts").records()).isEqualTo(records("{'id':2}"));
    assertThat(refused(text, "--records", "usrs").err()).contains("did you mean 'users'");
    assertThat(load(text, "--input-format", "jsonl").records()).containsExactly(text);
  }

  @Test
  void theKeyTellsARecordFromAWrapper() {
    assertThat(load(json(B), "--key", "id").records()).isEqualTo(records(B));
    assertThat(load(json("{'links':[{'href':1}],'rows':[" + A + "]}"), "--key", "id").records())
        .isEqualTo(records(A));
  }

  @Test
  void pagesOfAReplyAreReadWithTheOption() {
    String pages = json("{'page':1,'items':[" + A + "]}\n{'page':2,'items':[" + B + "]}\n");

    assertThat(refused(pages, "--key", "id").err()).contains("'items'", "--records");
    assertThat(load(pages, "--key", "id", "--records", "items").records()).isEqualTo(records(A, B));
  }

  @Test
  void anEmptyWrapperHoldsNoRecords() {
    Loaded loaded = load(json("{'type':'FeatureCollection','features':[]}"));

    assertThat(loaded.records()).isEmpty();
    assertThat(loaded.err()).contains("holds no records");
  }

  @Test
  void aTableWrittenByColumnIsNotTakenForRecords() {
    String text = json("{'a':{'0':1,'1':2},'b':{'0':3,'1':4}}");

    assertThat(refused(text).err()).contains("by column", "--records .");
    assertThat(load(text, "--records", ".").records()).hasSize(2);
  }

  @Test
  void namedRecordsBesideOtherMembersArePointedOut() {
    String wrapped = json("{'version':1,'data':{'a':{'n':1},'b':{'n':2}}}");
    String mixed = json("{'a':{'n':1},'b':{'n':2},'gone':null}");

    assertThat(load(wrapped).err()).contains("one record", "'data'", "--records");
    assertThat(load(wrapped, "--records", "data").records())
        .isEqualTo(records("{'n':1}", "{'n':2}"));
    assertThat(load(mixed).err()).contains("--records . --skip-bad");
    assertThat(load(mixed, "--records", ".", "--skip-bad").records()).hasSize(2);
  }

  @Test
  void anObjectOfUnlikeObjectsIsSplitOnlyWithANote() {
    String text = json("{'user':{'id':1},'meta':{'at':2}}");

    assertThat(load(text).err()).contains("each member", "--input-format jsonl");
    assertThat(load(text, "--input-format", "jsonl").records()).containsExactly(text);
  }

  @Test
  void optionsThatDoNotFitTheJsonAreNamed() {
    assertThat(load(json("{'zip':501}"), "--text", "zip").err()).contains("options for tables");
    assertThat(refused(json("{'a':1}"), "--records", "a").err())
        .contains("--records", "'a' is neither")
        .doesNotContain("not JSON");
  }
}
