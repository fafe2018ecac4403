package dev.kvssd.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A bar stays on one line, whatever its label and the terminal's width. */
class ProgressTest {
  private static final String BEFORE = "\r\033[K\033[?7l";
  private static final String AFTER = "\033[?7h";

  @Test
  void aLongLabelGivesWayToTheBar() {
    String frame = Progress.frame("Loading \033[2J" + "界".repeat(90), 1, 2, "1,200 records");

    assertThat(frame)
        .startsWith(BEFORE + "Loading \\x1b[2J界")
        .endsWith("░  50% 1,200 records" + AFTER);
    assertThat(Text.width(frame.replace(BEFORE, "").replace(AFTER, ""))).isBetween(78, 79);
  }
}
