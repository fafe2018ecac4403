package dev.kvssd.cli.output;

import java.util.concurrent.TimeUnit;

/**
 * A progress bar on standard error, drawn only on a terminal and only once the work has proved
 * slow. Closing it wipes it. An update is also where Ctrl-C in the REPL stops a command.
 */
public final class Progress implements AutoCloseable {
  private static final long FIRST_DRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int BAR_COLUMNS = 24;
  private static final int LINE_COLUMNS = 79;
  private static final String WIPE_LINE = "\r\033[K";
  private static final String WRAPPING_OFF = "\033[?7l";
  private static final String WRAPPING_ON = "\033[?7h";

  private final Console console;
  private final boolean visible;
  private String label;
  private long total;
  private long nextDrawNanos = System.nanoTime() + FIRST_DRAW_NANOS;
  private boolean drawn;

  Progress(Console console, String label, long total) {
    this.console = console;
    this.visible = console.err().isTerminal() && !Console.isDumb();
    this.label = label;
    this.total = total;
  }

  /** Moves on to another part of the work. */
  public void phase(String label, long total) {
    this.label = label;
    this.total = total;
  }

  /** Cheap enough to call for every record. */
  public void update(long done) {
    if (isDue()) {
      draw(done, total > 0 ? "" : Units.count(done));
    }
  }

  /** As {@link #update(long)}, with a count of things, such as 1,200 "records", after the bar. */
  public void update(long done, long count, String things) {
    if (isDue()) {
      draw(done, Units.count(count) + " " + things);
    }
  }

  /** Wipes the bar, so that a note can be printed. The next update draws it again. */
  public void clear() {
    if (drawn) {
      console.err().print(WIPE_LINE).atLineStart();
      drawn = false;
    }
  }

  @Override
  public void close() {
    clear();
  }

  private boolean isDue() {
    console.checkInterrupt();
    return visible && System.nanoTime() - nextDrawNanos >= 0;
  }

  private void draw(long done, String detail) {
    console.err().print(frame(label, done, total, detail));
    drawn = true;
    nextDrawNanos = System.nanoTime() + REDRAW_NANOS;
  }

  /** What replaces the last bar. A narrow terminal cuts it, as a wrapped line cannot be wiped. */
  static String frame(String label, long done, long total, String detail) {
    String bar = "";
    if (total > 0) {
      double share = Math.min(1, Math.max(0, (double) done / total));
      int filled = (int) (share * BAR_COLUMNS);
      String percent = Text.padLeft((int) (share * 100) + "%", "100%".length());
      bar = "█".repeat(filled) + "░".repeat(BAR_COLUMNS - filled) + " " + percent + " ";
    }
    String figures = " " + bar + detail;
    String shown = Text.truncate(Text.escape(label), LINE_COLUMNS - Text.width(figures));
    return WIPE_LINE + WRAPPING_OFF + shown + figures + WRAPPING_ON;
  }
}
