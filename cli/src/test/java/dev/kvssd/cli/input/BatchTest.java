package dev.kvssd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kvssd.cli.Kvssd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A batch is applied whole or not at all. */
class BatchTest extends LoadingFixture {
  private static final String PUT = "{'op':'put','key':'a','value':'1'}\n";

  @Test
  void linesApplyInOrder() {
    kvssd.ok("put", IMAGE, "old", "x");
    String lines =
        PUT
            + "{'op':'delete','key':'a'}\r\n\n{'key':'old','op':'delete'}\n"
            + "{'op':'put','key':7,'value':{ 'n': 1.50 }}\n"
            + "{'op':'put','key_hex':'ff','value_base64':'/w=='}";

    String summary = kvssd.ok("batch", IMAGE, file("b", json(lines)), "--json").out();

    assertThat(summary).isEqualToIgnoringNewLines(json("{'applied':5}"));
    assertThat(kvssd.ok("export", IMAGE, "--pairs").lines())
        .isEqualTo(
            records(
                "{'key':'7','value':'{\\'n\\':1.50}'}", "{'key_hex':'ff','value_base64':'/w=='}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{broken",
        "7",
        "{'key':'b','value':'1'}",
        "{'op':'get','key':'b'}",
        "{'op':'put','key':'b'}",
        "{'op':'put','key':'','value':'1'}",
        "{'op':'put','key_hex':'f','value':'1'}",
        "{'op':'put','key_hex':12,'value':'1'}",
        "{'op':'put','key':'b','value_base64':null}",
        "{'op':'delete','op':'put','key':'b','value':'1'}",
        "{'op':'put','key':'b','key':'c','value':'1'}",
        "{'op':'put','key':'b','value':'1','namespace':'n'}",
        "{'op':'delete','key':'b','value':'1'}"
      })
  void aBadLineAppliesNothing(String bad) {
    String err = kvssd.withInput(json(PUT + bad + "\n" + PUT)).exits(2, "batch", IMAGE).err();

    assertThat(err).contains("line 2:", "Nothing in the batch was applied");
    assertThat(kvssd.ok("scan", IMAGE).lines()).isEmpty();
  }

  @Test
  void aPowerCutLeavesAllOrNone() {
    kvssd.ok("format", IMAGE, "--force", "--size", "64M", "--set", "compression=none");
    StringBuilder lines = new StringBuilder();
    for (int n = 0; n < 40; n++) {
      lines.append(json("{'op':'put','key':'k" + n + "','value':'" + "v".repeat(4000) + "'}\n"));
    }
    Kvssd fed = kvssd.withInput(lines.toString());

    for (int cut = 0; cut < 6; cut++) {
      fed.exits(7, "batch", IMAGE, "--cut-power-after", cut);
      assertThat(kvssd.ok("scan", IMAGE).lines().size()).isIn(0, 40);
    }
    fed.ok("batch", IMAGE);
    assertThat(kvssd.ok("scan", IMAGE).lines()).hasSize(40);
  }

  @Test
  void anUnknownOperationIsQuotedAsItWasWritten() {
    assertThat(kvssd.withInput(json("{'op':'löschen','key':'a'}")).exits(2, "batch", IMAGE).err())
        .contains("'löschen'");
  }
}
