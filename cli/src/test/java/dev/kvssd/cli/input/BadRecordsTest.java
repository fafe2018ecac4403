package dev.kvssd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.cli.Kvssd;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad record is named, and costs no other. */
class BadRecordsTest extends LoadingFixture {
  private static final String A = "{'id':'a'}";
  private static final String B = "{'id':'b'}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id':'x', oops}",
        "{'id':'x'",
        "{'id':'x",
        "{'id':'x',}",
        "{'id':'x','v':NaN}",
        "{'id':'x','v':007}",
        "{'id':'x','v':'\\q'}",
        "{'name':'x'}",
        "{'id':null}",
        "{'id':''}",
        "{'id':[1]}",
        "{'id':'\\ud800'}",
        "42",
        "WARNING: retrying"
      })
  void itStopsTheLoadOrIsSkipped(String bad) {
    for (String form : List.of("%s\r\n\r\n%s\r\n%s\r\n", "[\n  %s,\n  %s,\n  %s\n]")) {
      String text = json(form.formatted(A, bad, B));

      Loaded stopped = refused(text, "--key", "id");
      Loaded skipping = load(text, "--key", "id", "--skip-bad");

      assertThat(stopped.err()).contains("standard input, line 3:", "1 record", "--skip-bad");
      assertThat(stopped.records()).isEqualTo(records(A));
      assertThat(skipping.err()).containsOnlyOnce("skipped").contains("line 3:");
      assertThat(skipping.records()).isEqualTo(records(A, B));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,1,2", ",1", "x,\"open", "x,\"a\"b"})
  void soDoesABadRow(String bad) {
    String text = "id,v\na,\"two\nlines\"\n" + bad + "\nb,\n";

    assertThat(refused(text, "--key", "id").err()).contains("line 4:");
    assertThat(load(text, "--key", "id", "--skip-bad").records())
        .isEqualTo(records("{'id':'a','v':'two\\nlines'}", B));
  }

  @Test
  void aBrokenFirstLineCanBeSkipped() {
    assertThat(load(json("d':'x'}\n" + A + "\n" + B), "--skip-bad").records())
        .isEqualTo(records(A, B));
    assertThat(load(json("{'id':\n" + A + "\n" + B), "--skip-bad").records())
        .isEqualTo(records(A, B));
  }

  @Test
  void aCutArrayIsNotTakenForAWholeOne() {
    Loaded loaded = refused(json("[" + A + "," + B));

    assertThat(loaded.records()).isEqualTo(records(A, B));
    assertThat(loaded.err()).contains("closing ']'");
  }

  @Test
  void skippingEveryRecordIsAFailure() {
    assertThat(refused(json(A + "\n" + B), "--key", "name", "--skip-bad").err())
        .contains("nothing was loaded");
  }

  @Test
  void aRefusedFileLeavesNoTrace() {
    String err =
        kvssd.withInput("ID,v\na,1\n").exits(2, "load", IMAGE, "-", "-n", "t", "--key", "id").err();

    assertThat(err).contains("did you mean 'ID'?");
    assertThat(kvssd.ok("ns", "list", IMAGE, "--json").out()).doesNotContain("\"t\"");
  }

  @Test
  void quotedInputCannotSteerATerminal() {
    assertThat(refused("id,\033[2Jv\na,1\n", "--key", "name").err()).doesNotContain("\033");
  }

  @Test
  void aLongNameIsCutBetweenCharacters() {
    assertThat(refused(json("{'x" + "😀".repeat(50) + "':1}"), "--key", "id").err())
        .contains("'x" + "😀".repeat(39) + "…'");
  }

  @Test
  void recordsThatTheDeviceRefusesAreCountedWithTheOthers() {
    kvssd.ok(
        "format", "hash.img", "--size", "8M", "--design", "nvmkv", "--set", "hash.value-bits=2");
    String tooLong = json("{'text':'" + "x".repeat(4000) + "'}\n");

    Kvssd.Result result =
        kvssd
            .withInput("{}\n" + (tooLong + "{oops\n").repeat(15))
            .ok("load", "hash.img", "-", "--skip-bad", "--json");

    assertThat(result.out()).contains(json("'read':1,'replaced':0,'skipped':30"));
    assertThat(result.err().lines()).hasSize(11).last().asString().contains("not listed");
  }
}
